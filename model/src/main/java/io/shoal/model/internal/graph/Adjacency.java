package io.shoal.model.internal.graph;

import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * Each vertex's edges as an unordered array of <em>arcs</em>. An edge is an arc at each of its ends, and a self-loop
 * is one arc. An arc holds the neighbour and, in a directed graph, whether the edge comes in from it.
 *
 * <p>An arc costs 4 bytes, and 8 more once any weight at that vertex is not 1. Finding an edge scans the end with
 * the shorter array; a hub gets a hash index the first time it must itself be searched.
 */
public final class Adjacency {
    private static final int MAX_SCANNED_ARCS = 128;
    private static final int FIRST_CAPACITY = 4;

    private final int incomingBit;
    private final @Nullable IntPredicate keptEnds;
    private final Int2ObjectOpenHashMap<Int2IntOpenHashMap> hubIndexes = new Int2ObjectOpenHashMap<>();
    private int[][] arcs = new int[0][];
    private int[] counts = IntArrays.EMPTY_ARRAY;

    /** It grows only for a vertex with a weight other than 1. */
    private double[] @Nullable [] weights = new double[0][];

    /** @param keptEnds for a shard, the vertices whose arcs it keeps; each edge must have an end among them */
    public Adjacency(boolean directed, @Nullable IntPredicate keptEnds) {
        this.keptEnds = keptEnds;
        incomingBit = directed ? 1 : 0;
    }

    public static int neighbour(int arc) {
        return arc >>> 1;
    }

    public static boolean isIncoming(int arc) {
        return (arc & 1) != 0;
    }

    /** Reads an array from {@link #weights}. */
    public static double weightAt(double @Nullable [] weights, int position) {
        return weights == null ? 1 : weights[position];
    }

    public int arcCount(int vertex) {
        return counts[vertex];
    }

    /** The live array, for hot loops to read up to {@link #arcCount}. */
    public int[] arcs(int vertex) {
        return arcs[vertex];
    }

    /** The live array beside {@link #arcs}; null while every weight there is 1. */
    public double @Nullable [] weights(int vertex) {
        return vertex < weights.length ? weights[vertex] : null;
    }

    /** Visits a share of the edges at a vertex, such that over all vertices each edge is visited once. */
    public void forEachOwnEdge(int vertex, EdgeVisitor visitor) {
        for (int position = 0; position < counts[vertex]; position++) {
            int arc = arcs[vertex][position];
            if (incomingBit == 0 ? vertex <= neighbour(arc) : !isIncoming(arc)) {
                visitor.visit(vertex, neighbour(arc), weightAt(weights(vertex), position));
            } else if (!keeps(neighbour(arc))) {
                visitor.visit(neighbour(arc), vertex, weightAt(weights(vertex), position));
            }
        }
    }

    public void ensureCapacity(int vertices) {
        int known = counts.length;
        if (vertices > known) {
            counts = Arrays.copyOf(counts, VertexArrays.ARCS.lengthFor(vertices));
            arcs = Arrays.copyOf(arcs, counts.length);
            Arrays.fill(arcs, known, arcs.length, IntArrays.EMPTY_ARRAY);
        }
    }

    /** The weight of an edge, or 0 if there is none. */
    public double weight(int source, int target) {
        return update(source, target, 0, true);
    }

    /** Whether the graph is directed, and has an edge between these two vertices the other way. */
    boolean hasReverse(int source, int target) {
        return incomingBit != 0 && source != target && weight(/* source= */ target, /* target= */ source) > 0;
    }

    /** Adds to an edge's weight and returns the old one. */
    public double add(int source, int target, double weight) {
        return update(source, target, weight, true);
    }

    /** Replaces an edge's weight, where 0 removes the edge, and returns the old one. */
    public double put(int source, int target, double weight) {
        return update(source, target, weight, false);
    }

