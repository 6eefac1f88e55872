package io.shoal.model.internal.graph;

import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * A short list of longs that can be packed once it is complete. Each is then kept as its distance from the least, without
 * the high and low bits that are 0 in all of them (a <em>frame of reference</em>). Any value can be read or replaced in
 * place.
 */
final class PackedLongs {
    private long[] words = LongArrays.EMPTY_ARRAY;
    private long base;
    private int shift;
    private int width = Long.SIZE;
    private int size;

    /** Only before {@link #pack}. */
    void add(long value) {
        if (size == words.length) {
            words = LongArrays.forceCapacity(words, Math.max(4, 4 * size), size);
        }
        words[size++] = value;
    }

    long get(int index) {
        if (width == 0) {
            return base;
        }
        int bit = index * width;
        int word = bit / Long.SIZE;
        int offset = bit % Long.SIZE;
        long bits = words[word] >>> offset;
        if (offset + width > Long.SIZE) {
            bits |= words[word + 1] << (Long.SIZE - offset);
        }
        return base + ((bits & mask()) << shift);
    }

    void set(int index, long value) {
        long bits = (value - base) >>> shift;
        if (base + ((bits & mask()) << shift) != value) {
            // Without a frame the width can only grow, so the list is rewritten 64 times at most.
            long[] values = toArray();
            values[index] = value;
            fill(values, 0, 0, bitsAbove(0, values));
        } else if (width > 0) {
            write(index, bits);
        }
    }

    /** Packs this list, and returns an empty one that takes over the room that it had. */
    PackedLongs pack() {
        PackedLongs next = new PackedLongs();
        next.words = words;
        long[] values = words.length == size ? words : toArray();
        long least = Long.MAX_VALUE;
        for (long value : values) {
            least = Math.min(least, value);
        }
        long used = bitsAbove(least, values);
        fill(values, least, used == 0 ? 0 : Long.numberOfTrailingZeros(used), used);
        return next;
    }

    /** The bits that each value takes. */
    int width() {
        return width;
    }

    private static long bitsAbove(long base, long[] values) {
        long used = 0;
        for (long value : values) {
            used |= value - base;
        }
        return used;
    }

    private long[] toArray() {
        long[] values = new long[size];
        for (int index = 0; index < size; index++) {
            values[index] = get(index);
        }
        return values;
    }

    private void fill(long[] values, long base, int shift, long usedBits) {
        this.base = base;
        this.shift = shift;
        width = Long.SIZE - Long.numberOfLeadingZeros(usedBits >>> shift);
        words = new long[(size * width + Long.SIZE - 1) / Long.SIZE];
        long pending = 0;
        int offset = 0;
        int word = 0;
        for (int index = 0; width > 0 && index < size; index++) {
            long bits = (values[index] - base) >>> shift;
            pending |= bits << offset;
            offset += width;
            if (offset >= Long.SIZE) {
                words[word++] = pending;
                offset -= Long.SIZE;
                pending = offset == 0 ? 0 : bits >>> (width - offset);
            }
        }
        if (offset > 0) {
            words[word] = pending;
        }
    }

    private void write(int index, long bits) {
        int bit = index * width;
        int word = bit / Long.SIZE;
        int offset = bit % Long.SIZE;
        words[word] = (words[word] & ~(mask() << offset)) | (bits << offset);
        if (offset + width > Long.SIZE) {
            int written = Long.SIZE - offset;
            words[word + 1] = (words[word + 1] & ~(mask() >>> written)) | (bits >>> written);
        }
    }

    private long mask() {
        return width == 0 ? 0 : -1L >>> (Long.SIZE - width);
    }
}
