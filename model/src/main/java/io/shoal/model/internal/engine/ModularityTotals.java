package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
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

    /** Each community's out times in, in units that keep the product from overflowing or vanishing. */
    private double[] products = DoubleArrays.EMPTY_ARRAY;

    private final CompensatedSum productSum = new CompensatedSum();
    private boolean[] stale = BooleanArrays.EMPTY_ARRAY;
    private final IntArrayList staleLabels = new IntArrayList();
    private double unit;
    private double peakWeight;

    /** Without self-loops. */
    private long innerEdges;

    /** Kept only where the resolution is chosen, and exact for a community as of its last {@link #recount}. */
    private @Nullable HeaviestEdges heaviest;

    ModularityTotals(LiveGraph graph, Labels labels, boolean autoResolution) {
        heaviest = autoResolution ? new HeaviestEdges() : null;
        this.graph = graph;
        this.labels = labels;

        fitLabels();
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
        fitLabels();
        return label;
    }

    void edgeChanged(int source, int target, double before, double after) {
        int sourceLabel = labels.of(source);
        int targetLabel = labels.of(target);
        double change = after - before;
        volumes.addEdge(sourceLabel, targetLabel, change, graph.directed());
        markStale(sourceLabel);
        if (sourceLabel == targetLabel) {
            insideWeight.add(change);
            innerEdges += source == target ? 0 : (before == 0 ? 1 : 0) - (after == 0 ? 1 : 0);
        } else {
            markStale(targetLabel);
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
        markStale(from);
        if (to != Labels.NONE) {
            volumes.add(to, graph.volumes(), vertex);
            markStale(to);
        } else if (heaviest != null) {
            heaviest.set(vertex, 0);
        }
    }

    /** Call before the totals are used, on a graph with edges. */
    void recountIfInexact() {
        double total = graph.totalWeight();
        boolean fell = CompensatedSum.dwarfs(peakWeight, total);
        // A huge weight that has gone would still count among the heaviest edges.
        if (unit == 0 || (fell && (!graph.isExact() || heaviest != null))) {
            recountAll();
        } else if (fell || CompensatedSum.dwarfs(total, unit)) {
            changeUnit();
        }
        if (fell) {
            peakWeight = graph.totalWeight();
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
        markStale(label);
    }

    PartitionFit fit() {
        for (int index = 0; index < staleLabels.size(); index++) {
            int label = staleLabels.getInt(index);
            productSum.add(-products[label]);
            products[label] = (volumes.out(label) / unit) * (volumes.in(label) / unit);
            productSum.add(products[label]);
            stale[label] = false;
        }
        staleLabels.clear();
        double total = graph.totalWeight();
        double units = (graph.directed() ? 1 : 2) * (total / unit);
        return new PartitionFit(
                labels.vertexCount(),
                labels.occupiedCount(),
                insideWeight.value() / total,
                productSum.value() / (units * units),
                PartitionFit.links(innerEdges, graph.edgeCount(), graph.mutualEdgeCount()),
                heaviest == null ? 0 : heaviest.sum() / total);
    }

    private void recountAll() {
        graph.recount();
        peakWeight = graph.totalWeight();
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
        changeUnit();
    }

    /** Reads no edges, and is all that growth needs: what was rounded at a smaller total is too small to matter. */
    private void changeUnit() {
        unit = graph.totalWeight();
        productSum.clear();
        Arrays.fill(products, 0);
        for (int index = 0; index < labels.count(); index++) {
            markStale(labels.labelAt(index));
        }
    }

    private void markStale(int label) {
        if (!stale[label]) {
            stale[label] = true;
            staleLabels.add(label);
        }
    }

    private void fitLabels() {
        volumes.ensureCapacity(labels.limit());
        products = DoubleArrays.grow(products, labels.limit());
        stale = BooleanArrays.grow(stale, labels.limit());
    }
}
