package io.shoal.streams.internal.cli;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.codec.FieldNames;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where a record has the parts of an edge event. */
final class FieldOptions {
    private static final String OPTIONAL = "; - for none.";

    @Option(
            names = "--source-field",
            paramLabel = "PATH",
            description =
                    "The source's field: a.b is b inside a, and a[].b is b in each item of the list a. Default: source.")
    private @Nullable String source;

    @Option(names = "--target-field", paramLabel = "PATH", description = "Default: target.")
    private @Nullable String target;

    @Option(names = "--weight-field", paramLabel = "PATH", description = "Default: weight" + OPTIONAL)
    private @Nullable String weight;

    @Option(names = "--op-field", paramLabel = "PATH", description = "Default: op" + OPTIONAL)
    private @Nullable String op;

    @Option(names = "--timestamp-field", paramLabel = "PATH", description = "Default: timestamp" + OPTIONAL)
    private @Nullable String timestamp;

    @Option(names = "--graph-field", paramLabel = "PATH", description = "Default: graph" + OPTIONAL)
    private @Nullable String graph;

    RecordSettings addTo(RecordSettings settings) {
        RecordSettings.Builder builder = settings.toBuilder();
        try {
            for (Part part : Part.values()) {
                Optional.ofNullable(path(part)).ifPresent(path -> builder.field(part, path));
            }
            RecordSettings named = builder.build();
            FieldNames.of(named);
            return named;
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }

    private @Nullable String path(Part part) {
        return switch (part) {
            case SOURCE -> source;
            case TARGET -> target;
            case WEIGHT -> weight;
            case OP -> op;
            case TIMESTAMP -> timestamp;
            case GRAPH -> graph;
        };
    }
}
