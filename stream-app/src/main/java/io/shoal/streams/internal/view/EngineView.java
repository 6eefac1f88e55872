package io.shoal.streams.internal.view;

import io.shoal.model.Change;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.engine.SubCommunities;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.VertexIndex;
import java.util.Optional;

/** A graph that one engine holds whole. */
public final class EngineView extends CommunitiesView {
    private final GraphEngine engine;

    public EngineView(GraphEngine engine) {
        this.engine = engine;
    }

    @Override
    public long lastSeq() {
        return engine.lastSeq();
    }

    @Override
    public long time() {
        return engine.time();
    }

    @Override
    public Change.Batch summary() {
        return engine.summary();
    }

    @Override
    public boolean listed() {
        return engine.listed();
    }

    @Override
    public VertexIndex names() {
        return engine.graph().names();
    }

    @Override
    protected Communities communities() {
        return engine.communities();
    }

    @Override
    public Optional<LiveGraph> edges() {
        return Optional.of(engine.graph());
    }

    @Override
    public Optional<SubCommunities> copyForDivision(long community) {
        return Optional.ofNullable(engine.copyForDivision(community));
    }
}
