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
 * gaps. An edge between two vertices is a <em>link</em> at each of them, in order of neighbour; self-loops are not links.
 */
public final class StaticGraph {
    /** A new weight for an edge; 0 drops it. */
    @FunctionalInterface
    public interface Reweighting {
        double weight(int source, int target, double weight);
    }

    private final boolean directed;
    private final String[] names;
    private final int[] firstLink;
    private final int[] neighbours;
    private final double[] weights;
    private final BitSet atSource = new BitSet();
    private final double[] loops;
    private final Volumes volumes;
    private final CompensatedSum totalWeight = new CompensatedSum();
    private long edgeCount;

    private StaticGraph(boolean directed, String[] names, int mostLinks) {
        this.directed = directed;
        this.names = names;
        firstLink = new int[names.length + 1];
        neighbours = new int[mostLinks];
        weights = new double[mostLinks];
        loops = new double[names.length];
        volumes = new Volumes(names.length);
    }

    public static StaticGraph of(LiveGraph live) {
        Adjacency adjacency = live.adjacency();
        int[] slots = IntStream.range(0, live.names().slots())
                .filter(slot -> adjacency.linkCount(slot) > 0)
                .toArray();
        String[] names = Arrays.stream(slots).mapToObj(live.names()::name).toArray(String[]::new);
        StaticGraph graph = new StaticGraph(live.directed(), names, Math.toIntExact(2 * live.edgeCount()));
        int[] vertexOf = new int[live.names().slots()];
        for (int vertex = 0; vertex < slots.length; vertex++) {
            int slot = slots[vertex];
            vertexOf[slot] = vertex;
            graph.loops[vertex] = adjacency.weight(slot, slot);
            graph.firstLink[vertex + 1] =
                    graph.firstLink[vertex] + adjacency.linkCount(slot) - (graph.loops[vertex] > 0 ? 1 : 0);
        }
        // Each link is written at its far end, which leaves every row sorted.
        int[] nextLink = graph.firstLink.clone();
        for (int vertex = 0; vertex < slots.length; vertex++) {
            int[] links = adjacency.links(slots[vertex]);
            for (int position = 0; position < adjacency.linkCount(slots[vertex]); position++) {
                int other = vertexOf[Adjacency.neighbour(links[position])];
                if (other != vertex) {
                    double weight = Adjacency.weightAt(adjacency.weights(slots[vertex]), position);
                    boolean source = live.directed() ? Adjacency.isIncoming(links[position]) : other < vertex;
                    graph.setLink(nextLink[other]++, vertex, weight, source);
                }
            }
        }
        return graph.counted();
    }

    /** The graph among some vertices, which must be in ascending order; vertex i of it is {@code members[i]}. */
    public StaticGraph induced(int[] members) {
        Int2IntOpenHashMap positions = new Int2IntOpenHashMap(members.length);
        positions.defaultReturnValue(-1);
        int mostLinks = 0;
        for (int member : members) {
            positions.put(member, positions.size());
            mostLinks += linkCount(member);
        }
        StaticGraph graph = new StaticGraph(
                directed, Arrays.stream(members).mapToObj(this::name).toArray(String[]::new), mostLinks);
        int links = 0;
        for (int vertex = 0; vertex < members.length; vertex++) {
            for (int link = firstLink[members[vertex]]; link < firstLink[members[vertex] + 1]; link++) {
                int position = positions.get(neighbours[link]);
                if (position >= 0) {
                    graph.setLink(links++, position, weights[link], atSource.get(link));
                }
            }
            graph.firstLink[vertex + 1] = links;
            graph.loops[vertex] = loops[members[vertex]];
        }
        return graph.counted();
    }

    /** The same vertices with other weights. */
    public StaticGraph reweighted(Reweighting reweighting) {
        StaticGraph graph = new StaticGraph(directed, names, firstLink[size()]);
        int links = 0;
        for (int vertex = 0; vertex < size(); vertex++) {
            for (int link = firstLink[vertex]; link < firstLink[vertex + 1]; link++) {
                double weight = atSource.get(link)
                        ? reweighting.weight(vertex, neighbours[link], weights[link])
                        : reweighting.weight(neighbours[link], vertex, weights[link]);
                if (weight > 0) {
                    graph.setLink(links++, neighbours[link], weight, atSource.get(link));
                }
            }
            graph.firstLink[vertex + 1] = links;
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
            for (int link = firstLink[vertex]; link < firstLink[vertex + 1]; link++) {
                if (atSource.get(link)) {
                    visitor.visit(vertex, neighbours[link], weights[link]);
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

    /** A vertex's links run from here to just before the first link of {@code vertex + 1}. */
    public int firstLink(int vertex) {
        return firstLink[vertex];
    }

    public int linkCount(int vertex) {
        return firstLink[vertex + 1] - firstLink[vertex];
    }

    public int neighbour(int link) {
        return neighbours[link];
    }

    public double weight(int link) {
        return weights[link];
    }

    /** Whether an edge joins two different vertices, in either direction. */
    public boolean linked(int vertex, int other) {
        return Arrays.binarySearch(neighbours, firstLink[vertex], firstLink[vertex + 1], other) >= 0;
    }

    private void setLink(int link, int neighbour, double weight, boolean source) {
        neighbours[link] = neighbour;
        weights[link] = weight;
        if (source) {
            atSource.set(link);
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
