package io.shoal.model.internal.shards;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Edges without their weights. Edge i has the ends 2i and 2i + 1. */
final class EdgeList {
    private final IntArrayList ends = new IntArrayList();

    void add(int first, int second) {
        ends.add(first);
        ends.add(second);
    }

    int endCount() {
        return ends.size();
    }

    int vertexAt(int end) {
        return ends.getInt(end);
    }

    /** The vertex at the other end of the same edge. */
    int vertexOpposite(int end) {
        return ends.getInt(end ^ 1);
    }

    void forEach(Visitor visitor) {
        for (int end = 0; end < ends.size(); end += 2) {
            visitor.visit(vertexAt(end), vertexOpposite(end));
        }
    }

    /** Edges in a row that share their first end name it once. */
    void write(ByteWriter out) {
        out.writeCount(ends.size() / 2);
        for (int end = 0; end < ends.size(); end += 2) {
            boolean sameFirst = end > 0 && vertexAt(end) == vertexAt(end - 2);
            out.writeCount(sameFirst ? 0 : vertexAt(end) + 1L);
            out.writeCount(vertexOpposite(end));
        }
    }

    /** Appends the edges that {@link #write} wrote. */
    void read(ByteReader in) {
        int first = 0;
        for (int left = WireFormat.readInt(in); left > 0; left--) {
            int written = WireFormat.readInt(in);
            first = written == 0 ? first : written - 1;
            add(first, WireFormat.readInt(in));
        }
    }

    interface Visitor {
        void visit(int first, int second);
    }
}
