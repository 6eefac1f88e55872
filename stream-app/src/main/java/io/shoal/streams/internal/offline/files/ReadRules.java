package io.shoal.streams.internal.offline.files;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import java.util.stream.Stream;

/**
 * How a file's records become a graph's events.
 *
 * @param graph its window and direction decide what is late, and what a changed row takes back
 * @param skipBadRows whether a bad record is reported and passed over, rather than the end of reading
 */
public record ReadRules(RecordSettings records, GraphSettings graph, boolean skipBadRows) {
    public static final ReadRules PLAIN = new ReadRules(RecordSettings.defaults(), GraphSettings.defaults(), false);

    /** Every path that the settings name. */
    public static Stream<String> paths(RecordSettings settings) {
        return Stream.of(
                        settings.fields().values().stream(),
                        settings.labelFields().values().stream(),
                        settings.idFields().stream(),
                        settings.conditions().stream().map(RecordSettings.Condition::path))
                .flatMap(paths -> paths);
    }
}