    private double update(int source, int target, double amount, boolean adding) {
        // Comparing the arrays and not the counts fetches both from memory at once.
        boolean searchSource = keptEnds == null ? arcs[source].length <= arcs[target].length : keptEnds.test(source);
        int near = searchSource ? source : target;
        int far = searchSource ? target : source;
        int nearArc = far << 1 | (searchSource ? 0 : incomingBit);
        int farArc = near << 1 | (searchSource ? incomingBit : 0);

        int position = find(near, nearArc);
        double before = position < 0 ? 0 : weightAt(weights(near), position);
        double after = adding ? before + amount : amount;
        if (after != before) {
            write(near, nearArc, position, after);
            if (far != near && keeps(far)) {
                write(far, farArc, position < 0 ? position : find(far, farArc), after);
            }
        }
        return before;
    }

    private boolean keeps(int vertex) {
        return keptEnds == null || keptEnds.test(vertex);
    }

    private int find(int vertex, int arc) {
        int count = counts[vertex];
        if (count > MAX_SCANNED_ARCS) {
            return hubIndex(vertex).get(arc);
        }
        int[] row = arcs[vertex];
        for (int position = 0; position < count; position++) {
            if (row[position] == arc) {
                return position;
            }
        }
        return -1;
    }

    private Int2IntOpenHashMap hubIndex(int vertex) {
        Int2IntOpenHashMap index = hubIndexes.get(vertex);
        if (index == null) {
            index = new Int2IntOpenHashMap(counts[vertex]);
            index.defaultReturnValue(-1);
            for (int position = 0; position < counts[vertex]; position++) {
                index.put(arcs[vertex][position], position);
            }
            hubIndexes.put(vertex, index);
        }
        return index;
    }

    private void write(int vertex, int arc, int position, double weight) {
        if (weight == 0) {
            removeAt(vertex, position);
            return;
        }
        int at = position < 0 ? append(vertex, arc) : position;
        double[] row = weights(vertex);
        if (row == null) {
            if (weight == 1) {
                return;
            }
            row = new double[arcs[vertex].length];
            Arrays.fill(row, 1);
            if (vertex >= weights.length) {
                weights = Arrays.copyOf(weights, VertexArrays.WEIGHTS.lengthFor(vertex + 1));
            }
            weights[vertex] = row;
        }
        row[at] = weight;
    }

    private int append(int vertex, int arc) {
        int position = counts[vertex];
        if (position == arcs[vertex].length) {
            resize(vertex, position + Math.max(FIRST_CAPACITY, position / 2));
        }
        arcs[vertex][position] = arc;
        counts[vertex] = position + 1;
        Int2IntOpenHashMap index = position > MAX_SCANNED_ARCS / 2 ? hubIndexes.get(vertex) : null;
        if (index != null) {
            index.put(arc, position);
        }
        return position;
    }

    private void removeAt(int vertex, int position) {
        int last = --counts[vertex];
        int[] row = arcs[vertex];
        // An index is kept well below the size that calls for it, so a vertex at the border does not keep rebuilding.
        if (last == MAX_SCANNED_ARCS / 2) {
            hubIndexes.remove(vertex);
        }
        Int2IntOpenHashMap index = last > MAX_SCANNED_ARCS / 2 ? hubIndexes.get(vertex) : null;
        if (index != null) {
            index.put(row[last], position);
            index.remove(row[position]);
        }
        row[position] = row[last];
        double[] rowWeights = weights(vertex);
        if (rowWeights != null) {
            rowWeights[position] = rowWeights[last];
            if (last == 0) {
                weights[vertex] = null;
            }
        }
        if (last == 0) {
            arcs[vertex] = IntArrays.EMPTY_ARRAY;
        } else if (last < row.length / 4) {
            resize(vertex, 2 * last);
        }
    }

    private void resize(int vertex, int capacity) {
        arcs[vertex] = Arrays.copyOf(arcs[vertex], capacity);
        double[] row = weights(vertex);
        if (row != null) {
            weights[vertex] = Arrays.copyOf(row, capacity);
        }
    }
}
