package io.shoal.streams.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import java.io.IOException;
import java.io.OutputStream;

/**
 * Writes CSV in UTF-8 with LF line ends. Text is quoted wherever a reader could otherwise take it for something else.
 */
public final class CsvWriter {
    public static final String SPREADSHEET_SAFE_HELP =
            "Put an apostrophe before each id that a spreadsheet would run as a formula or change.";

    private static final int FLUSH_CHARACTERS = 1 << 15;
    private static final int MAX_SPREADSHEET_DIGITS = 11;

    private final OutputStream out;
    private final boolean spreadsheetSafe;
    private final StringBuilder pending = new StringBuilder();
    private boolean inRow;

    /** With {@code spreadsheetSafe}, text is no longer exact: see {@link #SPREADSHEET_SAFE_HELP}. */
    public CsvWriter(OutputStream out, boolean spreadsheetSafe) {
        this.out = out;
        this.spreadsheetSafe = spreadsheetSafe;
    }

    public void row(String... cells) {
        for (String cell : cells) {
            text(cell);
        }
        endRow();
    }

    public CsvWriter text(String text) {
        boolean guarded = spreadsheetSafe && spreadsheetWouldChange(text);
        String cell = guarded ? "'" + text : text;
        if (needsQuotes(cell)) {
            nextCell().append('"').append(cell.replace("\"", "\"\"")).append('"');
        } else {
            nextCell().append(cell);
        }
        return this;
    }

    public CsvWriter number(long value) {
        nextCell().append(value);
        return this;
    }

    /** Writes digits that read back as the same value; a whole number has no fraction. */
    public CsvWriter number(double value) {
        if (value == Math.rint(value) && Math.abs(value) < 1e15) {
            return number((long) value);
        }
        nextCell().append(value);
        return this;
    }

    public void endRow() {
        pending.append('\n');
        inRow = false;
        if (pending.length() >= FLUSH_CHARACTERS) {
            flush();
        }
    }

    public void flush() {
        try {
            out.write(pending.toString().getBytes(UTF_8));
            out.flush();
            pending.setLength(0);
        } catch (IOException e) {
            throw new ShoalException("cannot write CSV: " + e.getMessage(), e);
        }
    }

    private StringBuilder nextCell() {
        if (inRow) {
            pending.append(',');
        }
        inRow = true;
        return pending;
    }

    private static boolean needsQuotes(String text) {
        if (text.isEmpty()) {
            return false;
        }
        char first = text.charAt(0);
        if ("#%/{` ".indexOf(first) >= 0 || first == 0xfeff || text.endsWith(" ")) {
            return true;
        }
        for (int at = 0; at < text.length(); at++) {
            char next = text.charAt(at);
            if (next < ' ' || next == ',' || next == '"' || next == ';') {
                return true;
            }
        }
        return false;
    }

    /** Formulas, and whatever begins like a number or a date without being a short whole number. */
    private static boolean spreadsheetWouldChange(String text) {
        if (text.isEmpty()) {
            return false;
        }
        char first = text.charAt(0);
        if (Character.isDigit(first)) {
            boolean whole = text.chars().allMatch(next -> next >= '0' && next <= '9');
            return !whole || text.length() > MAX_SPREADSHEET_DIGITS || (first == '0' && text.length() > 1);
        }
        return first <= ' ' || "=+-@'.＝＋－＠".indexOf(first) >= 0;
    }
}
