package io.shoal.streams.internal.cli;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.RecordSettings.NegativeWeights;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.text.SafeText;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that choose records and shape their edges, in a topic or a file. */
final class RecordOptions {
    @Option(
            names = "--where",
            paramLabel = "PATH=A,B",
            description =
                    "Read only records with one of these values there; PATH!=A,B for none of them. May be repeated.")
    private List<String> conditions = new ArrayList<>();

    @Option(
            names = "--op-map",
            paramLabel = "VALUE=OP,...",
            description = "What the op field's values mean: add, set, subtract, remove, remove-vertex or remove-graph.")
    private @Nullable String opMap;

    @Option(
            names = "--id-field",
            paramLabel = "PATH,...",
            description = "Each record is the latest version of the row with this id; @key is the record's key.")
    private @Nullable String idFields;

    @Option(
            names = "--envelope",
            paramLabel = "connect|debezium",
            description = "The records are Kafka Connect's JSON with schemas, or Debezium's changes.")
    private Envelope envelope = Envelope.NONE;

    @Option(names = "--source-prefix", paramLabel = "TEXT", description = "Put before each source's id.")
    private String sourcePrefix = "";

    @Option(names = "--target-prefix", paramLabel = "TEXT", description = "Put before each target's id.")
    private String targetPrefix = "";

    @Option(
            names = "--list-separator",
            paramLabel = "CHARS",
            description = "A source or target is a list, cut at any of these characters.")
    private String listSeparators = "";

    @Option(
            names = "--exclude-vertex",
            paramLabel = "ID",
            description = "Leave out this vertex's edges. May be repeated.")
    private List<String> excluded = new ArrayList<>();

    @Option(
            names = "--negative-weights",
            paramLabel = "WHAT",
            description = "refuse, skip or subtract. Default: refuse.")
    private NegativeWeights negativeWeights = NegativeWeights.REFUSE;

    @Option(
            names = "--max-time-jump",
            paramLabel = "SPAN",
            description =
                    "An event further ahead of its graph's time is a bad record, unless most of the next ten are too.")
    private @Nullable Duration maxTimeJump;

    RecordSettings settings() {
        try {
            RecordSettings.Builder builder = RecordSettings.builder()
                    .envelope(envelope)
                    .sourcePrefix(sourcePrefix)
                    .targetPrefix(targetPrefix)
                    .listSeparators(listSeparators)
                    .negativeWeights(negativeWeights);
            conditions.forEach(condition -> builder.where(condition(condition)));
            excluded.forEach(builder::excludeVertex);
            Optional.ofNullable(opMap).ifPresent(pairs -> mapOps(pairs, builder));
            Optional.ofNullable(idFields).ifPresent(paths -> builder.idFields(items(paths)));
            Optional.ofNullable(maxTimeJump).ifPresent(builder::maxTimeJump);
            return builder.build();
        } catch (IllegalArgumentException e) {
            throw new UsageException("--" + e.getMessage(), e);
        }
    }

    private static RecordSettings.Condition condition(String text) {
        int equals = text.indexOf('=');
        if (equals < 0) {
            throw new UsageException("--where takes PATH=A,B or PATH!=A,B, but is " + SafeText.quoted(text));
        }
        boolean negated = text.startsWith("!=", equals - 1);
        String path = text.substring(0, negated ? equals - 1 : equals).strip();
        return new RecordSettings.Condition(path, negated, new LinkedHashSet<>(items(text.substring(equals + 1))));
    }

    private static void mapOps(String pairs, RecordSettings.Builder builder) {
        for (String pair : items(pairs)) {
            int equals = pair.lastIndexOf('=');
            if (equals < 0) {
                throw new UsageException("--op-map takes VALUE=OP,..., but has " + SafeText.quoted(pair));
            }
            try {
                builder.mapOp(
                        pair.substring(0, equals).strip(),
                        EventFields.operation(pair.substring(equals + 1).strip()));
            } catch (BadEventException e) {
                throw new UsageException("--op-map: " + e.getMessage(), e);
            }
        }
    }

    private static List<String> items(String list) {
        return Stream.of(list.split(",", -1)).map(String::strip).toList();
    }
}
