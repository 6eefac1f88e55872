package io.shoal.model.internal.offline.generate;

import it.unimi.dsi.fastutil.HashCommon;
import java.util.SplittableRandom;

/**
 * The numbers below a limit in a random order, in constant memory. A Feistel network permutes the next power of four,
 * and what falls past the limit is passed over.
 */
final class Shuffle {
    private static final int ROUNDS = 6;

    private final long limit;
    private final int halfBits;
    private final long[] keys;
    private long counter;

    Shuffle(long limit, SplittableRandom random) {
        this.limit = limit;
        halfBits = (Long.SIZE - Long.numberOfLeadingZeros(limit) + 1) / 2;
        keys = random.longs(ROUNDS).toArray();
    }

    /** May be called {@code limit} times. */
    long next() {
        long number;
        do {
            number = permute(counter++);
        } while (number >= limit);
        return number;
    }

    private long permute(long number) {
        long mask = (1L << halfBits) - 1;
        long left = number >>> halfBits;
        long right = number & mask;
        for (long key : keys) {
            long mixed = left ^ (HashCommon.murmurHash3(right + key) & mask);
            left = right;
            right = mixed;
        }
        return left << halfBits | right;
    }
}
