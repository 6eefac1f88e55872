package io.shoal.streams.internal.offline.files;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** What the columns of a table with no header hold, judged by their values. Where two readings are likely, it refuses. */
final class ColumnGuess {
    /** As seconds since 1970, this is March 1973. No count and few weights reach it. */
    private static final double EARLIEST_EPOCH = 1e8;

    private static final int MANY_VALUES = 10;
    private static final String ONE_EDGE_A_ROW = " Each row must be one edge, not a list or a matrix of neighbours";
    private static final Set<String> OPS = Set.of("add", "set", "subtract", "remove", "remove-vertex", "remove-graph");

    private final Input input;
    private final List<List<String>> rows;
    private final List<Column> columns;

    private ColumnGuess(Input input, TableHead head) {
        this.input = input;
        rows = head.rows();
        columns = new ArrayList<>(Collections.nCopies(Math.max(2, head.width()), Column.IGNORED));
    }

    static List<Column> of(Input input, TableHead head) {
        return new ColumnGuess(input, head).guess();
    }

    private List<Column> guess() {
        int first = columns.size() > 2 && startsWithTimes() ? 1 : 0;
        columns.set(0, Column.TIMESTAMP);
        columns.set(first, Column.SOURCE);
        columns.set(first + 1, Column.TARGET);
        if (first == 0 && columns.size() > 2) {
            requireEndsFirst();
        }
        for (int index = first + 2; index < columns.size(); index++) {
            Column column = kindOf(index);
            // A number that stands beyond a column of text could be anything.
            if (column == Column.WEIGHT && columns.indexOf(Column.IGNORED) < index) {
                continue;
            }
            if (column != Column.IGNORED && columns.contains(column)) {
                throw input.failure("with no header, cannot tell whether column " + (columns.indexOf(column) + 1)
                        + " or column " + (index + 1) + " is the " + column + "; say what each column holds, as in "
                        + Column.flag(columns) + "." + ONE_EDGE_A_ROW);
            }
            columns.set(index, column);
        }
        requireUnsuspected(first);
        return columns;
    }

    private void requireUnsuspected(int source) {
        for (int end = source; end <= source + 1 && columns.contains(Column.IGNORED); end++) {
            String fault =
                    Suspects.fault(Sample.column(rows, end), Sample.column(rows, end == source ? end + 1 : source));
            if (fault != null && IntStream.range(0, columns.size()).anyMatch(this::isOtherCandidate)) {
                throw input.failure(
                        "with no header, cannot tell which columns hold the ends of each edge, since column "
                                + (end + 1) + " " + fault + "; say which, as in " + Column.flag(columns)
                                + " or --columns -,source,target");
            }
        }
    }

    private boolean isOtherCandidate(int index) {
        return columns.get(index) == Column.IGNORED && Suspects.isCandidate(Sample.column(rows, index));
    }

    private void requireEndsFirst() {
        List<String> third = Sample.column(rows, 2);
        Set<String> ids = new HashSet<>(Sample.column(rows, 0));
        ids.addAll(Sample.column(rows, 1));
        long namingVertices = third.stream()
                .filter(cell -> !Sample.isNumber(cell) && ids.contains(cell))
                .count();
        if (endsComeSecond() || startsWithRowNumbers() || namingVertices * 2 > third.size()) {
            throw input.failure("with no header, cannot tell which columns hold the ends of each edge; say which, as in"
                    + " --columns source,target,weight or --columns timestamp,source,target or --columns source,-,target."
                    + ONE_EDGE_A_ROW);
        }
    }

    /** A tree can have each vertex once in its first column too, but hardly with a further column of ids. */
    private boolean startsWithRowNumbers() {
        List<String> first = Sample.column(rows, 0);
        for (int index = 1; index < first.size(); index++) {
            if (valueOf(first.get(index)) != valueOf(first.get(0)) + index) {
                return false;
            }
        }
        Set<String> last = new HashSet<>(Sample.column(rows, columns.size() - 1));
        return last.size() >= 2 * MANY_VALUES
                && last.stream().noneMatch(cell -> cell.contains(".") || cell.contains("{"));
    }

