package io.shoal.streams.internal.offline.files;

import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.records.EdgeShaper;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.LabelFields;
import io.shoal.streams.internal.records.RecordRules;
import io.shoal.streams.internal.records.Scope;
import io.shoal.streams.internal.records.Update;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;

/** Holds a file's records to the rules of a topic's, where the format has its own way to find an edge's parts. */
final class Shaping {
    private final RecordSettings settings;
    private final EdgeShaper shaper;
    private final RecordRules rules;
    private final LabelFields labels;
    private final FieldWatch watch;

    Shaping(RecordSettings settings, FieldWatch watch) {
        this.settings = settings;
        this.watch = watch;
        labels = new LabelFields(settings);
        shaper = new EdgeShaper(settings, watch.report());
        rules = new RecordRules(settings, watch);
    }

    /** Cells or attributes as a record's fields. */
    static Datum fields(Map<String, String> values) {
        Map<String, Datum> fields = new LinkedHashMap<>();
        values.forEach((name, value) -> fields.put(name, field(value)));
        return new Datum.Struct(fields);
    }

    static Datum field(String value) {
        return value.isEmpty() ? Datum.Null.VALUE : new Datum.Text(value);
    }

    EdgeShaper shaper() {
        return shaper;
    }

    /** Whether a condition, a row's id or a label is read from this field. */
    boolean reads(String field) {
        return ReadRules.paths(settings).anyMatch(field::equals);
    }

    boolean mapsOps() {
        return !settings.opMap().isEmpty();
    }

    /** Shoal's own names may have any case, as people type them in a spreadsheet. */
    Operation operation(String value) {
        return shaper.operation(settings.opMap().containsKey(value) ? value : value.toLowerCase(Locale.ROOT));
    }

    /**
     * What a record says, or a {@link BadEventException}.
     *
     * @param fields asked for only if a rule needs them
     * @param edges gives the record's edges to {@link #shaper()}; run only if the record is to be read
     */
    List<Update> updates(Supplier<Datum> fields, Runnable edges) {
        shaper.start();
        if (rules.passesAll() && labels.isEmpty()) {
            edges.run();
            List<GraphEvent> events = shaper.take();
            return events.isEmpty() ? List.of() : List.of(new Update(null, events));
        }
        Scope scope = Scope.of(fields.get());
        Update update = rules.apply(scope, () -> {
            watch.readLabels(scope);
            shaper.label(labels.find(scope, Map.of()));
            edges.run();
            return shaper.take();
        });
        return update == null ? List.of() : List.of(update);
    }
}
