package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.Locale;

/**
 * Bounds what one record may decode to. A null or an absent field takes no bytes, so a few bytes could otherwise stand
 * for billions of values.
 */
final class ValueBudget {
    private static final int BASE_VALUES = 20_000;
    private static final int VALUES_PER_BYTE = 100;
    private static final int MAX_VALUES = 1_000_000;

    private final int bytes;
    private final long limit;
    private long spent;

    ValueBudget(int bytes) {
        this.bytes = bytes;
        limit = Math.min(MAX_VALUES, BASE_VALUES + (long) VALUES_PER_BYTE * bytes);
    }

    /** Pays for the members of a container, which is at this depth, before they are read. */
    void spend(long values, int depth) {
        if (depth > Datum.MAX_DEPTH) {
            throw new BadEventException("the record is nested deeper than the limit of " + Datum.MAX_DEPTH);
        } else if (values < 0 || values > limit - spent) {
            throw new BadEventException(String.format(
                    Locale.ROOT, "the record has more than the limit of %,d values for its %,d bytes", limit, bytes));
        }
        spent += values;
    }
}
