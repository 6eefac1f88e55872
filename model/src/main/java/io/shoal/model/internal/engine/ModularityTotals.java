package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.Volumes;
import org.jspecify.annotations.Nullable;

/**
 * The labels of a graph's vertices, with the running totals that give modularity without a pass over the graph.
 *
 * <p>A running sum keeps the rounding error of the greatest value it ever held. So when the total weight falls far
 * below its peak, as when a huge weight comes and goes, everything is counted afresh, unless all weights were whole numbers.
 */
final class ModularityTotals {

    private final LiveGraph graph;
    private final Labels labels;

    private final Volumes volumes = new Volumes(0);
    private final CompensatedSum insideWeight = new CompensatedSum();

    private final ChanceShare chanceShare;
    private boolean counted;
    private double peakWeight;

    /** Without self-loops. */
    private long innerEdges;

    /** Kept only where the resolution is chosen, and exact for a community as of its last {@link #recount}. */
    private @Nullable HeaviestEdges heaviest;

    ModularityTotals(LiveGraph graph, Labels labels, boolean autoResolution) {
        heaviest = autoResolution ? new HeaviestEdges() : null;
        this.graph = graph;
        this.labels = labels;
        chanceShare = new ChanceShare(labels, volumes);
        volumes.ensureCapacity(labels.limit());
    }

    Labels labels() {
        return labels;
    }

    /** By label. */
    Volumes volumes() {
        return volumes;
    }

    double insideWeight() {
        return insideWeight.value();
    }

    double heaviestEdge(int vertex) {
        return heaviest == null ? 0 : heaviest.weightAt(vertex);
    }

    int newLabel() {
        int label = labels.newLabel();
        volumes.ensureCapacity(labels.limit());
        return label;
    }

    void edgeChanged(int source, int target, double before, double after) {
        int sourceLabel = labels.of(source);
        int targetLabel = labels.of(target);
        double change = after - before;
        volumes.addEdge(sourceLabel, targetLabel, change, graph.directed());
        chanceShare.volumeChanged(sourceLabel);
        if (sourceLabel == targetLabel) {
            insideWeight.add(change);
            innerEdges += source == target ? 0 : (before == 0 ? 1 : 0) - (after == 0 ? 1 : 0);
        } else {
            chanceShare.volumeChanged(targetLabel);
        }
        if (heaviest != null && source != target) {
            heaviest.edgeChanged(source, before, after);
            heaviest.edgeChanged(target, before, after);
        }
        peakWeight = Math.max(peakWeight, graph.totalWeight());
    }

    /** Moves a vertex to another label, or to {@link Labels#NONE} if it has no edges. */
    void move(int vertex, int to) {
        int from = labels.of(vertex);
        Adjacency adjacency = graph.adjacency();
        int[] arcs = adjacency.arcs(vertex);
        double[] weights = adjacency.weights(vertex);
        double gained = 0;
        for (int position = adjacency.arcCount(vertex) - 1; position >= 0; position--) {
            int neighbour = Adjacency.neighbour(arcs[position]);
            int label = labels.of(neighbour);
            if (label == to) {
                gained += Adjacency.weightAt(weights, position);
                innerEdges++;
            } else if (label == from && neighbour != vertex) {
                gained -= Adjacency.weightAt(weights, position);
                innerEdges--;
            }
        }
        insideWeight.add(gained);
        labels.assign(vertex, to);
        volumes.subtract(from, graph.volumes(), vertex);
        if (labels.size(from) == 0) {
            volumes.clear(from);
        }
        chanceShare.volumeChanged(from);
        if (to != Labels.NONE) {
            volumes.add(to, graph.volumes(), vertex);
            chanceShare.volumeChanged(to);
        } else if (heaviest != null) {
            heaviest.set(vertex, 0);
        }
    }

    /** Call before the totals are used, on a graph with edges. */
    void recountIfInexact() {
        double total = graph.totalWeight();
        boolean fell = CompensatedSum.dwarfs(peakWeight, total);
        // A huge weight that has gone would still count among the heaviest edges.
        if (!counted || (fell && (!graph.isExact() || heaviest != null))) {
            recountAll();
        }
        if (!counted || fell) {
            counted = true;
            peakWeight = graph.totalWeight();
            chanceShare.startOver();
        }
    }

    /** Sums one community's volume afresh, which a light community needs after a heavy member has left it. */
    void recount(int label) {
        volumes.clear(label);
        int[] members = labels.members(label);
        for (int index = labels.size(label) - 1; index >= 0; index--) {
            volumes.add(label, graph.volumes(), members[index]);
            if (heaviest != null) {
                heaviest.refresh(graph, members[index]);
            }
        }
        chanceShare.volumeChanged(label);
    }

    PartitionFit fit() {
        double total = graph.totalWeight();
        return new PartitionFit(
                labels.vertexCount(),
                labels.occupiedCount(),
                insideWeight.value() / total,
                chanceShare.of((graph.directed() ? 1 : 2) * total),
                PartitionFit.links(innerEdges, graph.edgeCount(), graph.mutualEdgeCount()),
                heaviest == null ? 0 : heaviest.sum() / total);
    }

    private void recountAll() {
        graph.recount();
        insideWeight.clear();
        innerEdges = 0;
        graph.forEachEdge((source, target, weight) -> {
            if (labels.of(source) == labels.of(target)) {
                insideWeight.add(weight);
                innerEdges += source == target ? 0 : 1;
            }
        });
        heaviest = heaviest == null ? null : HeaviestEdges.of(graph);
        for (int index = 0; index < labels.count(); index++) {
            recount(labels.labelAt(index));
        }
    }
}
