package io.shoal.streams.internal.offline.files;

import io.shoal.model.Operation;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Collects the named attributes of one edge after another, and finds the weight and the time among them. */
final class EdgeAttributes {
    private static final List<String> PLAIN_TIMES = List.of("timestamp", "datetime", "date", "time");

    private final Input input;
    private final ReadOptions options;
    private final EventDefaults defaults;
    private final Shaping shaping;
    private final Weights weights;
    private final Map<String, String> values = new LinkedHashMap<>();
    /** The attribute that holds each part: the user's choice, or the first fitting one that an edge had. */
    private final Map<Column, String> attributeByPart = new EnumMap<>(Column.class);

    private @Nullable String description;
    private @Nullable Times times;
    private String lastSource = "";
    private String lastTarget = "";

    EdgeAttributes(Input input, ReadOptions options, EventDefaults defaults, Shaping shaping) {
        this.shaping = shaping;
        this.defaults = defaults;
        this.input = input;
        this.options = options;
        weights = new Weights(options.decimal(), false, List::of);
        attributeByPart.putAll(options.columns().names());
    }

    /** For a table with a header, where the user's names are those of columns. A part that is left out stays so. */
    void forgetChosenNames() {
        attributeByPart.values().removeIf(name -> !name.equals(ColumnChoice.NO_COLUMN));
    }

    /** Begins an edge. */
    void start() {
        values.clear();
        lastSource = "";
        lastTarget = "";
    }

    /** An empty value counts as none. */
    void put(String name, String value) {
        if (values.size() == FileLimits.MAX_CELLS) {
            throw new BadEventException(FileLimits.TOO_MANY_ATTRIBUTES);
        }
        if (!value.isBlank()) {
            values.put(name, value);
        }
    }

    /** What the edge with these ends and the attributes so far says; throws {@link BadEventException}. */
    List<Update> edge(String source, String target) {
        lastSource = source;
        lastTarget = target;
        return shaping.updates(this::fields, () -> add(null, Operation.ADD, source, target, null, null));
    }

    /** The ends and attributes of the last {@link #edge}. */
    Datum fields() {
        Map<String, String> fields = new LinkedHashMap<>();
        fields.put("source", lastSource);
        fields.put("target", lastTarget);
        values.forEach(fields::putIfAbsent);
        return Shaping.fields(fields);
    }

    /**
     * Gives the shaper an edge whose own weight and time, where it has them, go before its attributes'. A null graph is
     * the default one.
     */
    void add(
            @Nullable String graph,
            Operation operation,
            String source,
            String target,
            @Nullable Double ownWeight,
            @Nullable Long ownTime) {
        String weightText = ownWeight != null ? null : value(Column.WEIGHT, FieldGuess.WEIGHTS);
        String timeText = ownTime != null ? null : value(Column.TIMESTAMP, PLAIN_TIMES);
        if (description == null) {
            description = describeFirst();
        }
        double weight = ownWeight == null ? 1 : ownWeight;
        Long time = ownTime;
        Column reading = Column.WEIGHT;
        try {
            weight = weightText == null ? weight : weights.parse(weightText);
            reading = Column.TIMESTAMP;
            if (timeText != null) {
                times = times == null ? new Times(options.dates(), "", List::of, input::note) : times;
                time = times.parse(timeText);
            }
        } catch (BadEventException e) {
            throw withWayOut(e, reading);
        }
        long eventTime = time == null ? defaults.untimed() : defaults.timed(time);
        try {
            shaping.shaper()
                    .add(graph == null ? defaults.graph() : graph, operation, source, target, weight, eventTime);
        } catch (BadEventException e) {
            throw weight < 0 ? withWayOut(e, Column.WEIGHT) : e;
        }
    }

    /** The end of a format's description: what was made of the first edge's attributes. */
    String describe() {
        return description == null ? "" : description;
    }

    private @Nullable String value(Column part, List<String> usualNames) {
        String attribute = attributeByPart.get(part);
        if (attribute == null && !values.isEmpty()) {
            attribute = find(part, usualNames);
            if (attribute != null) {
                attributeByPart.put(part, attribute);
                if (description != null) {
                    input.note("later edges have a " + part + " in " + SafeText.quoted(attribute));
                }
            }
        }
        return attribute == null ? null : values.get(attribute);
    }

    /** An attribute called "value" or "date" may be any text, so it counts only if it looks the part. */
    private @Nullable String find(Column part, List<String> usualNames) {
        List<String> names = new ArrayList<>(values.keySet());
        List<String> keys = ColumnNames.keys(names);
        for (String usual : usualNames) {
            if (keys.contains(usual)) {
                String name = names.get(keys.indexOf(usual));
                String value = values.getOrDefault(name, "").strip();
                if (usual.equals(part.toString())
                        || Sample.isNumber(value)
                        || (part == Column.TIMESTAMP && Times.isDate(value))) {
                    return name;
                }
            }
        }
        return null;
    }

    private String describeFirst() {
        StringBuilder text = new StringBuilder();
        List<String> ignored = new ArrayList<>(values.keySet());
        for (Column part : List.of(Column.WEIGHT, Column.TIMESTAMP)) {
            String attribute = attributeByPart.get(part);
            if (attribute != null && !attribute.equals(ColumnChoice.NO_COLUMN)) {
                text.append("; ").append(part).append(" from ").append(SafeText.quoted(attribute));
                text.append(ignored.remove(attribute) ? "" : ", which the first edge lacks");
            }
        }
        ignored.removeAll(List.of("id", "label", "key"));
        return text + (ignored.isEmpty() ? "" : "; ignoring " + ColumnNames.list(ignored) + " (see --columns)");
    }

    private static BadEventException withWayOut(BadEventException fault, Column part) {
        return new BadEventException(
                fault.getMessage() + ". To read the file without it, use --columns " + part + "=-");
    }
}
