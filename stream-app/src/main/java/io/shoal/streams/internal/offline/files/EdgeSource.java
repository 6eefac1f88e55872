package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The records of a file of one format. */
interface EdgeSource {
    /**
     * What the next record says, which may be nothing; null at the end.
     *
     * @throws BadRowException if the record is bad but the next can be read
     */
    @Nullable
    List<Update> next();

    /** The line of the last record, good or bad. */
    long line();

    /** The fields of the last record, as far as they could be read. */
    Datum fields();

    /** Whether the file has a place for times, even if no event has filled it yet. */
    default boolean hasTimeColumn() {
        return false;
    }

    /** Null if the file is no table. */
    default @Nullable TableLayout layout() {
        return null;
    }

    /** The format and where each part of an event is found. Asked once the first event has been read. */
    String describe();
}
