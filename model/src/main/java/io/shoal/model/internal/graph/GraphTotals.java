package io.shoal.model.internal.graph;

import java.util.function.Consumer;

/** The running totals of a {@link LiveGraph}, by its counting rules: degrees, the total weight and the number of edges. */
final class GraphTotals {
    /** A degree that falls to this share of the weight just taken off it is mostly rounding error. */
    private static final double RECOUNT_SHARE = 1e-6;

    private final boolean directed;
    private final Adjacency adjacency;
    private final Volumes volumes = new Volumes(0);
    private final CompensatedSum weight = new CompensatedSum();
    private long edgeCount;
    private long mutualEdgeCount;

    /** Whether no sum can have been rounded since the last recount. */
    private boolean exact = true;

    GraphTotals(boolean directed, Adjacency adjacency) {
        this.directed = directed;
        this.adjacency = adjacency;
    }

    Volumes volumes() {
        return volumes;
    }

    double weight() {
        return edgeCount == 0 ? 0 : weight.value();
    }

    long edgeCount() {
        return edgeCount;
    }

    long mutualEdgeCount() {
        return mutualEdgeCount;
    }

    boolean isExact() {
        return exact;
    }

    /** Counts a change that the arcs already show. */
    void edgeChanged(int source, int target, double before, double after) {
        weight.add(-before);
        addWeight(after);
        volumes.addEdge(source, target, after - before, directed);
        int appeared = (before == 0 ? 1 : 0) - (after == 0 ? 1 : 0);
        edgeCount += appeared;
        if (appeared != 0 && adjacency.hasReverse(source, target)) {
            mutualEdgeCount += 2L * appeared;
        }
        if (after < before) {
            lightened(source, before - after);
            lightened(target, before - after);
        }
    }

    /** Sums the degrees and the total weight afresh, unless that could change nothing. */
    void recount(Consumer<EdgeVisitor> edges) {
        if (exact) {
            return;
        }
        exact = true;
        weight.clear();
        volumes.clear();
        edges.accept((source, target, edgeWeight) -> {
            addWeight(edgeWeight);
            volumes.addEdge(source, target, edgeWeight, directed);
        });
    }

    void recount(int vertex) {
        int count = adjacency.arcCount(vertex);
        volumes.clear(vertex);
        for (int position = 0; position < count; position++) {
            int arc = adjacency.arcs(vertex)[position];
            double arcWeight = Adjacency.weightAt(adjacency.weights(vertex), position);
            boolean loop = Adjacency.neighbour(arc) == vertex;
            if (directed) {
                boolean incoming = Adjacency.isIncoming(arc);
                volumes.add(vertex, incoming ? 0 : arcWeight, incoming || loop ? arcWeight : 0);
            } else {
                double degree = loop ? 2 * arcWeight : arcWeight;
                volumes.add(vertex, degree, degree);
            }
        }
    }

    private void addWeight(double added) {
        weight.add(added);
        exact &= added == Math.rint(added) && weight.value() < CompensatedSum.EXACT_LIMIT;
    }

    private void lightened(int vertex, double removed) {
        if (adjacency.arcCount(vertex) == 0 || volumes.both(vertex) <= RECOUNT_SHARE * removed) {
            recount(vertex);
        }
    }
}
