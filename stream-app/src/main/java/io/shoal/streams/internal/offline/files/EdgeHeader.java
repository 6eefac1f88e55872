package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.text.Names;
import io.shoal.streams.internal.text.SafeText;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Tells the header of an edge table from an edge. */
final class EdgeHeader implements TableHead.HeaderRule {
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
        // Two words such as "parent child" may be an edge of a graph of words, but hardly with a third beside them.
        return EndNames.hasPlainNames(cells)
                || (cells.size() > 2 && cells.stream().noneMatch(Sample::isNumber) && EndNames.pair(cells) != null);
    }

    /** Whether the fields of a JSON object are named like those of an edge. */
    boolean namesFields(List<String> keys) {
        return isKnown(keys) || standsApart(keys, List.of());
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
        if (ColumnNames.headsNumbers(first, others) || EndNames.pair(first) != null) {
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

    private static boolean looksLikeNames(List<String> cells) {
        if (cells.size() < 2) {
            return false;
        }
        int familiar = 0;
        for (String cell : cells) {
            for (String word : Names.words(cell)) {
                if (END_WORDS.contains(word) || EndNames.SOURCES.contains(word) || EndNames.TARGETS.contains(word)) {
                    familiar++;
                    break;
                }
            }
            String key = ColumnNames.key(cell);
            familiar +=
                    key.length() > 1 && (FieldGuess.WEIGHTS.contains(key) || FieldGuess.TIMES.contains(key)) ? 1 : 0;
        }
        String first = ColumnNames.key(cells.get(0));
        boolean paired = first.length() > 3
                && first.matches("\\p{L}+1?")
                && EndNames.partner(first).equals(ColumnNames.key(cells.get(1)));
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
