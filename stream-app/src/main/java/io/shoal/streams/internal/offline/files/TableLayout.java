package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What each column of an edge table holds.
 *
 * @param openEnded whether a row may have further cells, which are ignored
 * @param bipartite whether the two ends are numbered apart; see {@link Sides}
 * @param dynamic whether a weight of -1 removes the edge, as in KONECT's dynamic networks
 * @param guessesEnds whether the ends are taken by their places, with no name or flag to say so
 */
record TableLayout(
        TableHead head,
        List<Column> columns,
        boolean openEnded,
        boolean bipartite,
        boolean dynamic,
        boolean guessesEnds) {
    private static final List<String> KONECT_KINDS = List.of("sym", "asym", "bip");
    private static final List<Column> KONECT_COLUMNS =
            List.of(Column.SOURCE, Column.TARGET, Column.WEIGHT, Column.TIMESTAMP);

    static TableLayout of(Input input, ReadOptions options, Declarations declarations) {
        EdgeHeader rule = new EdgeHeader(input);
        ColumnChoice choice = options.columns();
        boolean namesEnds =
                choice.names().containsKey(Column.SOURCE) || choice.names().containsKey(Column.TARGET);
        Boolean header = (namesEnds && options.header() == null) ? Boolean.TRUE : options.header();
        TableHead head = TableHead.find(input, delimiter(options), header, rule);
        String firstWord =
                head.comments().isEmpty() ? "" : head.comments().get(0).split("\\s", 2)[0];
        boolean konect = KONECT_KINDS.contains(firstWord) && head.names().isEmpty();
        boolean bipartite = konect && firstWord.equals("bip");
        boolean dynamic = konect && head.comments().get(0).endsWith("dynamic");
        if (bipartite) {
            input.note(Sides.NOTE);
        } else if (konect || firstWord.equals("Directed") || firstWord.equals("Undirected")) {
            declarations.direction(firstWord.equals("asym") || firstWord.equals("Directed"));
        }
        if (!choice.places().isEmpty()) {
            if (head.width() > 1 && choice.places().size() > head.width()) {
                throw input.failure("--columns lists " + choice.places().size() + " columns, but as " + head.describe()
                        + " the file has " + head.width());
            }
            return new TableLayout(head, choice.places(), true, bipartite, dynamic, false);
        }
        if (!head.names().isEmpty()) {
            refuseMatrix(input, head);
            boolean guessesEnds = !namesEnds && !EndNames.nameBothEnds(head.names());
            return new TableLayout(head, namedColumns(input, head, choice), false, false, false, guessesEnds);
        }
        List<Column> columns = new ArrayList<>(
                konect && head.width() <= KONECT_COLUMNS.size()
                        ? KONECT_COLUMNS.subList(0, Math.max(2, head.width()))
                        : ColumnGuess.of(input, head));
        boolean endsInText = columns.get(columns.size() - 1) == Column.IGNORED;
        choice.names().forEach((column, name) -> {
            if (!name.equals(ColumnChoice.NO_COLUMN) && !columns.contains(Column.ATTRIBUTES)) {
                throw input.failure(
                        "there is no header for --columns to find names in; list the columns instead, as in "
                                + Column.flag(columns));
            }
            columns.replaceAll(guessed -> guessed == column ? Column.IGNORED : guessed);
        });
        return new TableLayout(head, columns, endsInText, bipartite, dynamic, true);
    }

    /** Whether the two may be parts of one table. A list of vertices beside a list of edges would pass for more edges. */
    boolean goesWith(TableLayout other) {
        if (!guessesEnds && !other.guessesEnds) {
            return true;
        }
        if (!head.names().isEmpty() && !other.head.names().isEmpty()) {
            return ColumnNames.keys(head.names()).equals(ColumnNames.keys(other.head.names()));
        }
        int shared = Math.min(columns.size(), other.columns.size());
        return columns.subList(0, shared).equals(other.columns.subList(0, shared));
    }

    /** What the header calls a column; empty if nothing. */
    String name(int cell) {
        return cell >= 0 && cell < head.names().size() ? head.names().get(cell) : "";
    }

    /** What a path calls a column: its name, or failing that the part that it holds, or its number from 1. */
    String fieldName(int cell) {
        if (!name(cell).isEmpty()) {
            return name(cell);
        }
        Column column = cell < columns.size() ? columns.get(cell) : Column.IGNORED;
        return column == Column.IGNORED ? Integer.toString(cell + 1) : column.toString();
    }

    private static List<Column> namedColumns(Input input, TableHead head, ColumnChoice choice) {
        try {
            return FieldGuess.columns(head.names(), choice.names(), count -> head.firstRows(input.lines(), count));
        } catch (BadEventException e) {
            throw input.failure(String.valueOf(e.getMessage()));
        }
    }

    private static @Nullable Character delimiter(ReadOptions options) {
        if (options.delimiter() != null) {
            return options.delimiter();
        }
        if (options.format() == Format.TSV) {
            return '\t';
        }
        return options.format() == Format.EDGELIST ? Character.valueOf(Row.SPACES) : null;
    }

    private static void refuseMatrix(Input input, TableHead head) {
        List<String> down = Sample.column(head.rows(), 0);
        List<String> across = head.names().subList(1, head.names().size());
        int compared = Math.min(down.size(), across.size());
        if (compared >= 2 && down.subList(0, compared).equals(across.subList(0, compared))) {
            throw input.failure("this is an adjacency matrix, with the same names across and down; write one edge in"
                    + " each row, or save it as Matrix Market or Pajek");
        }
    }
}