    private boolean startsWithTimes() {
        List<String> first = Sample.column(rows, 0);
        if (first.isEmpty() || Times.isDate(first.get(0))) {
            return !first.isEmpty();
        }
        return isEpoch(first)
                && neverFalls(first)
                && !isEpoch(Sample.column(rows, 1))
                && (endsComeSecond() || !Sample.allNumbers(Sample.column(rows, 2)));
    }

    /** Whether the second column shares its values with the third rather than with the first. */
    private boolean endsComeSecond() {
        Set<String> second = new HashSet<>(Sample.column(rows, 1));
        Set<String> third = new HashSet<>(Sample.column(rows, 2));
        int distinct = third.size();
        third.retainAll(second);
        return (distinct >= MANY_VALUES || !Sample.allNumbers(List.copyOf(third)))
                && third.size() * 5 > distinct
                && Collections.disjoint(Sample.column(rows, 0), second);
    }

    private Column kindOf(int index) {
        List<String> values = Sample.column(rows, index);
        if (values.isEmpty()) {
            return Column.IGNORED;
        }
        if (values.get(0).startsWith("{")) {
            return Column.ATTRIBUTES;
        }
        if (OPS.containsAll(values)) {
            return Column.OP;
        }
        if (Times.isDate(values.get(0))) {
            return Column.TIMESTAMP;
        }
        // A few bad cells must not make a column of numbers pass for text, which would be ignored.
        List<String> numbers = values.stream().filter(Sample::isNumber).toList();
        if (numbers.size() * 2 < values.size()) {
            return Column.IGNORED;
        }
        if (isEpoch(numbers) || numbers.stream().allMatch(Times::isCompactDate)) {
            return Column.TIMESTAMP;
        }
        boolean counts =
                neverFalls(numbers) && (new HashSet<>(numbers).size() >= MANY_VALUES || spread(numbers) >= 1000);
        if (counts && (columns.contains(Column.WEIGHT) || repeatsPairs())) {
            return Column.TIMESTAMP;
        }
        if (counts || (!columns.contains(Column.WEIGHT) && areYears(numbers))) {
            throw input.failure("column " + (index + 1) + (counts ? " never falls" : " looks like years")
                    + ", so it may hold times or weights; say which with "
                    + Column.flag(columns, index, Column.TIMESTAMP)
                    + " or " + Column.flag(columns, index, Column.WEIGHT));
        }
        return Column.WEIGHT;
    }

    /** A list of weighted edges names each pair once; a log of contacts does not. */
    private boolean repeatsPairs() {
        Set<List<String>> pairs = new HashSet<>();
        for (List<String> row : rows) {
            pairs.add(row.subList(0, Math.min(2, row.size())));
        }
        return pairs.size() * 10 < rows.size() * 9;
    }

    /** Some data sets write 0 for a time that is not known. */
    private static boolean isEpoch(List<String> values) {
        int large = 0;
        for (String text : values) {
            double value = valueOf(text);
            if (value != 0 && !(value >= EARLIEST_EPOCH)) {
                return false;
            }
            large += value == 0 ? 0 : 1;
        }
        return large > 0;
    }

    private static boolean areYears(List<String> values) {
        return values.size() > 1 && values.stream().allMatch(value -> value.matches("(18|19|20)\\d\\d"));
    }

    private static boolean neverFalls(List<String> values) {
        for (int index = 1; index < values.size(); index++) {
            if (!(valueOf(values.get(index)) >= valueOf(values.get(index - 1)))) {
                return false;
            }
        }
        return values.size() > 2;
    }

    private static double spread(List<String> ascending) {
        return valueOf(ascending.get(ascending.size() - 1)) - valueOf(ascending.get(0));
    }

    private static double valueOf(String text) {
        try {
            return text.length() > 40 ? Double.NaN : new BigDecimal(text.replace(',', '.')).doubleValue();
        } catch (NumberFormatException e) {
            return Double.NaN;
        }
    }
}
