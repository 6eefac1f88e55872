package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Adjacency;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Where the arcs of a run of a region's members lead. Nearly every array read here misses the cache, so each kind of
 * read has a loop of its own, in which no branch waits for it and the processor can fetch many at once.
 */
final class ArcEnds {
    /** What a run has fetched stays in the cache until it is used. */
    private static final int RUN_VERTICES = 128;

    private final Adjacency adjacency;
    private final Labels labels;
    private int[] ends = IntArrays.EMPTY_ARRAY;

    @SuppressWarnings("UnusedVariable") // Storing it keeps the compiler from dropping the reads that fetch the rows.
    private int fetched;

    ArcEnds(Adjacency adjacency, Labels labels) {
        this.adjacency = adjacency;
        this.labels = labels;
    }

    /**
     * Reads the run of members that starts at an index, and returns the index at which it ends.
     *
     * @param nodeByVertex a member's node plus one, and 0 for any other vertex
     */
    int read(IntArrayList members, int from, int[] nodeByVertex) {
        int to = Math.min(members.size(), from + RUN_VERTICES);
        int[] vertices = members.elements();
        int arcs = fetchRows(vertices, from, to);
        ends = IntArrays.grow(ends, arcs, 0);
        copyRows(vertices, from, to);
        resolve(arcs, nodeByVertex);
        return to;
    }

    /** The node that an arc of the run leads to or, outside the region, the complement of the label there. */
    int end(int arc) {
        return ends[arc];
    }

    private int fetchRows(int[] vertices, int from, int to) {
        int arcs = 0;
        int lengths = 0;
        for (int index = from; index < to; index++) {
            double[] weights = adjacency.weights(vertices[index]);
            arcs += adjacency.arcCount(vertices[index]);
            lengths += adjacency.arcs(vertices[index]).length + (weights == null ? 0 : weights.length);
        }
        fetched = lengths;
        return arcs;
    }

    private void copyRows(int[] vertices, int from, int to) {
        int arcs = 0;
        for (int index = from; index < to; index++) {
            int count = adjacency.arcCount(vertices[index]);
            System.arraycopy(adjacency.arcs(vertices[index]), 0, ends, arcs, count);
            arcs += count;
        }
    }

    private void resolve(int arcs, int[] nodeByVertex) {
        for (int arc = 0; arc < arcs; arc++) {
            int neighbour = Adjacency.neighbour(ends[arc]);
            int node = nodeByVertex[neighbour] - 1;
            // All bits of the node are set if it is outside, and then the label's complement is what remains.
            ends[arc] = node ^ (labels.of(neighbour) & (node >> 31));
        }
    }
}
