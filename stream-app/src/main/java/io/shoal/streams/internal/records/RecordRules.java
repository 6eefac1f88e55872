package io.shoal.streams.internal.records;

import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Condition;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Decides what an object says, in a topic or a file: whether it is read at all, and of which row it is a version. Its
 * methods throw {@link BadEventException}. An instance serves one thread.
 */
public final class RecordRules {
    private final Map<Condition, FieldPath> conditions = new LinkedHashMap<>();
    private final @Nullable RowIds rowIds;
    private final FieldWatch watch;

    public RecordRules(RecordSettings settings, FieldWatch watch) {
        this.watch = watch;
        settings.conditions().forEach(condition -> conditions.put(condition, new FieldPath(condition.path(), true)));
        rowIds = settings.idFields().isEmpty() ? null : new RowIds(settings.idFields());
    }

    /** Whether every object is read, and stands for itself, so that its fields need not be shown here. */
    public boolean passesAll() {
        return conditions.isEmpty() && rowIds == null;
    }

    /**
     * What an object says; null for nothing. A row that has ceased to match takes back what it gave.
     *
     * @param events asked for only if it is read
     */
    public @Nullable Update apply(Scope scope, Supplier<List<GraphEvent>> events) {
        Condition failed = firstFailed(scope, path -> true);
        watch.filtered(scope, failed);
        if (failed != null) {
            watch.report().skipped(Skip.WHERE);
            String row = rowIds == null ? null : rowIds.find(scope);
            return row == null ? null : new Update(row, List.of());
        }
        List<GraphEvent> given = events.get();
        boolean removesGraph = given.stream().anyMatch(event -> event.event().operation() == Operation.REMOVE_GRAPH);
        if (rowIds == null || (removesGraph && given.size() == 1)) {
            return given.isEmpty() ? null : new Update(null, given);
        }
        if (removesGraph) {
            throw new BadEventException("each record is a row, so remove-graph must be alone in its own");
        }
        return new Update(rowIds.require(scope), given);
    }

    /** What a record with a key and no value says. */
    Update tombstone(Scope scope) {
        if (rowIds == null) {
            throw new BadEventException("the value is null (a tombstone); to remove an edge, send the op remove, or"
                    + " make each record a row with --id-field @key");
        }
        String row = rowIds.findInKey(scope);
        if (row == null) {
            throw new BadEventException("the value is null (a tombstone), and its key does not give the id that"
                    + " --id-field names; where the key is the id, use --id-field @key");
        }
        return new Update(row, List.of());
    }

    /** Says whether a change concerns this graph at all, by the conditions on its envelope, such as its table. */
    boolean concerns(Scope scope) {
        Scope row = Scope.of(scope.fields());
        Scope envelope = Scope.of(scope.envelope());
        Condition failed = firstFailed(envelope, path -> !path.usesKey() && !path.isIn(row) && path.isIn(envelope));
        if (failed != null) {
            watch.filtered(scope, failed);
            watch.report().skipped(Skip.WHERE);
        }
        return failed == null;
    }

    /** Whether a condition is on what Debezium says of a change's origin, such as its table. */
    boolean choosesBySource() {
        return conditions.keySet().stream()
                .anyMatch(condition -> condition.path().startsWith("source."));
    }

    boolean hasRowsByKey() {
        return rowIds != null && rowIds.isInKey();
    }

    boolean usesKey() {
        return rowIds != null || conditions.values().stream().anyMatch(FieldPath::usesKey);
    }

    RowIds rowIds() {
        return Objects.requireNonNull(rowIds);
    }

    private @Nullable Condition firstFailed(Scope scope, Predicate<FieldPath> applies) {
        for (Map.Entry<Condition, FieldPath> each : conditions.entrySet()) {
            Condition condition = each.getKey();
            if (applies.test(each.getValue())
                    && has(each.getValue().findAll(scope), condition.values()) == condition.negated()) {
                return condition;
            }
        }
        return null;
    }

    /** A list has a value if one of its items is that value. */
    private static boolean has(List<Datum> found, Set<String> values) {
        boolean absent = true;
        for (Datum each : found) {
            for (Datum value : FieldPath.itemsOf(each)) {
                absent = false;
                if (values.contains(value.text())) {
                    return true;
                }
            }
        }
        return absent && values.contains("");
    }
}
