package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/** The data rows of delimited text: no title, header, repeated header, comment or blank row. */
final class Table {
    private final Input input;
    private final Lines lines;
    private final TableHead head;
    private final Row row;
    private final String firstName;
    private boolean notedMark;

    Table(Input input, TableHead head) {
        this.input = input;
        this.head = head;
        lines = input.lines();
        row = new Row(lines, head.delimiter(), head.zeek());
        firstName = head.names().isEmpty() ? "" : head.names().get(0);
    }

    /** The cells of the row that {@link #next()} moved to. */
    Row row() {
        return row;
    }

    boolean next() {
        while (lines.next()) {
            if (lines.number() <= head.lastLine() || lines.isCodeFence()) {
                continue;
            }
            if (lines.startsWithCommentMark() && (head.zeek() ? isZeekComment() : isComment())) {
                continue;
            }
            row.split();
            if (row.filled() > 0 && !repeatsHeader()) {
                return true;
            }
        }
        return false;
    }

    /** What a column holds in the coming rows. */
    List<String> upcoming(int column) {
        List<String> values = new ArrayList<>();
        for (Sample.Line line : Sample.of(lines.sample(), head.delimiter())) {
            if (column < line.cells().size()) {
                values.add(line.cells().get(column));
            }
        }
        return values;
    }

    /** Refuses a row that is wider than the table, which is what a stray delimiter does to it. */
    void requireWidth(int width, String advice) {
        if (row.size() > width && row.filled() > width) {
            throw tooWide(width, advice);
        }
    }

    private ShoalException tooWide(int width, String advice) {
        return lines.badRow("the row has " + row.filled() + " columns where "
                + (head.names().isEmpty() ? "the table has " : "the header has ") + width
                + "; put quotes around a value that holds the delimiter" + advice);
    }

    private boolean repeatsHeader() {
        return !head.names().isEmpty()
                && row.mayStartWith(firstName)
                && row.texts().equals(head.names());
    }

    /** Logs that were joined repeat their heads. */
    private boolean isZeekComment() {
        List<String> names = ZeekHeader.names(lines.text());
        if (!names.isEmpty() && !names.equals(head.names())) {
            throw lines.failure("a log with other fields begins here; give each log as a file of its own");
        }
        return lines.text().startsWith("#");
    }

    /** Ids may begin with a comment mark too, as hashtags do. The user hears of the first line that could be either. */
    private boolean isComment() {
        String line = lines.text().strip();
        String[] cells = line.split(head.delimiter() == Row.SPACES ? "\\s+" : Pattern.quote("" + head.delimiter()), -1);
        if (cells.length < 2
                || cells.length > head.width()
                || (head.delimiter() == Row.SPACES && !cells[1].startsWith("#"))) {
            return true;
        }
        boolean isRow = cells[0].matches("(#|%|//)[\\p{L}\\p{N}_]\\S*(?<!:)")
                && !(cells[0].matches("\\W+\\d+") && Sample.isNumber(cells[1]));
        if (!notedMark) {
            notedMark = true;
            input.noteLine(
                    isRow
                            ? "read as a row, like any such line; a comment needs a space after its mark"
                            : "skipped as a comment, like any such line; to read it as a row, quote its first cell");
        }
        return !isRow;
    }
}
