package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The cells of the current line, as stretches of its bytes.
 *
 * <p>Quoting is that of RFC 4180: a quoted cell is kept exactly, and may hold delimiters, line ends and doubled quotes.
 * Spaces around a cell are not part of it. A quote within an unquoted cell is an ordinary character.
 */
final class Row {
    /** The delimiter that stands for any run of spaces and tabs. */
    static final char SPACES = ' ';

    private static final int MAX_EXACT_DIGITS = 15;

    private final Lines lines;
    private final char delimiter;
    private final boolean zeek;
    /** Measured from the start of the line, which moves when the line is extended. */
    private int[] starts = new int[8];

    private int[] ends = new int[8];
    private boolean[] doubledQuotes = new boolean[8];
    private int size;

    Row(Lines lines, char delimiter) {
        this(lines, delimiter, false);
    }

    /** In Zeek's logs nothing is quoted, and a dash is an empty cell. */
    Row(Lines lines, char delimiter, boolean zeek) {
        this.zeek = zeek;
        this.lines = lines;
        this.delimiter = delimiter;
    }

    /** Splits the current line, and takes in the following ones while a quote is open. */
    void split() {
        size = 0;
        int at = 0;
        while (true) {
            at = skipPadding(at);
            boolean atEnd = at == length();
            if (delimiter == SPACES && (atEnd || (size >= 2 && byteAt(at) == '#'))) {
                return;
            }
            if (zeek) {
                at = plainCell(at);
                int last = size - 1;
                ends[last] -= ends[last] == starts[last] + 1 && byteAt(starts[last]) == '-' ? 1 : 0;
            } else if (!atEnd && byteAt(at) == '"') {
                at = quotedCell(at + 1);
            } else if (size == 2 && !atEnd && byteAt(at) == '{' && byteAt(trimmed(at, length()) - 1) == '}') {
                // NetworkX does not quote its dictionaries.
                add(at, trimmed(at, length()), false);
                return;
            } else {
                at = plainCell(at);
            }
            if (at++ == length()) {
                return;
            }
        }
    }

    int size() {
        return size;
    }

    /** The number of cells up to the last one that holds something. */
    int filled() {
        int count = size;
        while (count > 0 && isEmpty(count - 1)) {
            count--;
        }
        return count;
    }

    /** Whether the cell is empty or absent. A negative index stands for a column that the table lacks. */
    boolean isEmpty(int cell) {
        return cell < 0 || cell >= size || starts[cell] == ends[cell];
    }

    String text(int cell) {
        if (isEmpty(cell)) {
            return "";
        }
        String text = new String(lines.buffer(), lines.start() + starts[cell], ends[cell] - starts[cell], UTF_8);
        return doubledQuotes[cell] ? text.replace("\"\"", "\"") : text;
    }

    /** A quick test that is true of every row whose first cell is this text, and of few others. */
    boolean mayStartWith(String text) {
        return text.isEmpty()
                ? isEmpty(0)
                : !isEmpty(0) && (text.charAt(0) > 127 || byteAt(starts[0]) == text.charAt(0));
    }

    /** The value of a cell of 1 to 15 digits, without making a string of it; -1 for any other cell. */
    long digits(int cell) {
        if (isEmpty(cell) || ends[cell] - starts[cell] > MAX_EXACT_DIGITS) {
            return -1;
        }
        byte[] bytes = lines.buffer();
        long value = 0;
        for (int at = lines.start() + starts[cell], end = lines.start() + ends[cell]; at < end; at++) {
            int digit = bytes[at] - '0';
            if (digit < 0 || digit > 9) {
                return -1;
            }
            value = value * 10 + digit;
        }
        return value;
    }

    /** The cells up to the last one that holds something. */
    List<String> texts() {
        List<String> texts = new ArrayList<>();
        for (int cell = 0, count = filled(); cell < count; cell++) {
            texts.add(text(cell));
        }
        return texts;
    }

    private int plainCell(int from) {
        byte[] bytes = lines.buffer();
        int at = lines.start() + from;
        int end = lines.end();
        int other = delimiter == SPACES ? '\t' : delimiter;
        while (at < end && bytes[at] != delimiter && bytes[at] != other) {
            at++;
        }
        at -= lines.start();
        add(from, trimmed(from, at), false);
        return at;
    }

    private int quotedCell(int from) {
        boolean doubled = false;
        int at = from;
        while (true) {
            if (at == length()) {
                if (!lines.extend()) {
                    throw lines.failure("a quote opens here and is never closed");
                }
            } else if (byteAt(at) != '"') {
                at++;
            } else if (at + 1 < length() && byteAt(at + 1) == '"') {
                doubled = true;
                at += 2;
            } else {
                break;
            }
        }
        add(from, at, doubled);
        int next = skipPadding(at + 1);
        if (delimiter == SPACES && next > at + 1) {
            return next - 1;
        }
        if (next < length() && byteAt(next) != delimiter) {
            String cause = "text follows the closing quote of column " + size
                    + "; a quote inside a quoted cell is written twice";
            // A stray quote may have swallowed good rows, which must not be skipped as one bad one.
            throw lines.isExtended() ? lines.failure(cause) : lines.badRow(cause);
        }
        return next;
    }

    private int skipPadding(int from) {
        int at = from;
        while (at < length() && isPadding(byteAt(at))) {
            at++;
        }
        return at;
    }

    private int trimmed(int from, int to) {
        int end = to;
        while (end > from && isPadding(byteAt(end - 1))) {
            end--;
        }
        return end;
    }

    private boolean isPadding(byte next) {
        return next == ' ' || (next == '\t' && delimiter != '\t');
    }

    private void add(int start, int end, boolean doubled) {
        if (size == starts.length) {
            if (size == FileLimits.MAX_CELLS) {
                throw lines.failure("the row has more than the limit of 16,384 columns");
            }
            starts = Arrays.copyOf(starts, size * 2);
            ends = Arrays.copyOf(ends, size * 2);
            doubledQuotes = Arrays.copyOf(doubledQuotes, size * 2);
        }
        starts[size] = start;
        ends[size] = end;
        doubledQuotes[size++] = doubled;
    }

    private int length() {
        return lines.end() - lines.start();
    }

    private byte byteAt(int offset) {
        return lines.buffer()[lines.start() + offset];
    }
}
