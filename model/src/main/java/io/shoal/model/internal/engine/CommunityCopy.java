package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.louvain.SparseSums;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Copies one community into a {@link Region}, some members at a time, while the graph goes on changing. So the copy is
 * only close to what the graph was at any moment. A member that has left by its turn gets no arcs, and those that have
 * come since the start are a fixed part of the community.
 */
final class CommunityCopy {
    /** An arc of the graph is a cache miss or two, and takes as long as this many of a {@link Network}. */
    private static final int READS_PER_ARC = 2;

    private static final int ABSENT = -1;

    private final LiveGraph graph;
    private final ModularityTotals totals;
    private final int label;
    private final int[] vertices;
    private final Int2IntOpenHashMap nodeByVertex;
    private final Volumes volumes;
    private final Network.Builder builder;
    private final SparseSums outsideWeights = new SparseSums(0);
    private final IntArrayList regionLabels = new IntArrayList();

    /** 0 for a label that has none yet. */
    private int[] fixedNodeByLabel = IntArrays.EMPTY_ARRAY;

    private int copied;

    /** For a label with members, which have about so many arcs. */
    CommunityCopy(LiveGraph graph, ModularityTotals totals, int label, int arcs) {
        this.graph = graph;
        this.totals = totals;
        this.label = label;
        vertices = Arrays.copyOf(totals.labels().members(label), totals.labels().size(label));
        // In the order of their slots, the members' arcs lie closer together in memory.
        Arrays.sort(vertices);
        nodeByVertex = new Int2IntOpenHashMap(vertices.length);
        nodeByVertex.defaultReturnValue(ABSENT);
        for (int node = 0; node < vertices.length; node++) {
            nodeByVertex.put(vertices[node], node);
        }
        volumes = new Volumes(vertices.length);
        builder = new Network.Builder(vertices.length, arcs);
        fixedNode(label);
    }

    /** Does the work of reading about so many arcs, or less if it is then done. Returns how much. */
    long advance(long arcs) {
        outsideWeights.ensureCapacity(totals.labels().limit());
        long read = 0;
        for (; !isDone() && read < arcs; copied++) {
            int vertex = vertices[copied];
            if (totals.labels().of(vertex) == label) {
                volumes.add(copied, graph.volumes(), vertex);
                addArcs(vertex);
                read += (long) READS_PER_ARC * graph.arcCount(vertex);
            }
            builder.endNode();
        }
        return read;
    }

    int label() {
        return label;
    }

    boolean isDone() {
        return copied == vertices.length;
    }

    /** Call once, when it is done. The community's own number is 0. */
    Region region() {
        int size = vertices.length + regionLabels.size();
        int[] communityOf = new int[size];
        volumes.ensureCapacity(size);
        for (int community = 1; community < regionLabels.size(); community++) {
            communityOf[vertices.length + community] = community;
            volumes.add(vertices.length + community, totals.volumes(), regionLabels.getInt(community));
        }
        Labels labels = totals.labels();
        for (int index = 0; index < labels.size(label); index++) {
            int member = labels.members(label)[index];
            if (!nodeByVertex.containsKey(member)) {
                volumes.add(vertices.length, graph.volumes(), member);
            }
        }
        return new Region(builder.build(volumes, size), vertices, communityOf, regionLabels.toIntArray());
    }

    private void addArcs(int vertex) {
        Labels labels = totals.labels();
        int[] arcs = graph.adjacency().arcs(vertex);
        double[] weights = graph.adjacency().weights(vertex);
        for (int position = graph.arcCount(vertex) - 1; position >= 0; position--) {
            int neighbour = Adjacency.neighbour(arcs[position]);
            int node = labels.of(neighbour) == label ? nodeByVertex.get(neighbour) : ABSENT;
            if (node == ABSENT) {
                outsideWeights.add(labels.of(neighbour), Adjacency.weightAt(weights, position));
            } else if (neighbour != vertex) {
                builder.addArc(node, Adjacency.weightAt(weights, position));
            }
        }
        for (int index = 0; index < outsideWeights.size(); index++) {
            int other = outsideWeights.keyAt(index);
            builder.addArc(fixedNode(other), outsideWeights.sum(other));
        }
        outsideWeights.clear();
    }

    private int fixedNode(int of) {
        fixedNodeByLabel = IntArrays.grow(fixedNodeByLabel, of + 1);
        if (fixedNodeByLabel[of] == 0) {
            fixedNodeByLabel[of] = vertices.length + regionLabels.size();
            regionLabels.add(of);
        }
        return fixedNodeByLabel[of];
    }
}
