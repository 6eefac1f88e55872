package io.shoal.model.internal.shards;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Union-find over vertices, each of which starts as a piece of its own. Clearing costs only what was joined. */
final class UnionFind {
    /** One more than the parent; 0 at a root. */
    private int[] parents = IntArrays.EMPTY_ARRAY;

    private final IntArrayList children = new IntArrayList();

    /** The vertex that stands for this one's piece. */
    int root(int vertex) {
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

    void join(int first, int second) {
        int firstRoot = root(first);
        int secondRoot = root(second);
        if (firstRoot != secondRoot) {
            int child = Math.max(firstRoot, secondRoot);
            parents = IntArrays.grow(parents, child + 1);
            parents[child] = Math.min(firstRoot, secondRoot) + 1;
            children.add(child);
        }
    }

    void clear() {
        children.forEach(child -> parents[child] = 0);
        children.clear();
    }

    /** Writes each vertex that is not a root with its root: at most a pair for each vertex, however many edges. */
    void write(ByteWriter out) {
        out.writeCount(children.size());
        children.forEach(child -> {
            out.writeCount(child);
            out.writeCount(root(child));
        });
    }

    /** Joins whatever is joined in the pieces that were written. */
    void read(ByteReader in) {
        for (int pairs = WireFormat.readInt(in); pairs > 0; pairs--) {
            join(WireFormat.readInt(in), WireFormat.readInt(in));
        }
    }
}
