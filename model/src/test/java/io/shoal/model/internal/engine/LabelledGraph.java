package io.shoal.model.internal.engine;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.LiveGraph;

/** A graph and its totals, whose vertices stay where a test puts them. */
final class LabelledGraph {
    final Labels labels = new Labels();
    final LiveGraph graph;
    final ModularityTotals totals;

    /** A pass over the graph adds one for each edge, as it asks whether the other end is kept. */
    long edgesRead;

    LabelledGraph() {
        graph = new LiveGraph(GraphSettings.defaults(), vertex -> ++edgesRead > 0);
        totals = new ModularityTotals(graph, labels, false);
        graph.listen(totals::edgeChanged);
    }

    /** Adds so many vertices to a label. They are numbered, and named, from 0. */
    void addVertices(int count, int label) {
        for (int added = 0; added < count; added++) {
            int vertex = graph.intern(Integer.toString(graph.names().size()));
            labels.ensureCapacity(vertex + 1);
            labels.assign(vertex, label);
        }
    }

    void set(int source, int target, double weight) {
        graph.apply(EdgeEvent.set(Integer.toString(source), Integer.toString(target), weight));
    }

    double modularity() {
        totals.recountIfInexact();
        return totals.fit().modularity(1);
    }
}
