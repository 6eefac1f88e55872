package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.text.SafeText;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

/** Watches for ids that are not what they seem. An instance serves one thread. */
final class IdWatch {
    private static final Set<String> NULLS = Set.of(
            "NULL",
            "null",
            "Null",
            "\\N",
            "None",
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
    private static final Pattern SEPARATOR = Pattern.compile("[,;|]");
    private static final Pattern DIGITS = Pattern.compile("\\d+");

    /** Sides that share their numbers show it early, and watching for ever would take memory without end. */
    private static final int WATCHED_EDGES = 10_000;

    private final ReadReport report;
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
        for (int index = 1; index < id.length(); index++) {
            char separator = id.charAt(index);
            if (separator == ',' || separator == ';' || separator == '|') {
                watchList(id, separator);
                return;
            }
        }
    }

    private void watchList(String id, char separator) {
        if (isList(id)) {
            report.doubt(
                    Misread.LIST_ID,
                    () -> "the id " + quote(id) + " looks like a list, but is read as one vertex; to give each item"
                            + " its own edge, use --list-separator '" + separator + (id.startsWith("[") ? "[]" : "")
                            + "'");
        }
    }

    /** "Smith, John" and "Acme, Inc." are names. Items that are alike, or many, or in brackets, are a list. */
    private static boolean isList(String id) {
        List<String> items = SEPARATOR
                .splitAsStream(id)
                .map(String::strip)
                .filter(item -> !item.isEmpty())
                .toList();
        return items.size() > 1
                && ((id.startsWith("[") && id.endsWith("]"))
                        || id.indexOf(';') > 0
                        || items.stream().allMatch(item -> item.contains("@"))
                        || differOnlyInDigits(items)
                        || (items.size() > 2 && items.stream().noneMatch(item -> item.contains(" "))));
    }

    /** As u1 and u22 do, and the two halves of the one id auth0|5f7 do not. */
    private static boolean differOnlyInDigits(List<String> items) {
        return items.stream()
                        .map(item -> DIGITS.matcher(item).replaceAll("0"))
                        .distinct()
                        .count()
                == 1;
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
