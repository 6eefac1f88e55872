package io.shoal.model.internal.state;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Reads what a {@link ByteWriter} wrote. Throws {@link StateException} where the bytes cannot be that. */
public final class ByteReader {
    private final byte[] bytes;
    private int position;

    public ByteReader(byte[] bytes) {
        this.bytes = bytes;
    }

    public boolean hasMore() {
        return position < bytes.length;
    }

    public long readCount() {
        long value = 0;
        for (int shift = 0; shift < Long.SIZE && hasMore(); shift += 7) {
            byte next = bytes[position++];
            value |= (next & 0x7FL) << shift;
            if (next >= 0) {
                return value;
            }
        }
        throw StateException.damaged("a number does not end");
    }

    /** A count from 0 to {@code greatest}. */
    public int readCount(int greatest) {
        long value = readCount();
        if (value < 0 || value > greatest) {
            throw StateException.damaged(value + " stands where at most " + greatest + " can");
        }
        return (int) value;
    }

    public long readSigned() {
        long value = readCount();
        return (value >>> 1) ^ -(value & 1);
    }

    public double readDouble() {
        return Double.longBitsToDouble(Long.reverseBytes(readCount()));
    }

    /** A double that is finite and not negative. */
    public double readWeight() {
        double weight = readDouble();
        if (!(weight >= 0 && Double.isFinite(weight))) {
            throw StateException.impossibleWeight();
        }
        return weight;
    }

    public String readString() {
        int start = skipBytes();
        return new String(bytes, start, position - start, StandardCharsets.UTF_8);
    }

    public byte[] readBytes() {
        int start = skipBytes();
        return Arrays.copyOfRange(bytes, start, position);
    }

    /** Returns where they start. */
    private int skipBytes() {
        int length = readCount(bytes.length);
        if (length > bytes.length - position) {
            throw StateException.damaged("a record ends too soon");
        }
        position += length;
        return position - length;
    }
}
