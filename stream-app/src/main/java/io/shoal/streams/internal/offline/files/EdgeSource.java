package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.GraphEvent;
import org.jspecify.annotations.Nullable;

/** The events of a file of one format. */
interface EdgeSource {
    /** The next event; null at the end. */
    @Nullable
    GraphEvent next();

    /** Whether the file gives times, as far as it has been read. */
    boolean hasTimes();

    /** The format and where each part of an event is found. Asked once the first event has been read. */
    String describe();
}
