package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.codec.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Watches that the records have the fields that were named, and that some match. An instance's readers share it. */
public final class FieldWatch {
    private final ReadReport report;
    private final RecordSettings settings;
    private final List<Named> parts = new ArrayList<>();
    private final List<Named> labels = new ArrayList<>();
    private final List<Named> conditions = new ArrayList<>();
    private final Expectation match;
    private volatile boolean partsFound;

    public FieldWatch(RecordSettings settings, ReadReport report) {
        this.settings = settings;
        this.report = report;
        settings.fields().forEach((part, path) -> {
            if (!path.equals(RecordSettings.NO_FIELD)) {
                parts.add(named(path, "--" + part + "-field", effectOfNo(part)));
            }
        });
        settings.labelFields()
                .forEach((end, path) -> labels.add(named(path, "--" + end + "-label-field", "it gives no labels")));
        for (RecordSettings.Condition condition : settings.conditions()) {
            if (!condition.values().contains("")) {
                String effect = condition.negated() ? "that condition leaves nothing out" : "nothing is read";
                conditions.add(named(condition.path(), "--where", effect));
            }
        }
        match = new Expectation(Misread.NO_MATCH, report);
    }

    public ReadReport report() {
        return report;
    }

    /** Warns now of what is still missing: for the end of a file. */
    public void settle() {
        Stream.of(conditions, parts, labels)
                .flatMap(List::stream)
                .forEach(named -> named.expectation().settle());
        match.settle();
    }

    /** Whether some record has had each of the named parts, so that no more need be looked at. */
    boolean hasFoundParts() {
        return partsFound;
    }

    /** A record from which edges are to be taken. */
    void read(Scope scope) {
        readLabels(scope);
        if (partsFound) {
            return;
        }
        parts.forEach(named -> named.seek(scope));
        partsFound = parts.stream().noneMatch(named -> named.expectation().isOpen());
        String source = settings.fields().getOrDefault(Part.SOURCE, "");
        if (settings.idFields().isEmpty()
                && source.matches("(payload\\.)?after\\..*")
                && DebeziumChange.isIn(scope.fields())) {
            report.doubt(
                    Misread.UNWRAPPED_CHANGES,
                    () -> "the records are Debezium's changes, but each is read as an event of its own, so a corrected"
                            + " row counts twice and a deleted one stays; use --envelope debezium");
        }
    }

    /** The same, in a format that finds the other parts by itself. */
    public void readLabels(Scope scope) {
        labels.forEach(named -> named.seek(scope));
    }

    /** A record that has been held against the conditions. */
    void filtered(Scope scope, RecordSettings.@Nullable Condition failed) {
        conditions.forEach(named -> named.seek(scope));
        if (failed == null) {
            match.meet();
        } else if (match.isOpen()) {
            match.miss(() -> {
                List<Datum> found = new FieldPath(failed.path(), true).findAll(scope);
                String text = found.isEmpty() ? null : found.get(0).text();
                return "no record so far matches --where, so the graph gets nothing; the first fails "
                        + quote(failed.toString()) + (text == null ? "" : ", as it has " + quote(text));
            });
        }
    }

    private Named named(String path, String flag, String effect) {
        return new Named(new FieldPath(path, true), flag, effect, new Expectation(Misread.MISSING_FIELD, report));
    }

    private static String effectOfNo(Part part) {
        String unless = " (--" + part + "-field - says that there is none)";
        return switch (part) {
            case SOURCE, TARGET -> "there are no edges";
            case WEIGHT -> "every weight is 1" + unless;
            case OP -> "every op is add" + unless;
            case TIMESTAMP -> "events lack their own times" + unless;
            case GRAPH -> "all is one graph" + unless;
        };
    }

    private record Named(FieldPath path, String flag, String effect, Expectation expectation) {
        void seek(Scope scope) {
            if (!expectation.isOpen()) {
                return;
            }
            if (path.isIn(scope)) {
                expectation.meet();
            } else if (!path.isInEmptyList(scope)) {
                expectation.miss(() ->
                        "no record so far has the field " + quote(path.toString()) + " that " + flag + " names, so "
                                + effect + FieldSurvey.of(scope.fields()).hint(path.toString()));
            }
        }
    }
}
