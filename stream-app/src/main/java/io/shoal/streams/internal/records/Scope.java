package io.shoal.streams.internal.records;

import io.shoal.streams.internal.codec.Datum;
import java.util.function.Supplier;

/**
 * Where the paths of one object are sought.
 *
 * @param envelope what lies around a Debezium row, such as {@code source.table}; else null
 * @param key decodes the record's key, which few settings need
 */
public record Scope(Datum fields, Datum envelope, Supplier<Datum> key) {

    /** Fields alone, as in a row of a file. */
    public static Scope of(Datum fields) {
        return new Scope(fields, Datum.Null.VALUE, () -> Datum.Null.VALUE);
    }

    Scope withFields(Datum others) {
        return new Scope(others, envelope, key);
    }
}
