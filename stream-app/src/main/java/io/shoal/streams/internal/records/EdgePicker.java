package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.codec.FieldNames;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Picks the parts of each edge out of a record, and holds them to their types. Paths through one list go through it
 * together, item by item; different lists give every pairing. An instance serves one thread.
 */
final class EdgePicker {
    private static final List<Part> PARTS = List.of(Part.values());
    private static final int SOURCE = PARTS.indexOf(Part.SOURCE);
    private static final int TARGET = PARTS.indexOf(Part.TARGET);
    private static final int WEIGHT = PARTS.indexOf(Part.WEIGHT);
    private static final int OP = PARTS.indexOf(Part.OP);
    private static final int TIMESTAMP = PARTS.indexOf(Part.TIMESTAMP);
    private static final int GRAPH = PARTS.indexOf(Part.GRAPH);

    private final RecordSettings settings;
    private final EdgeShaper shaper;
    private final LabelFields labels;
    private final String defaultGraph;
    private final List<FieldPath> paths = new ArrayList<>();

    /** Each after the lists that it lies in. */
    private final List<FieldPath> lists = new ArrayList<>();

    private final Map<String, Datum> items = new HashMap<>();
    private final @Nullable Datum[] values = new Datum[PARTS.size()];
    private final int[] visits;
    private String lastGraph;
    private boolean hadTimestamp;

    EdgePicker(RecordSettings settings, EdgeShaper shaper, String defaultGraph) {
        this.settings = settings;
        this.shaper = shaper;
        this.defaultGraph = defaultGraph;
        labels = new LabelFields(settings);
        lastGraph = defaultGraph;
        FieldNames names = FieldNames.of(settings);
        for (Part part : PARTS) {
            FieldPath path = new FieldPath(names.name(part), settings.fields().containsKey(part));
            paths.add(path);
            addLists(path.list());
        }
        visits = new int[lists.size()];
        shaper.nameSides(names.source(), names.target());
    }

    /** Whether every part is a single value in the record's own fields, and no more is wanted. */
    boolean isFlat() {
        return lists.isEmpty() && !usesKey() && labels.isEmpty();
    }

    boolean usesKey() {
        return paths.stream().anyMatch(FieldPath::usesKey) || labels.usesKey();
    }

    /** Whether the last edge had a time of its own. */
    boolean hadTimestamp() {
        return hadTimestamp;
    }

    /** Begins a record. */
    void start() {
        Arrays.fill(visits, 0);
        shaper.start();
    }

    void pick(Scope scope, long defaultTime) {
        pick(scope, 0, defaultTime);
    }

    /** Takes one edge from the values of its parts. Says whether its ends were there; if not, it has done nothing. */
    boolean take(@Nullable Datum[] parts, long defaultTime) {
        Operation operation = operation(parts[OP]);
        int ends = shaper.endsOf(operation);
        Datum source = parts[SOURCE];
        Datum target = parts[TARGET];
        if ((ends > 0 && !isGiven(source)) || (ends > 1 && !isGiven(target))) {
            return false;
        }
        Datum time = parts[TIMESTAMP];
        hadTimestamp = isGiven(time);
        shaper.add(
                graph(parts[GRAPH]),
                operation,
                ends > 0 ? id(Part.SOURCE, source) : "",
                ends > 1 ? id(Part.TARGET, target) : "",
                weight(parts[WEIGHT]),
                hadTimestamp ? time(time) : defaultTime);
        return true;
    }

