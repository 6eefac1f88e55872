package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.text.Names;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells the header of an edge table from an edge, and reads what its names mean. */
final class EdgeHeader implements TableHead.HeaderRule {
    private static final List<String> SOURCES =
            List.of("source", "src", "src", "from", "sender", "sender", "origin", "follower", "startid", "startnode");
    /** Each belongs with the source at the same position. */
    private static final List<String> TARGETS = List.of(
            "target", "dst", "dest", "to", "recipient", "receiver", "destination", "followee", "endid", "endnode");

    static final List<String> WEIGHTS =
            List.of("weight", "weights", "edgeweight", "wt", "w", "value", "count", "strength", "frequency", "freq");
    static final List<String> TIMES = List.of(
            "timestamp", "datetime", "eventtime", "unixtime", "epoch", "ts", "date", "time", "createdat", "t", "when");
    private static final List<String> ROW_NUMBERS = List.of("", "id", "index", "edgeid", "row", "unnamed0", "no");
    private static final Set<String> END_WORDS = Set.of(
            "node",
            "vertex",
            "id",
            "user",
            "name",
            "person",
            "friend",
            "actor",
            "author",
            "character",
            "gene",
            "protein",
            "account",
            "item",
            "parent",
            "child",
            "head",
            "tail",
            "employee",
            "manager",
            "ego",
            "alter",
            "caller",
            "callee",
            "citing",
            "cited",
            "buyer",
            "seller",
            "payer",
            "payee",
            "start",
            "end",
            "left",
            "right",
            "subject",
            "object",
            "first",
            "second",
            "tgt",
            "trg",
            "followed",
            "following",
            "member",
            "customer");
    private static final Set<String> LETTER_PAIRS = Set.of("u,v", "i,j", "s,t");
    private static final int FEW_ROWS = 5;

    private final Input input;

    EdgeHeader(Input input) {
        this.input = input;
    }

    @Override
    public boolean isKnown(List<String> cells) {
        List<String> keys = endKeys(cells);
        return !Collections.disjoint(keys, SOURCES) && !Collections.disjoint(keys, TARGETS);
    }

    @Override
    public boolean standsApart(List<String> first, List<List<String>> others) {
        if (first.size() < 2 || Sample.allNumbers(first.subList(0, 2))) {
            return false;
        }
        // A table with row labels leaves its corner empty.
        if ((first.get(0).isEmpty() && first.size() > 2)
                || ColumnNames.keys(first.subList(2, first.size())).stream()
                        .anyMatch(List.of("weight", "timestamp")::contains)) {
            return true;
        }
        Map<String, Integer> uses = new HashMap<>();
        for (List<String> row : others) {
            row.subList(0, Math.min(2, row.size())).forEach(id -> uses.merge(id, 1, Integer::sum));
        }
        if (uses.containsKey(first.get(0)) || uses.containsKey(first.get(1))) {
            return false;
        }
        if (ColumnNames.headsNumbers(first, others)) {
            return true;
        }
        if (looksLikeNames(first) && (others.isEmpty() ? isPlainlyNames(first) : !looksLikeNames(others.get(0)))) {
            return true;
        }
        if (LETTER_PAIRS.contains(first.get(0) + "," + first.get(1))
                && uses.keySet().stream().anyMatch(id -> id.length() > 1)) {
            return true;
        }
        if (first.stream().noneMatch(EdgeHeader::hasDigit) && isOnlyStranger(others, uses)) {
            throw input.failure("cannot tell whether the first row, " + SafeText.quoted(String.join(",", first))
                    + ", is a header or an edge; say which with --header yes or --header no");
        }
        return false;
    }

    /** What each column holds: what the user chose, and otherwise what its name says. */
    List<Column> columns(List<String> names, Map<Column, String> chosen) {
        List<Column> columns = new ArrayList<>(Collections.nCopies(names.size(), Column.IGNORED));
        for (Map.Entry<Column, String> choice : chosen.entrySet()) {
            if (!choice.getValue().equals(ColumnChoice.NO_COLUMN)) {
                columns.set(indexOf(choice.getValue(), names), choice.getKey());
            }
        }
        List<Column> guessed = new ArrayList<>(columns);
        guess(names, guessed);
        for (int index = 0; index < names.size(); index++) {
            if (columns.get(index) == Column.IGNORED && !chosen.containsKey(guessed.get(index))) {
                columns.set(index, guessed.get(index));
            }
        }
        return columns;
    }

    private int indexOf(String name, List<String> names) {
        int index = names.contains(name)
                ? names.indexOf(name)
                : ColumnNames.keys(names).indexOf(ColumnNames.key(name));
        if (index < 0) {
            throw input.failure(
                    "--columns names " + SafeText.quoted(name) + ", but the file has " + ColumnNames.list(names));
        }
        return index;
    }

    private void guess(List<String> names, List<Column> columns) {
        List<String> keys = ColumnNames.keys(names);
        assign(columns, Column.OP, unique(keys, List.of("op", "operation")));
        assign(columns, Column.GRAPH, unique(keys, List.of("graph")));
        int weight = unique(keys, WEIGHTS);
        assign(columns, Column.WEIGHT, weight >= 0 ? weight : ColumnNames.withWord(names, List.of("weight")));
        int time = keys.indexOf("s") == 0 && keys.indexOf("t") == 1 ? -1 : unique(keys, TIMES);
        assign(columns, Column.TIMESTAMP, time >= 0 ? time : ColumnNames.withWord(names, List.of("timestamp", "date")));
        if (columns.contains(Column.SOURCE)) {
            return;
        }
        int[] ends = namedEnds(names);
        if (ends[0] < 0 || ends[1] < 0 || ends[0] == ends[1]) {
            ends = endsByPlace(names, columns, ends);
        }
        columns.set(ends[0], Column.SOURCE);
        columns.set(ends[1], Column.TARGET);
    }

