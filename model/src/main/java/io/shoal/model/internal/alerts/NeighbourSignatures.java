package io.shoal.model.internal.alerts;

import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * Guesses, in a few instructions per link, where a dense group is forming. Each vertex has a 64-bit Bloom filter of
 * its latest neighbours. In a dense group, two successive neighbours of a member have many neighbours in common. That
 * holds also where the group has two sides and no triangles, as when accounts all rate the same products.
 */
final class NeighbourSignatures {
    /** The two latest neighbours share more neighbours than chance explains. */
    static final int ALIKE = 1;

    /** The vertex has made more links than a filter can tell apart, so it needs a closer look now and then. */
    static final int BUSY = 2;

    static final int PLAIN = 0;

    private static final int FULL_BITS = 32;
    private static final long GOLDEN_RATIO = 0x9E37_79B9_7F4A_7C15L;

    private final int minShared;

    /** Two longs per vertex: its own filter, and a copy of its latest neighbour's. */
    private long[] filters = LongArrays.EMPTY_ARRAY;

    NeighbourSignatures(int minShared) {
        this.minShared = minShared;
    }

    void ensureCapacity(int slots) {
        filters = LongArrays.grow(filters, 2 * slots);
    }

    /** Empties the filters of a vertex whose recent degree is 0. It has no branch, so cache misses can overlap. */
    void clearIfIdle(int vertex, int degree) {
        long kept = -degree >> (Integer.SIZE - 1);
        filters[2 * vertex] &= kept;
        filters[2 * vertex + 1] &= kept;
    }

    /** Notes a new neighbour of a vertex, and tells how the vertex looks now. */
    int meet(int vertex, int neighbour) {
        long latest = filters[2 * neighbour] & ~bit(vertex);
        long previous = filters[2 * vertex + 1];
        long own = filters[2 * vertex] | bit(neighbour);
        boolean full = Long.bitCount(own) > FULL_BITS;
        filters[2 * vertex] = full ? 0 : own;
        filters[2 * vertex + 1] = latest;
        return alike(latest, previous) ? ALIKE : full ? BUSY : PLAIN;
    }

    /** Whether the bits shared beyond chance are at least a quarter of the fuller filter's. */
    private boolean alike(long one, long other) {
        int shared = Long.bitCount(one & other);
        if (shared < minShared) {
            return false;
        }
        int oneBits = Long.bitCount(one);
        int otherBits = Long.bitCount(other);
        return Long.SIZE * shared - oneBits * otherBits >= Long.SIZE / 4 * Math.max(oneBits, otherBits);
    }

    private static long bit(int vertex) {
        // Mixed twice: after one multiplication, vertices with evenly spaced slots would share bits.
        long hash = vertex * GOLDEN_RATIO;
        return 1L << (((hash ^ (hash >>> Integer.SIZE)) * GOLDEN_RATIO) >>> 58);
    }
}
