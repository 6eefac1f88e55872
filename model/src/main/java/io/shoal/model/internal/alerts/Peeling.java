package io.shoal.model.internal.alerts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/**
 * Finds the tightest part of a small graph by taking away its loosest vertex again and again and keeping the best
 * stage, as Charikar (2000) does for the densest subgraph. Quadratic in the vertices, which the caller bounds.
 */
final class Peeling {
    private final IntArrayList vertices = new IntArrayList();
    private final IntArrayList degrees = new IntArrayList();
    private final IntArrayList rowEnds = new IntArrayList();
    private final IntArrayList rows = new IntArrayList();
    private int[] inner = IntArrays.EMPTY_ARRAY;
    private int[] order = IntArrays.EMPTY_ARRAY;

    void clear() {
        vertices.clear();
        degrees.clear();
        rowEnds.clear();
        rows.clear();
    }

    /** Gives the vertex that is added next a neighbour, by the place in which that one is added. */
    void addNeighbour(int place) {
        rows.add(place);
    }

    /** Adds a vertex, with its degree in the whole recent graph. */
    void addVertex(int vertex, int degree) {
        vertices.add(vertex);
        degrees.add(degree);
        rowEnds.add(rows.size());
    }

    /** The tightest stage that has at least this many links, or {@link DenseSubgraph#NONE}. */
    DenseSubgraph tightest(int minLinks) {
        int size = vertices.size();
        inner = IntArrays.grow(inner, size, 0);
        order = IntArrays.grow(order, size, 0);
        long volume = 0;
        for (int place = 0; place < size; place++) {
            inner[place] = 0;
            order[place] = place;
            volume += degrees.getInt(place);
        }
        // A hub's row is cut short, so rows need not mirror each other: count the entries that point at a vertex.
        for (int entry = 0; entry < rows.size(); entry++) {
            inner[rows.getInt(entry)]++;
        }
        int ends = rows.size();
        int bestSize = 0;
        double best = 0;
        for (; ends >= 2 * minLinks; size--) {
            double tightness = DenseSubgraph.tightness(size, ends / 2, volume);
            if (tightness > best) {
                best = tightness;
                bestSize = size;
            }
            int loosest = moveLoosestLast(size);
            ends -= remove(loosest);
            volume -= degrees.getInt(loosest);
        }
        return bestSize == 0 ? DenseSubgraph.NONE : new DenseSubgraph(firstInOrder(bestSize), best);
    }

    private int moveLoosestLast(int size) {
        int loosest = 0;
        float least = Float.MAX_VALUE;
        for (int index = 0; index < size; index++) {
            int place = order[index];
            float bond = (float) inner[place] * inner[place] / degrees.getInt(place);
            if (bond < least) {
                least = bond;
                loosest = index;
            }
        }
        IntArrays.swap(order, loosest, size - 1);
        return order[size - 1];
    }

    /** Returns the number of link ends that go with the vertex. */
    private int remove(int place) {
        int ends = inner[place];
        inner[place] = -1;
        for (int entry = place == 0 ? 0 : rowEnds.getInt(place - 1); entry < rowEnds.getInt(place); entry++) {
            int neighbour = rows.getInt(entry);
            if (inner[neighbour] > 0) {
                inner[neighbour]--;
                ends++;
            }
        }
        return ends;
    }

    private int[] firstInOrder(int count) {
        int[] members = new int[count];
        for (int index = 0; index < count; index++) {
            members[index] = vertices.getInt(order[index]);
        }
        return members;
    }
}
