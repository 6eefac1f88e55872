package io.shoal.streams.internal.view;

import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.graph.GraphEdges;
import java.util.Optional;

/** A graph that is whole in one engine. */
public final class EngineView extends GraphView {
    private final GraphEngine engine;

    public EngineView(GraphEngine engine, LabelLookup labels) {
        super(engine.published(), labels);
        this.engine = engine;
    }

    @Override
    public Optional<GraphEdges> edges() {
        return Optional.of(engine.graph());
    }
}
