package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.text.SafeText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Watches for ids that are not what they seem. An instance serves one thread. */
final class IdWatch {
    private static final Set<String> NULLS = Set.of(
            "NULL",
            "null",
            "Null",
            "\\N",
            "None",
            "none",
            "NONE",
            "nil",
            "NIL",
            "-",
            "NaN",
            "nan",
            "NA",
            "N/A",
            "n/a",
            "#N/A",
            "<NA>",
            "<null>",
            "(null)",
            "<nil>",
            "undefined");
    private static final int LONGEST_NULL = 9;

    /** Sides that share their numbers show it early, and watching for ever would take memory without end. */
    private static final int WATCHED_EDGES = 10_000;

    private final ReadReport report;
    private final ListIds lists = new ListIds();
    private final Set<String> sources = new HashSet<>();
    private final Set<String> targets = new HashSet<>();
    private String sides = "";
    private int edgesToWatch;

    IdWatch(ReadReport report) {
        this.report = report;
    }

    /** Also watches for a number on both sides, if their names are those of different things. */
    void nameSides(String source, String target) {
        if (SideNames.areDifferentThings(source, target)) {
            sides = quote(source) + " and " + quote(target);
            edgesToWatch = WATCHED_EDGES;
        }
    }

    /** The ids of an edge, before any prefix. */
    void watch(String source, String target) {
        watch(source);
        watch(target);
        if (edgesToWatch > 0) {
            watchSides(source, target);
        }
    }

    private void watch(String id) {
        if (id.length() <= LONGEST_NULL
                && !id.isEmpty()
                && !EventFields.isDigit(id.charAt(id.length() - 1))
                && NULLS.contains(id)) {
            report.doubt(
                    Misread.NULL_ID,
                    () -> "the id " + quote(id) + " looks like NULL, a missing value, but is read as one vertex that"
                            + " joins all who have it; to leave such edges out, use --exclude-vertex "
                            + SafeText.quoted(id)
                            + ", with the side's prefix if it has one");
        }
        if (lists.isList(id)) {
            report.doubt(
                    Misread.LIST_ID,
                    () -> "the id " + quote(id) + " looks like a list, but is read as one vertex; to give each item"
                            + " its own edge, use --list-separator "
                            + SafeText.forShell(ListIds.separatorsOf(List.of(id))));
        }
    }

    private void watchSides(String source, String target) {
        edgesToWatch--;
        if (EventFields.isDigits(source, EdgeEvent.MAX_ID_BYTES)
                && EventFields.isDigits(target, EdgeEvent.MAX_ID_BYTES)) {
            sources.add(source);
            targets.add(target);
            if (targets.contains(source) || sources.contains(target)) {
                String shared = targets.contains(source) ? source : target;
                edgesToWatch = 0;
                report.doubt(
                        Misread.SHARED_NUMBERS,
                        () -> sides + " are named like different things, but both have the number " + quote(shared)
                                + ", which is read as one vertex; to keep them apart, use --source-prefix and --target-prefix");
            }
        }
        if (edgesToWatch == 0) {
            sources.clear();
            targets.clear();
        }
    }
}
