package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;
import java.io.IOException;
import java.util.function.Consumer;

/** One open text, unpacked and decoded, with the means to tell the user about it. */
final class Input implements AutoCloseable {
    private static final String[][] FOREIGN_SIGNATURES = {
        {"PK\3\4", "a zip archive or a spreadsheet within an archive: unpack it, or save the sheet as CSV"},
        {"\320\317\021\340", "an Excel workbook: save the sheet as CSV"},
        {"7z\274\257", "a 7-Zip archive: unpack it"},
        {"PAR1\025", "a Parquet file: export it as CSV"},
        {"%PDF-", "a PDF document"},
    };

    private final String name;
    private final Unpacked bytes;
    private final Consumer<String> notes;
    private final Utf8Input text;
    private final Lines lines;

    private Input(String name, Unpacked bytes, Utf8Input.Choice encoding, Consumer<String> notes) throws IOException {
        this.name = name;
        this.bytes = bytes;
        this.notes = notes;
        for (String[] foreign : FOREIGN_SIGNATURES) {
            if (bytes.startsWith(foreign[0])) {
                throw new ShoalException(name + " is " + foreign[1]);
            }
        }
        text = new Utf8Input(bytes.stream(), encoding, note -> notes.accept(name + ": " + note));
        lines = new Lines(name, text);
    }

    /** Closes the bytes if it fails. */
    static Input of(String name, Unpacked bytes, Utf8Input.Choice encoding, Consumer<String> notes) throws IOException {
        try {
            return new Input(name, bytes, encoding, notes);
        } catch (IOException | RuntimeException e) {
            bytes.stream().close();
            throw e;
        }
    }

    String name() {
        return name;
    }

    Lines lines() {
        return lines;
    }

    /** Tells the user what the file was taken to be. */
    void noteFormat(String format) {
        String encoding = text.declaredEncoding();
        notes.accept("reading " + name + " as " + bytes.packing() + (encoding == null ? "" : encoding + " ") + format);
    }

    void note(String text) {
        notes.accept(name + ": " + text);
    }

    /** A note on the current line. */
    void noteLine(String text) {
        notes.accept(lines.place() + ": " + text);
    }

    /** A fault of the file as a whole. */
    ShoalException failure(String cause) {
        return new ShoalException(name + ": " + cause);
    }

    @Override
    public void close() {
        try {
            bytes.stream().close();
        } catch (IOException e) {
            throw new ShoalException("cannot close " + name + ": " + e.getMessage(), e);
        }
    }
}
