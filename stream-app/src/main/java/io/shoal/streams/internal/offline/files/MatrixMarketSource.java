package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.text.SafeText;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * Events from a Matrix Market file, sparse or dense: each entry that is stored is one edge, from its row to its column.
 */
final class MatrixMarketSource implements EdgeSource {
    private static final long MAX_SIDE = Integer.MAX_VALUE;

    private final Lines lines;
    private final Row row;
    private final EdgeAttributes attributes;
    private final boolean dense;
    private final boolean pattern;
    private final boolean general;
    private final long rows;
    private final long columns;
    private final long entries;
    private String lastComment = "";
    private boolean atFirstEntry;
    private long read;
    private long denseRow = 1;
    private long denseColumn = 1;

    MatrixMarketSource(Input input, Declarations declarations, EdgeAttributes attributes) {
        lines = input.lines();
        row = new Row(lines, Row.SPACES);
        this.attributes = attributes;
        List<String> banner = banner(lines);
        dense = banner.get(2).equals("array");
        pattern = banner.get(3).equals("pattern");
        general = banner.get(4).equals("general");
        long[] size = sizeLine();
        rows = size[0];
        columns = size[1];
        if (Math.max(rows, columns) > MAX_SIDE || (!general && rows != columns)) {
            throw lines.failure("a " + banner.get(4) + " matrix cannot be " + rows + " by " + columns);
        }
        entries = !dense ? size[2] : general ? rows * columns : rows * (rows + 1) / 2;
        if (rows == columns) {
            declarations.direction(general);
        } else {
            input.note(Sides.NOTE);
        }
    }

    @Override
    public @Nullable List<Update> next() {
        while (atFirstEntry || nextRow()) {
            atFirstEntry = false;
            attributes.start();
            if (read++ == entries) {
                throw lines.failure("there are more entries than the " + entries + " that the size line declares");
            }
            int width = dense ? 1 : pattern ? 2 : 3;
            if (row.size() != width) {
                throw lines.badRow("by its banner, an entry of this matrix is " + width + " numbers, but this is "
                        + SafeText.quoted(lines.text()) + "; --format edgelist reads the file without the banner");
            }
            List<Update> updates = dense ? denseEntry() : edge(index(0, rows), index(1, columns), row.text(2));
            if (updates != null) {
                return updates;
            }
        }
        if (read < entries) {
            throw lines.failure("the file ends after " + read + " of the " + entries + " entries that it declares");
        }
        return null;
    }

    @Override
    public long line() {
        return lines.number();
    }

    @Override
    public Datum fields() {
        return attributes.fields();
    }

    @Override
    public String describe() {
        return "Matrix Market: " + rows + " by " + columns + (pattern ? ", with no weights" : ", with weights");
    }

    /** Dense entries run down each column; a symmetric matrix stores only those on and below the diagonal. */
    private @Nullable List<Update> denseEntry() {
        String weight = row.text(0);
        boolean zero = EventFields.isDecimal(weight) && Double.parseDouble(weight) == 0;
        long rowIndex = denseRow;
        long columnIndex = denseColumn;
        if (denseRow++ == rows) {
            denseColumn++;
            denseRow = general ? 1 : denseColumn;
        }
        return zero ? null : edge(rowIndex, columnIndex, weight);
    }

    private List<Update> edge(long rowIndex, long columnIndex, String weight) {
        String source = Long.toString(rowIndex);
        String target = Long.toString(columnIndex);
        try {
            attributes.put("weight", weight);
            return rows == columns
                    ? attributes.edge(source, target)
                    : attributes.edge(Sides.row(source), Sides.column(target));
        } catch (BadEventException e) {
            throw lines.badRow(String.valueOf(e.getMessage()));
        }
    }

    private long index(int cell, long most) {
        long index = row.digits(cell);
        if (index < 1 || index > most) {
            throw lines.badRow((cell == 0 ? "a row" : "a column") + " must be from 1 to " + most + ", but is "
                    + SafeText.quoted(row.text(cell)));
        }
        return index;
    }

    private static List<String> banner(Lines lines) {
        while (lines.next() && (lines.isBlank() || lines.startsWithCommentMark() || lines.isCodeFence())) {
            String text = lines.text().strip().toLowerCase(Locale.ROOT);
            if (!text.startsWith("%%matrixmarket") && !text.startsWith("%matrixmarket")) {
                continue;
            }
            List<String> words = List.of(text.split("\\s+"));
            if (words.size() < 5
                    || !String.join(" ", words.subList(1, 5))
                            .matches("matrix (coordinate (pattern|real|double|integer)|array (real|double|integer))"
                                    + " (general|symmetric)")) {
                throw lines.failure(
                        "a graph's matrix is pattern, integer or real, and general or symmetric, but this is "
                                + SafeText.quoted(String.join(" ", words.subList(1, words.size()))));
            }
            return words;
        }
        throw lines.failure("expected the banner %%MatrixMarket");
    }

    private long[] sizeLine() {
        String text = nextRow() ? lines.text().strip() : "";
        // Some collections turn the size line into a comment, so that the file is an edge list too.
        atFirstEntry = pattern && row.size() == 2;
        String size = atFirstEntry ? lastComment.replace('%', ' ').strip() : text;
        if (!size.matches("\\d{1,15}(\\s+\\d{1,15}){" + (dense ? 1 : 2) + "}")) {
            throw lines.failure("expected the size line: rows, columns" + (dense ? "" : " and entries")
                    + "; --format edgelist reads the file without one");
        }
        return Arrays.stream(size.split("\\s+", -1)).mapToLong(Long::parseLong).toArray();
    }

    private boolean nextRow() {
        while (lines.next()) {
            if (lines.startsWithCommentMark()) {
                lastComment = lines.text();
            } else if (!lines.isBlank() && !lines.isCodeFence()) {
                row.split();
                return true;
            }
        }
        return false;
    }
}
