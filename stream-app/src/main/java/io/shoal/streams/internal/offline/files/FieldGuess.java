package io.shoal.streams.internal.offline.files;

import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Chooses the column or field for each part of an edge event, by the names and, where they leave a doubt, the values.
 * An end is never guessed from a {@linkplain Suspects suspect} while another could be meant: that is refused.
 */
public final class FieldGuess {
    static final List<String> WEIGHTS =
            List.of("weight", "weights", "edgeweight", "wt", "w", "value", "count", "strength", "frequency", "freq");
    static final List<String> TIMES = List.of(
            "timestamp", "datetime", "eventtime", "unixtime", "epoch", "ts", "date", "time", "createdat", "t", "when");

    private static final List<String> ROW_NUMBERS = List.of("", "id", "index", "edgeid", "row", "unnamed0", "no");
    private static final String NAME_THE_ENDS = "; name the ends of each edge with --columns source=NAME,target=NAME";

    private final List<String> names;
    private final IntFunction<List<List<String>>> firstRows;
    private final List<Column> columns;

    private FieldGuess(List<String> names, IntFunction<List<List<String>>> firstRows) {
        this.names = names;
        this.firstRows = firstRows;
        columns = new ArrayList<>(Collections.nCopies(names.size(), Column.IGNORED));
    }

    /**
     * The path of each part that some path seems to hold; none at all if the ends cannot be told.
     *
     * @param samples some values of each path, with the paths in the records' order
     */
    public static Map<Part, String> of(Map<String, List<String>> samples) {
        List<String> paths = List.copyOf(samples.keySet());
        int count = samples.values().stream().mapToInt(List::size).max().orElse(0);
        List<List<String>> rows = IntStream.range(0, count)
                .mapToObj(row -> samples.values().stream()
                        .map(values -> row < values.size() ? values.get(row) : "")
                        .toList())
                .toList();
        List<Column> columns;
        try {
            columns = columns(paths, Map.of(), wanted -> rows);
        } catch (BadEventException refusal) {
            return Map.of();
        }
        Map<Part, String> chosen = new EnumMap<>(Part.class);
        for (Part part : Part.values()) {
            if (columns.contains(Column.of(part))) {
                chosen.put(part, paths.get(columns.indexOf(Column.of(part))));
            }
        }
        return Collections.unmodifiableMap(chosen);
    }

    /**
     * What each column holds: what the user chose, and otherwise what it seems to.
     *
     * @param firstRows gives about as many rows as asked for; a live pipe waits for them, so it is asked only in doubt
     * @throws BadEventException if that cannot be told
     */
    static List<Column> columns(
            List<String> names, Map<Column, String> chosen, IntFunction<List<List<String>>> firstRows) {
        return new FieldGuess(names, firstRows).choose(chosen);
    }

    private List<Column> choose(Map<Column, String> chosen) {
        chosen.forEach((part, name) -> {
            if (!name.equals(ColumnChoice.NO_COLUMN)) {
                int index = indexOf(part, name);
                if (columns.set(index, part) != Column.IGNORED) {
                    throw new BadEventException(part + " needs a column of its own, not " + SafeText.quoted(name));
                }
            }
        });
        List<Column> result = new ArrayList<>(columns);
        guessValues();
        if (!columns.contains(Column.SOURCE) || !columns.contains(Column.TARGET)) {
            int[] ends = ends();
            columns.set(ends[0], Column.SOURCE);
            columns.set(ends[1], Column.TARGET);
        }
        for (int index = 0; index < names.size(); index++) {
            if (result.get(index) == Column.IGNORED && !chosen.containsKey(columns.get(index))) {
                result.set(index, columns.get(index));
            }
        }
        if (!result.contains(Column.SOURCE) || !result.contains(Column.TARGET)) {
            throw new BadEventException("an end's column is named for another part" + NAME_THE_ENDS);
        }
        return result;
    }

    private int indexOf(Column part, String name) {
        int index = names.contains(name)
                ? names.indexOf(name)
                : ColumnNames.keys(names).indexOf(ColumnNames.key(name));
        if (index < 0) {
            throw new BadEventException("--columns or --" + part + "-field names " + SafeText.quoted(name)
                    + ", but the file has " + ColumnNames.list(names));
        }
        if (name.endsWith("[]") && !names.contains(name)) {
            throw new BadEventException("a table's cell holds no list for " + SafeText.quoted(name)
                    + " to step through; leave out the [] and cut the cell with --list-separator");
        }
        return index;
    }

