package io.shoal.model.internal.offline.quality;

import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.EdgeVisitor;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A snapshot of a {@link LiveGraph}, with its counting rules, in compressed rows. Vertices are numbered from 0 with no
 * gaps. An edge between two vertices is an <em>arc</em> at each of them, in order of neighbour; self-loops are not arcs.
 */
public final class StaticGraph {
    /** A new weight for an edge; 0 drops it. */
    @FunctionalInterface
    public interface Reweighting {
        double weight(int source, int target, double weight);
    }

    private final boolean directed;
    private final String[] names;
    private final int[] firstArc;
    private final int[] neighbours;
    private final double[] weights;
    private final BitSet atSource = new BitSet();
    private final double[] loops;
    private final Volumes volumes;
    private final CompensatedSum totalWeight = new CompensatedSum();
    private long edgeCount;

    private StaticGraph(boolean directed, String[] names, int maxArcs) {
        this.directed = directed;
        this.names = names;
        firstArc = new int[names.length + 1];
        neighbours = new int[maxArcs];
        weights = new double[maxArcs];
        loops = new double[names.length];
        volumes = new Volumes(names.length);
    }

    public static StaticGraph of(LiveGraph live) {
        Adjacency adjacency = live.adjacency();
        int[] slots = IntStream.range(0, live.names().slots())
                .filter(slot -> adjacency.arcCount(slot) > 0)
                .toArray();
        String[] names = Arrays.stream(slots).mapToObj(live.names()::name).toArray(String[]::new);
        StaticGraph graph = new StaticGraph(live.directed(), names, Math.toIntExact(2 * live.edgeCount()));
        int[] vertexOf = new int[live.names().slots()];
        for (int vertex = 0; vertex < slots.length; vertex++) {
            int slot = slots[vertex];
            vertexOf[slot] = vertex;
            graph.loops[vertex] = adjacency.weight(slot, slot);
            graph.firstArc[vertex + 1] =
                    graph.firstArc[vertex] + adjacency.arcCount(slot) - (graph.loops[vertex] > 0 ? 1 : 0);
        }
        // Each arc is written at its far end, which leaves every row sorted.
        int[] nextArc = graph.firstArc.clone();
        for (int vertex = 0; vertex < slots.length; vertex++) {
            int[] arcs = adjacency.arcs(slots[vertex]);
            for (int position = 0; position < adjacency.arcCount(slots[vertex]); position++) {
                int other = vertexOf[Adjacency.neighbour(arcs[position])];
                if (other != vertex) {
                    double weight = Adjacency.weightAt(adjacency.weights(slots[vertex]), position);
                    boolean source = live.directed() ? Adjacency.isIncoming(arcs[position]) : other < vertex;
                    graph.setArc(nextArc[other]++, vertex, weight, source);
                }
            }
        }
        return graph.counted();
    }

    /** The graph among some vertices, which must be in ascending order; vertex i of it is {@code members[i]}. */
    public StaticGraph induced(int[] members) {
        Int2IntOpenHashMap positions = new Int2IntOpenHashMap(members.length);
        positions.defaultReturnValue(-1);
        int maxArcs = 0;
        for (int member : members) {
            positions.put(member, positions.size());
            maxArcs += arcCount(member);
        }
        StaticGraph graph = new StaticGraph(
                directed, Arrays.stream(members).mapToObj(this::name).toArray(String[]::new), maxArcs);
        int arcs = 0;
        for (int vertex = 0; vertex < members.length; vertex++) {
            for (int arc = firstArc[members[vertex]]; arc < firstArc[members[vertex] + 1]; arc++) {
                int position = positions.get(neighbours[arc]);
                if (position >= 0) {
                    graph.setArc(arcs++, position, weights[arc], atSource.get(arc));
                }
            }
            graph.firstArc[vertex + 1] = arcs;
            graph.loops[vertex] = loops[members[vertex]];
        }
        return graph.counted();
    }

    /** The same vertices with other weights. */
    public StaticGraph reweighted(Reweighting reweighting) {
        StaticGraph graph = new StaticGraph(directed, names, firstArc[size()]);
        int arcs = 0;
        for (int vertex = 0; vertex < size(); vertex++) {
            for (int arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
                double weight = atSource.get(arc)
                        ? reweighting.weight(vertex, neighbours[arc], weights[arc])
                        : reweighting.weight(neighbours[arc], vertex, weights[arc]);
                if (weight > 0) {
                    graph.setArc(arcs++, neighbours[arc], weight, atSource.get(arc));
                }
            }
            graph.firstArc[vertex + 1] = arcs;
            graph.loops[vertex] = loops[vertex] > 0 ? reweighting.weight(vertex, vertex, loops[vertex]) : 0;
        }
        return graph.counted();
    }

    /** The same vertices without the edges between communities. */
    public StaticGraph inside(Partition partition) {
        return reweighted(
                (source, target, weight) -> partition.community(source) == partition.community(target) ? weight : 0);
    }

    /** Visits each edge once, self-loops included. */
    public void forEachEdge(EdgeVisitor visitor) {
        for (int vertex = 0; vertex < size(); vertex++) {
            if (loops[vertex] > 0) {
                visitor.visit(vertex, vertex, loops[vertex]);
            }
            for (int arc = firstArc[vertex]; arc < firstArc[vertex + 1]; arc++) {
                if (atSource.get(arc)) {
                    visitor.visit(vertex, neighbours[arc], weights[arc]);
                }
            }
        }
    }

    public boolean directed() {
        return directed;
    }

    public int size() {
        return names.length;
    }

    public long edgeCount() {
        return edgeCount;
    }

    public double totalWeight() {
        return totalWeight.value();
    }

    public String name(int vertex) {
        return names[vertex];
    }

    /** By vertex; not to be changed. */
    public Volumes volumes() {
        return volumes;
    }

    /** A vertex's arcs run from here to just before the first arc of {@code vertex + 1}. */
    public int firstArc(int vertex) {
        return firstArc[vertex];
    }

    public int arcCount(int vertex) {
        return firstArc[vertex + 1] - firstArc[vertex];
    }

    public int neighbour(int arc) {
        return neighbours[arc];
    }

    public double weight(int arc) {
        return weights[arc];
    }

    /** Whether an edge joins two different vertices, in either direction. */
    public boolean linked(int vertex, int other) {
        return Arrays.binarySearch(neighbours, firstArc[vertex], firstArc[vertex + 1], other) >= 0;
    }

    private void setArc(int arc, int neighbour, double weight, boolean source) {
        neighbours[arc] = neighbour;
        weights[arc] = weight;
        if (source) {
            atSource.set(arc);
        }
    }

    private StaticGraph counted() {
        forEachEdge((source, target, weight) -> {
            edgeCount++;
            totalWeight.add(weight);
            volumes.addEdge(source, target, weight, directed);
        });
        return this;
    }
}
