package io.shoal.streams.internal.cli;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a record has the labels of an edge's ends, for the commands that lead to the API. */
final class LabelOptions {
    @Option(
            names = "--source-label-field",
            paramLabel = "PATH",
            description = "A name to show for the source. The latest wins.")
    private @Nullable String source;

    @Option(names = "--target-label-field", paramLabel = "PATH", description = "The same for the target.")
    private @Nullable String target;

    RecordSettings addTo(RecordSettings settings) {
        RecordSettings.Builder builder = settings.toBuilder();
        try {
            Optional.ofNullable(source).ifPresent(path -> builder.labelField(Part.SOURCE, path));
            Optional.ofNullable(target).ifPresent(path -> builder.labelField(Part.TARGET, path));
            return builder.build();
        } catch (IllegalArgumentException e) {
            throw new UsageException("--" + e.getMessage(), e);
        }
    }
}
