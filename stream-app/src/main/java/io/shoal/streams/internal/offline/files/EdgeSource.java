package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.GraphEvent;
import org.jspecify.annotations.Nullable;

/** The events of a file of one format. */
interface EdgeSource {
    /** The next event; null at the end. */
    @Nullable
    GraphEvent next();

    /** Whether the file has a place for times, even if no event has filled it yet. */
    default boolean hasTimeColumn() {
        return false;
    }

    /** The format and where each part of an event is found. Asked once the first event has been read. */
    String describe();
}
