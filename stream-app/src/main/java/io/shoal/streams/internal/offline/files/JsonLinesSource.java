package io.shoal.streams.internal.offline.files;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.JsonTree;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.RecordDecoder;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Records from JSON Lines, by the rules of the input topic. The first object shows what the fields are called. */
final class JsonLinesSource implements EdgeSource {
    private final Input input;
    private final Lines lines;
    private final EventDefaults defaults;
    private final Map<Column, String> chosen;
    private final RecordSettings settings;
    private final FieldWatch watch;
    private @Nullable RecordReader reader;
    /** Why the fields cannot be told. It holds for every line. */
    private @Nullable BadEventException refusal;

    private String description = "JSON Lines";

    JsonLinesSource(
            Input input, ReadOptions options, EventDefaults defaults, RecordSettings settings, FieldWatch watch) {
        this.defaults = defaults;
        this.input = input;
        this.settings = settings;
        this.watch = watch;
        lines = input.lines();
        chosen = options.columns().names();
    }

    @Override
    public @Nullable List<Update> next() {
        while (lines.next()) {
            if (!lines.isBlank() && !lines.startsWithCommentMark() && !lines.isCodeFence() && !isTombstone()) {
                return read();
            }
        }
        return null;
    }

    @Override
    public long line() {
        return lines.number();
    }

    @Override
    public Datum fields() {
        try {
            return parse(lines);
        } catch (BadEventException notJson) {
            return Datum.Null.VALUE;
        }
    }

    @Override
    public String describe() {
        return description;
    }

    /** A console consumer prints one after each of Debezium's deletes, which has said it all. */
    private boolean isTombstone() {
        return settings.envelope() == Envelope.DEBEZIUM && lines.text().strip().equals("null");
    }

    private List<Update> read() {
        try {
            RecordReader with = reader == null ? start() : reader;
            List<Update> updates =
                    with.readJson(lines.buffer(), lines.start(), lines.end() - lines.start(), defaults.time());
            List<GraphEvent> events = updates.isEmpty() ? List.of() : Update.eventsOf(updates);
            if (!events.isEmpty() && with.hadTimestamp()) {
                defaults.timed(events.get(events.size() - 1).event().time());
            } else if (!events.isEmpty()) {
                defaults.untimed();
            }
            return updates;
        } catch (BadEventException e) {
            String text = lines.text().strip();
            boolean whole = text.endsWith("}") || text.endsWith("]");
            throw lines.badRow(FileReport.inFileFlags(String.valueOf(e.getMessage()))
                    + (whole ? "" : ". If the file is one JSON document, use --format json"));
        }
    }

    private RecordReader start() {
        if (refusal != null) {
            throw refusal;
        }
        List<Datum> objects = objectsOf(lines);
        List<String> keys = !objects.isEmpty() && objects.get(0) instanceof Datum.Struct first
                ? first.fields().keySet().stream().limit(FileLimits.MAX_CELLS).toList()
                : List.of();
        try {
            RecordReader started =
                    new RecordReader(named(keys, objects), new RecordDecoder(null), watch, defaults.graph());
            // A record with no fields, such as a delete, shows nothing, so the next is asked again.
            reader = keys.isEmpty() ? null : started;
            return started;
        } catch (BadEventException e) {
            refusal = e;
            throw e;
        } catch (IllegalArgumentException e) {
            throw lines.failure(e.getMessage() + "; name the fields with --columns source=NAME,target=NAME");
        }
    }

    /** The settings, with a path for each part. */
    private RecordSettings named(List<String> keys, List<Datum> objects) {
        List<Column> guessed = needsGuess(keys)
                ? FieldGuess.columns(keys, Map.of(), count -> firstRows(keys, objects, count))
                : List.of();
        RecordSettings.Builder builder = settings.toBuilder();
        List<String> ignored = new ArrayList<>(keys);
        description = "JSON Lines";
        for (Part part : Part.values()) {
            Column column = Column.of(part);
            boolean isEnd = part == Part.SOURCE || part == Part.TARGET;
            int index = guessed.contains(column)
                    ? guessed.indexOf(column)
                    : ColumnNames.keys(keys).indexOf(part.toString());
            boolean usual = index < 0 || (keys.contains(part.toString()) && !(isEnd && guessed.contains(column)));
            String name = chosen.getOrDefault(column, usual ? part.toString() : keys.get(index));
            if (name.equals(ColumnChoice.NO_COLUMN) || (!chosen.containsKey(column) && chosen.containsValue(name))) {
                builder.field(part, RecordSettings.NO_FIELD);
                continue;
            }
            if (!name.equals(part.toString())) {
                builder.field(part, name);
                description += "; " + part + " from " + SafeText.quoted(name);
            }
            ignored.removeIf(key -> leadsTo(key, name));
        }
        ReadRules.paths(settings).forEach(path -> ignored.removeIf(key -> leadsTo(key, path)));
        description += ignored.isEmpty() ? "" : "; ignoring " + ColumnNames.list(ignored) + " (see --columns)";
        return builder.build();
    }

    private boolean needsGuess(List<String> keys) {
        boolean hasSource = keys.contains("source") || chosen.containsKey(Column.SOURCE);
        boolean hasTarget = keys.contains("target") || chosen.containsKey(Column.TARGET);
        if (hasSource && hasTarget) {
            return false;
        }
        // An op may need no ends, and then the other fields are not to be taken for them.
        return EndNames.pair(keys) != null
                || (!hasSource
                        && !chosen.containsKey(Column.TARGET)
                        && !keys.contains("op")
                        && new EdgeHeader(input).namesFields(keys));
    }

    private List<List<String>> firstRows(List<String> keys, List<Datum> ofThisLine, int count) {
        List<Datum> objects = new ArrayList<>(ofThisLine);
        for (Lines ahead = lines.ahead(count - 1, FileLimits.MAX_LINE_BYTES); ahead.next(); ) {
            objects.addAll(objectsOrNone(ahead));
        }
        return objects.stream()
                .limit(count)
                .map(object -> keys.stream().map(key -> text(object.get(key))).toList())
                .toList();
    }

    /** A bad line is reported when reading comes to it. */
    private List<Datum> objectsOrNone(Lines line) {
        try {
            return objectsOf(line);
        } catch (BadEventException e) {
            return List.of();
        }
    }

    private List<Datum> objectsOf(Lines line) {
        return RecordReader.objectsIn(parse(line), settings.envelope());
    }

    private static Datum parse(Lines line) {
        return JsonTree.parseRecord(line.buffer(), line.start(), line.end() - line.start());
    }

    private static String text(@Nullable Datum value) {
        String text = value == null ? null : value.text();
        return text == null ? "" : text;
    }

    private static boolean leadsTo(String key, String path) {
        return path.equals(key) || path.startsWith(key + ".") || path.startsWith(key + "[]");
    }
}
