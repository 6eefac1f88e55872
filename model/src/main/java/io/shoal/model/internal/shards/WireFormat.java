package io.shoal.model.internal.shards;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.StateException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntCollection;

/** Versions, vertices, labels and counts within messages and stored records. */
public final class WireFormat {
    private WireFormat() {}

    /** Reads the version that opens a format, and refuses any above the one that this release writes. */
    public static long checkVersion(ByteReader in, int known, String what) {
        long version = in.readCount();
        if (version < 1) {
            throw StateException.damaged(what + " has no format version");
        }
        if (version > known) {
            throw new StateException(what + " has format version " + version
                    + ", from a newer release of Shoal; this release reads up to version " + known);
        }
        return version;
    }

    /** Arrays keep two values for a vertex or a label, so twice the number must be an int too. */
    static int readInt(ByteReader in) {
        return in.readCount(Integer.MAX_VALUE / 2 - 1);
    }

    static void writeInts(ByteWriter out, IntCollection values) {
        out.writeCount(values.size());
        values.forEach((int value) -> out.writeCount(value));
    }

    static IntArrayList readInts(ByteReader in) {
        IntArrayList values = new IntArrayList();
        for (int left = readInt(in); left > 0; left--) {
            values.add(readInt(in));
        }
        return values;
    }
}
