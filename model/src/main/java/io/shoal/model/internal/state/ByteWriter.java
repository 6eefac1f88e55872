package io.shoal.model.internal.state;

import it.unimi.dsi.fastutil.bytes.ByteArrays;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;

/** Writes the compact values that {@link ByteReader} reads. */
public final class ByteWriter {
    private byte[] bytes = new byte[64];
    private int size;

    /** Seven bits to a byte, low bits first; a negative number takes ten bytes. */
    public void writeCount(long value) {
        bytes = ByteArrays.grow(bytes, size + 10);
        long rest = value;
        while ((rest & ~0x7FL) != 0) {
            bytes[size++] = (byte) (rest | 0x80);
            rest >>>= 7;
        }
        bytes[size++] = (byte) rest;
    }

    public void writeSigned(long value) {
        writeCount((value << 1) ^ (value >> 63));
    }

    /** Exact. With its bytes reversed a round number is a small count, so 1 takes three bytes and 2 takes one. */
    public void writeDouble(double value) {
        writeCount(Long.reverseBytes(Double.doubleToLongBits(value)));
    }

    public void writeString(String value) {
        int length = value.length();
        if (length < 0x80) {
            // Most ids are short and ASCII, and need no copy on their way.
            bytes = ByteArrays.grow(bytes, size + 1 + length);
            int all = 0;
            for (int index = 0; index < length; index++) {
                all |= value.charAt(index);
                bytes[size + 1 + index] = (byte) value.charAt(index);
            }
            if (all < 0x80) {
                bytes[size] = (byte) length;
                size += 1 + length;
                return;
            }
        }
        writeBytes(value.getBytes(StandardCharsets.UTF_8));
    }

    /** Its length, then the bytes. */
    public void writeBytes(byte[] value) {
        writeCount(value.length);
        bytes = ByteArrays.grow(bytes, size + value.length);
        System.arraycopy(value, 0, bytes, size, value.length);
        size += value.length;
    }

    public int size() {
        return size;
    }

    public byte[] toByteArray() {
        return Arrays.copyOf(bytes, size);
    }
}
