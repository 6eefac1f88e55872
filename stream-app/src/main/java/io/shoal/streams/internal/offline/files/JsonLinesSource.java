package io.shoal.streams.internal.offline.files;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.RecordDecoder;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Events from JSON Lines, by the rules of the input topic. The first object shows what the fields are called. */
final class JsonLinesSource implements EdgeSource {
    private static final List<Column> PARTS =
            List.of(Column.SOURCE, Column.TARGET, Column.WEIGHT, Column.OP, Column.TIMESTAMP, Column.GRAPH);

    private final Input input;
    private final Lines lines;
    private final EventDefaults defaults;
    private final Map<Column, String> chosen;
    private @Nullable RecordReader decoder;
    private String description = "JSON Lines";

    JsonLinesSource(Input input, ReadOptions options, EventDefaults defaults) {
        this.defaults = defaults;
        this.input = input;
        lines = input.lines();
        chosen = options.columns().names();
    }

    @Override
    public @Nullable GraphEvent next() {
        while (lines.next()) {
            if (!lines.isBlank() && !lines.startsWithCommentMark() && !lines.isCodeFence()) {
                decoder = decoder == null ? reader(fieldNames()) : decoder;
                return decode(decoder);
            }
        }
        return null;
    }

    @Override
    public String describe() {
        return description;
    }

    private RecordReader reader(FieldNames names) {
        RecordSettings.Builder builder = RecordSettings.builder();
        for (RecordSettings.Part part : RecordSettings.Part.values()) {
            String name = names.name(part);
            if (!name.equals(part.toString())) {
                builder.field(part, name.startsWith("\0") ? RecordSettings.NO_FIELD : name);
            }
        }
        RecordSettings settings = builder.build();
        FieldWatch watch = new FieldWatch(settings, new ReadReport(input::note, skip -> {}, sign -> {}));
        return new RecordReader(settings, new RecordDecoder(null), watch, defaults.graph());
    }

    private GraphEvent decode(RecordReader with) {
        try {
            List<GraphEvent> events = Update.eventsOf(
                    with.readJson(lines.buffer(), lines.start(), lines.end() - lines.start(), defaults.time()));
            if (events.size() != 1) {
                throw new BadEventException("expected a JSON object, but the value is an array");
            }
            GraphEvent event = events.get(0);
            if (with.hadTimestamp()) {
                defaults.timed(event.event().time());
            } else {
                defaults.untimed();
            }
            return event;
        } catch (BadEventException e) {
            // The decoder advises the processor's flags, and a file has --columns in their place.
            String cause = String.valueOf(e.getMessage());
            throw lines.failure(cause.replaceFirst("set --\\w+-field$", "use --columns source=NAME,target=NAME")
                    + (lines.text().strip().endsWith("}")
                            ? ""
                            : ". If the file is one JSON document, use --format json"));
        }
    }

    private FieldNames fieldNames() {
        List<String> keys = keysOfLine();
        Map<Column, String> names = new EnumMap<>(Column.class);
        EdgeHeader header = new EdgeHeader(input);
        boolean asInTopic = keys.contains("source") || keys.contains("op") || chosen.containsKey(Column.SOURCE);
        List<Column> guessed = !asInTopic && (header.isKnown(keys) || header.standsApart(keys, List.of()))
                ? header.columns(keys, Map.of())
                : List.of();
        for (Column part : PARTS) {
            int index = guessed.contains(part)
                    ? guessed.indexOf(part)
                    : ColumnNames.keys(keys).indexOf(part.toString());
            String name = chosen.getOrDefault(
                    part, index < 0 || keys.contains(part.toString()) ? part.toString() : keys.get(index));
            boolean absent =
                    name.equals(ColumnChoice.NO_COLUMN) || (!chosen.containsKey(part) && chosen.containsValue(name));
            // A name that no field has turns the part off.
            names.put(part, absent ? "\0" + part : name);
            if (!absent && !name.equals(part.toString())) {
                description += "; " + part + " from " + SafeText.quoted(name);
            }
        }
        keys.removeIf(key -> names.values().stream().anyMatch(name -> name.equals(key) || name.startsWith(key + ".")));
        description += keys.isEmpty() ? "" : "; ignoring " + ColumnNames.list(keys) + " (see --columns)";
        List<String> ordered =
                PARTS.stream().map(part -> names.getOrDefault(part, "")).toList();
        try {
            return new FieldNames(
                    ordered.get(0), ordered.get(1), ordered.get(2), ordered.get(3), ordered.get(4), ordered.get(5));
        } catch (IllegalArgumentException e) {
            throw lines.failure(e.getMessage() + "; name the fields with --columns source=NAME,target=NAME");
        }
    }

    private List<String> keysOfLine() {
        List<String> keys = new ArrayList<>();
        try (JsonParser parser = new JsonFactory().createParser(lines.text())) {
            parser.nextToken();
            while (keys.size() < FileLimits.MAX_CELLS && parser.nextToken() == JsonToken.FIELD_NAME) {
                keys.add(parser.currentName());
                parser.nextToken();
                parser.skipChildren();
            }
        } catch (IOException e) {
            // The decoder is about to read the same line, and says what is wrong with it.
            return keys;
        }
        return keys;
    }
}