    private int[] namedEnds(List<String> names) {
        List<String> exact = ColumnNames.keys(names);
        for (List<String> keys : List.of(exact, endKeys(names))) {
            for (int pair = 0; pair < SOURCES.size(); pair++) {
                if (keys.contains(SOURCES.get(pair)) && keys.contains(TARGETS.get(pair))) {
                    unique(exact, List.of(SOURCES.get(pair)));
                    unique(exact, List.of(TARGETS.get(pair)));
                    return new int[] {keys.indexOf(SOURCES.get(pair)), keys.indexOf(TARGETS.get(pair))};
                }
            }
        }
        int[] ends = {ColumnNames.withWord(names, SOURCES), ColumnNames.withWord(names, TARGETS)};
        for (int first = 0; first < Math.min(exact.size(), 100) && (ends[0] < 0 || ends[1] < 0); first++) {
            int second = exact.indexOf(partner(exact.get(first)));
            if (second >= 0) {
                return new int[] {first, second};
            }
        }
        return ends;
    }

    /** The first two columns that hold nothing else; or, where one end is named, the only such column. */
    private int[] endsByPlace(List<String> names, List<Column> columns, int[] named) {
        List<Integer> free = new ArrayList<>();
        for (int index = 0; index < names.size(); index++) {
            if (columns.get(index) == Column.IGNORED && index != named[0] && index != named[1]) {
                free.add(index);
            }
        }
        int needed = named[0] < 0 && named[1] < 0 ? 2 : 1;
        if (free.size() > needed && ROW_NUMBERS.contains(ColumnNames.key(names.get(free.get(0))))) {
            free.remove(0);
        }
        if (needed == 2 && free.size() >= 2) {
            return new int[] {free.get(0), free.get(1)};
        }
        if (needed == 1 && free.size() == 1) {
            return named[0] < 0 ? new int[] {free.get(0), named[1]} : new int[] {named[0], free.get(0)};
        }
        String missing = needed == 2 ? "source or target" : named[0] < 0 ? "source" : "target";
        throw input.failure("found no " + missing + " among " + ColumnNames.list(names)
                + "; name the ends of each edge with --columns source=NAME,target=NAME");
    }

    private int unique(List<String> keys, List<String> wanted) {
        for (String name : wanted) {
            int index = keys.indexOf(name);
            if (index != keys.lastIndexOf(name)) {
                throw input.failure("the header names two columns '" + name
                        + "'; say what each column holds, as in --columns source,target,weight,-");
            }
            if (index >= 0) {
                return index;
            }
        }
        return -1;
    }

    private static void assign(List<Column> columns, Column column, int index) {
        if (index >= 0 && columns.get(index) == Column.IGNORED && !columns.contains(column)) {
            columns.set(index, column);
        }
    }

    /** The names without such endings as "_id", so that FromNodeId is "from". */
    private static List<String> endKeys(List<String> names) {
        List<String> keys = new ArrayList<>();
        for (String key : ColumnNames.keys(names)) {
            String stem = key;
            for (String ending : List.of("id", "name", "node", "vertex")) {
                if (stem.endsWith(ending) && !SOURCES.contains(stem) && !TARGETS.contains(stem)) {
                    stem = stem.substring(0, stem.length() - ending.length());
                }
            }
            keys.add(stem);
        }
        return keys;
    }

    /** The name that goes with this one, as node2 goes with node1 and userb with usera; "?" if none does. */
    private static String partner(String key) {
        if (key.length() > 1 && key.indexOf('1') >= 0 && !Character.isDigit(key.charAt(0))) {
            return key.replace('1', '2');
        }
        return key.length() > 2 && key.endsWith("a") ? key.substring(0, key.length() - 1) + "b" : "?";
    }

    private static boolean looksLikeNames(List<String> cells) {
        if (cells.size() < 2) {
            return false;
        }
        int familiar = 0;
        for (String cell : cells) {
            for (String word : Names.words(cell)) {
                if (END_WORDS.contains(word) || SOURCES.contains(word) || TARGETS.contains(word)) {
                    familiar++;
                    break;
                }
            }
            String key = ColumnNames.key(cell);
            familiar += key.length() > 1 && (WEIGHTS.contains(key) || TIMES.contains(key)) ? 1 : 0;
        }
        String first = ColumnNames.key(cells.get(0));
        boolean paired = first.length() > 3
                && first.matches("\\p{L}+1?")
                && partner(first).equals(ColumnNames.key(cells.get(1)));
        return familiar >= 2 || paired;
    }

    /** With no rows to compare it with, user1,user2 is more likely one edge than an empty table. */
    private static boolean isPlainlyNames(List<String> cells) {
        return cells.stream().noneMatch(EdgeHeader::hasDigit)
                || ColumnNames.key(cells.get(0)).matches("(node|vertex|id)1");
    }

    /** Whether most other rows share an id with some row, so that a first row that shares none is suspect. */
    private static boolean isOnlyStranger(List<List<String>> others, Map<String, Integer> uses) {
        int linked = 0;
        for (List<String> row : others) {
            linked += row.stream().limit(2).anyMatch(id -> uses.getOrDefault(id, 0) > 1) ? 1 : 0;
        }
        return others.size() < FEW_ROWS ? others.size() > 1 && linked == others.size() : linked * 2 >= others.size();
    }

    private static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }
}
