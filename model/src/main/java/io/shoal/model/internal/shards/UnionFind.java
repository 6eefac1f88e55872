package io.shoal.model.internal.shards;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Union-find over vertices, each of which starts as a piece of its own. Clearing costs only what was joined. */
final class UnionFind {
    /** One more than the parent; 0 at a root. */
    private int[] parents = IntArrays.EMPTY_ARRAY;

    private final IntArrayList children = new IntArrayList();

    /** The vertex that stands for this one's piece. */
    private int root(int vertex) {
        int at = vertex;
        while (at < parents.length && parents[at] != 0) {
            int parent = parents[at] - 1;
            if (parents[parent] != 0) {
                parents[at] = parents[parent];
            }
            at = parents[at] - 1;
        }
        return at;
    }

    /** Returns whether they were in different pieces. */
    boolean join(int first, int second) {
        int firstRoot = root(first);
        int secondRoot = root(second);
        if (firstRoot != secondRoot) {
            int child = Math.max(firstRoot, secondRoot);
            parents = IntArrays.grow(parents, child + 1);
            parents[child] = Math.min(firstRoot, secondRoot) + 1;
            children.add(child);
        }
        return firstRoot != secondRoot;
    }

    void clear() {
        children.forEach(child -> parents[child] = 0);
        children.clear();
    }
}