    private void pick(Scope scope, int level, long defaultTime) {
        if (level == lists.size()) {
            for (int part = 0; part < values.length; part++) {
                values[part] = paths.get(part).find(scope, items);
            }
            shaper.label(labels.find(scope, items));
            if (!take(values, defaultTime)) {
                lackEnd(scope, isGiven(values[SOURCE]) ? Part.TARGET : Part.SOURCE);
            }
            return;
        }
        FieldPath list = lists.get(level);
        List<Datum> each = FieldPath.itemsOf(list.find(scope, items));
        visits[level] += Math.max(1, each.size());
        if (visits[level] > EdgeShaper.MAX_EDGES) {
            throw EdgeShaper.tooManyEdges();
        }
        // With no item, what lies in the list is absent: that may be an end, or only a weight.
        for (Datum item : each.isEmpty() ? List.of(Datum.Null.VALUE) : each) {
            items.put(list.toString(), item);
            pick(scope, level + 1, defaultTime);
        }
    }

    private void lackEnd(Scope scope, Part end) {
        FieldPath path = paths.get(PARTS.indexOf(end));
        if (path.list() != null || (shaper.allowsEmptyEnds() && values[PARTS.indexOf(end)] != null)) {
            shaper.noEdge();
            return;
        }
        String hint = FieldSurvey.of(scope.fields()).hint(path.toString());
        if (settings.envelope() == RecordSettings.Envelope.NONE && ConnectEnvelope.wraps(scope.fields())) {
            hint = "; the record has Kafka Connect's wrapper, which --envelope connect or debezium opens";
        }
        throw new BadEventException("the field " + quote(path.toString()) + " is missing or null; if the " + end
                + " has another name, set --" + end + "-field" + hint);
    }

    private Operation operation(@Nullable Datum value) {
        if (!isGiven(value)) {
            return Operation.ADD;
        }
        return shaper.operation(text(Part.OP, value, "a string"));
    }

    private String id(Part end, @Nullable Datum value) {
        if (value instanceof Datum.Numeral number && !number.isInteger()) {
            throw new BadEventException(
                    paths.get(PARTS.indexOf(end)) + " must be a string or an integer, but is the number "
                            + quote(number.text()) + "; put it in quotes to keep it as written");
        }
        return text(end, value, "a string or an integer");
    }

    private double weight(@Nullable Datum value) {
        if (value instanceof Datum.Whole whole) {
            return (double) whole.value();
        }
        return isGiven(value) ? EventFields.weight(text(Part.WEIGHT, value, "a number or a string")) : 1;
    }

    private long time(@Nullable Datum value) {
        return value instanceof Datum.Whole whole && whole.value() >= 0
                ? EventFields.time(whole.value())
                : EventFields.time(text(Part.TIMESTAMP, value, "a number or a string"));
    }

    private String graph(@Nullable Datum value) {
        if (!isGiven(value)) {
            return defaultGraph;
        }
        // Neighbouring events mostly share their graph, and then its string and that string's hash too.
        String name = id(Part.GRAPH, value);
        if (!name.equals(lastGraph)) {
            lastGraph = EventFields.graph(name);
        }
        return lastGraph;
    }

    private String text(Part part, @Nullable Datum value, String allowed) {
        String text = Objects.requireNonNull(value).text();
        if (text == null || (value instanceof Datum.Bool && part != Part.OP)) {
            FieldPath path = paths.get(PARTS.indexOf(part));
            String hint = "";
            if (value instanceof Datum.Items) {
                hint = "; --" + part + "-field " + path + "[] takes each item";
            } else if (part == Part.SOURCE && value.get("connector") != null) {
                hint = "; the record looks like Debezium's, which --envelope debezium reads";
            } else if (value instanceof Datum.Struct) {
                hint = "; --" + part + "-field " + path + ".NAME takes one of its fields";
            }
            throw new BadEventException(path + " must be " + allowed + ", but is " + value.kind() + hint);
        }
        return text;
    }

    private void addLists(@Nullable FieldPath list) {
        if (list != null && lists.stream().noneMatch(known -> known.toString().equals(list.toString()))) {
            addLists(list.list());
            lists.add(list);
        }
    }

    private static boolean isGiven(@Nullable Datum value) {
        return value != null && !(value instanceof Datum.Null);
    }
}