    private void guessValues() {
        List<String> keys = ColumnNames.keys(names);
        assign(Column.OP, unique(keys, List.of("op", "operation")));
        assign(Column.GRAPH, unique(keys, List.of("graph")));
        int weight = unique(keys, WEIGHTS);
        assign(Column.WEIGHT, weight >= 0 ? weight : ColumnNames.withWord(names, List.of("weight")));
        int time = keys.indexOf("s") == 0 && keys.indexOf("t") == 1 ? -1 : unique(keys, TIMES);
        assign(Column.TIMESTAMP, time >= 0 ? time : ColumnNames.withWord(names, List.of("timestamp", "date")));
    }

    private int[] ends() {
        int[] pair = EndNames.pair(names);
        int[] byWord = EndNames.byWord(names);
        boolean bothByWord = byWord[0] >= 0 && byWord[1] >= 0;
        pair = pair == null && !bothByWord ? EndNames.partners(names) : pair;
        int[] chosen = {columns.indexOf(Column.SOURCE), columns.indexOf(Column.TARGET)};
        if (chosen[0] >= 0 || chosen[1] >= 0) {
            int open = chosen[0] < 0 ? 0 : 1;
            int named = (pair == null ? byWord : pair)[open];
            chosen[open] = named >= 0 && columns.get(named) == Column.IGNORED ? named : -1;
            return chosen[open] < 0 ? byPlace(chosen) : chosen;
        }
        if (pair != null) {
            List<String> keys = ColumnNames.keys(names);
            unique(keys, List.of(keys.get(pair[0])));
            unique(keys, List.of(keys.get(pair[1])));
            // Such names speak for a hub or a tree too, but "from" and "to" may be the ends of a period.
            if (free(pair).size() >= 2 && Suspects.areDates(Sample.column(firstRows.apply(1), pair[0]))) {
                requireUnsuspected(pair);
            }
            return pair;
        }
        int[] ends = bothByWord && byWord[0] != byWord[1] ? byWord : byPlace(byWord);
        requireUnsuspected(ends);
        return ends;
    }

    /** The first two columns that hold nothing else; or, where one end is named, the only such column. */
    private int[] byPlace(int[] named) {
        List<Integer> free = free(named);
        int needed = named[0] < 0 && named[1] < 0 ? 2 : 1;
        if (free.size() > needed && isRowNumber(free.get(0))) {
            free.remove(0);
        }
        if (needed == 2 && free.size() >= 2) {
            return new int[] {free.get(0), free.get(1)};
        }
        if (needed == 1 && free.size() == 1) {
            return named[0] < 0 ? new int[] {free.get(0), named[1]} : new int[] {named[0], free.get(0)};
        }
        String missing = needed == 2 ? "source or target" : named[0] < 0 ? "source" : "target";
        throw new BadEventException("found no " + missing + " among " + ColumnNames.list(names) + NAME_THE_ENDS);
    }

    private void requireUnsuspected(int[] ends) {
        List<Integer> others = free(ends);
        others.removeIf(this::isRowNumber);
        if (others.isEmpty()) {
            return;
        }
        List<List<String>> rows = firstRows.apply(Lines.SAMPLE_LINES);
        for (int end : ends) {
            String fault =
                    Suspects.fault(Sample.column(rows, end), Sample.column(rows, end == ends[0] ? ends[1] : ends[0]));
            if (fault != null && others.stream().anyMatch(other -> Suspects.isCandidate(Sample.column(rows, other)))) {
                throw new BadEventException("cannot tell which of " + ColumnNames.list(names) + " are the ends, since "
                        + SafeText.quoted(names.get(end)) + " " + fault + NAME_THE_ENDS
                        + (new HashSet<>(names).size() < names.size()
                                ? ", or by place, as in --columns -,source,-,target"
                                : ""));
            }
        }
    }

    private List<Integer> free(int[] taken) {
        List<Integer> free = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            if (columns.get(index) == Column.IGNORED && index != taken[0] && index != taken[1]) {
                free.add(index);
            }
        }
        return free;
    }

    private boolean isRowNumber(int index) {
        return ROW_NUMBERS.contains(ColumnNames.key(names.get(index)));
    }

    private void assign(Column column, int index) {
        if (index >= 0 && columns.get(index) == Column.IGNORED && !columns.contains(column)) {
            columns.set(index, column);
        }
    }

    private static int unique(List<String> keys, List<String> wanted) {
        for (String name : wanted) {
            int index = keys.indexOf(name);
            if (index != keys.lastIndexOf(name)) {
                throw new BadEventException("the header names two columns '" + name
                        + "'; say what each column holds, as in --columns source,target,weight,-");
            }
            if (index >= 0) {
                return index;
            }
        }
        return -1;
    }
}
