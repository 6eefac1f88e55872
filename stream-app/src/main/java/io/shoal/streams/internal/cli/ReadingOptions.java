package io.shoal.streams.internal.cli;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.GraphFile;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;

/** All the flags that say how files become events, for a command that builds the graph itself. */
final class ReadingOptions {
    @Mixin
    private FileOptions files = new FileOptions();

    @Mixin
    private FieldOptions fields = new FieldOptions();

    @Mixin
    private RecordOptions records = new RecordOptions();

    GraphFile open(List<String> paths, EventDefaults defaults, GraphSettings graph, @Nullable String vertexAttribute) {
        return open(paths, defaults, settings(), graph, vertexAttribute);
    }

    RecordSettings settings() {
        return fields.addTo(records.settings());
    }

    /** With {@link #settings()} that the command has added to. */
    GraphFile open(
            List<String> paths,
            EventDefaults defaults,
            RecordSettings settings,
            GraphSettings graph,
            @Nullable String vertexAttribute) {
        if (vertexAttribute != null && !(settings.sourcePrefix() + settings.targetPrefix()).isEmpty()) {
            throw new UsageException(
                    "--truth-attribute labels the file's own ids, which a prefix changes; use --truth");
        }
        return files.open(paths, defaults, settings, graph, vertexAttribute);
    }

    Map<String, List<String>> labels(String path) {
        return files.labels(path);
    }
}
