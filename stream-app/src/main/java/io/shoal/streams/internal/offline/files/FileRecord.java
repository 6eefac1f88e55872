package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row, line or edge of a file.
 *
 * @param updates what it says; none if it is skipped or bad
 * @param fault why it is bad; null if it is not
 */
public record FileRecord(
        String file,
        long line,
        Datum fields,
        List<Update> updates,
        @Nullable String fault) {}
