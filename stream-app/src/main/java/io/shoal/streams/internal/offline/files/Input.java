package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shoal.streams.ShoalException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.File;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;

/** An open file or standard input, unpacked and decoded, with the means to tell the user about it. */
final class Input implements AutoCloseable {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int MAX_GZIP_LAYERS = 2;
    private static final String[][] FOREIGN_SIGNATURES = {
        {"PK\3\4", "a zip archive or a spreadsheet: unpack it, or save the sheet as CSV"},
        {"\320\317\021\340", "an Excel workbook: save the sheet as CSV"},
        {"BZh91A", "compressed with bzip2: pipe it through bzcat and name the file -"},
        {"\3757zXZ", "compressed with xz: pipe it through xzcat and name the file -"},
        {"(\265/\375", "compressed with zstd: pipe it through zstdcat and name the file -"},
        {"7z\274\257", "a 7-Zip archive: unpack it"},
        {"PAR1\025", "a Parquet file: export it as CSV"},
        {"%PDF-", "a PDF document"},
    };

    private final String name;
    private final long size;
    private final Counted raw;
    private final Consumer<String> notes;
    private final Utf8Input text;
    private final Lines lines;
    private final InputStream unpacked;
    private boolean gzipped;

    private Input(String name, InputStream bytes, long size, Utf8Input.Choice encoding, Consumer<String> notes)
            throws IOException {
        this.name = name;
        this.size = size;
        this.notes = notes;
        raw = new Counted(bytes);
        InputStream stream = new BufferedInputStream(raw, BUFFER_BYTES);
        for (int layer = 0; layer < MAX_GZIP_LAYERS && startsWith(stream, "\037\213"); layer++) {
            stream = new BufferedInputStream(new Gunzipped(stream), BUFFER_BYTES);
            gzipped = true;
        }
        for (String[] foreign : FOREIGN_SIGNATURES) {
            if (startsWith(stream, foreign[0])) {
                throw new ShoalException(name + " is " + foreign[1]);
            }
        }
        unpacked = stream;
        text = new Utf8Input(stream, encoding, note -> notes.accept(name + ": " + note));
        lines = new Lines(name, text);
    }

    /** Opens a path, or standard input for {@code -}. */
    static Input open(String path, Utf8Input.Choice encoding, Consumer<String> notes) {
        if (path.equals("-")) {
            return of("standard input", System.in, 0, encoding, notes);
        }
        File file = new File(path);
        try {
            return of(path, new FileInputStream(file), file.length(), encoding, notes);
        } catch (FileNotFoundException e) {
            String cause = file.isDirectory() ? "it is a folder" : file.exists() ? "permission denied" : "no such file";
            throw new ShoalException("cannot read " + path + ": " + cause, e);
        }
    }

    /** Reads a stream of {@code size} bytes; 0 if that is not known. */
    static Input of(String name, InputStream bytes, long size, Utf8Input.Choice encoding, Consumer<String> notes) {
        try {
            try {
                return new Input(name, bytes, size, encoding, notes);
            } catch (IOException | RuntimeException e) {
                bytes.close();
                throw e;
            }
        } catch (IOException e) {
            throw new ShoalException("cannot read " + name + ": " + describe(e), e);
        }
    }

    static String describe(IOException failure) {
        if (failure instanceof EOFException) {
            return "the gzipped data ends early, so the file is incomplete";
        }
        return (failure instanceof ZipException ? "the gzipped data is damaged: " : "") + failure.getMessage();
    }

    String name() {
        return name;
    }

    Lines lines() {
        return lines;
    }

    /** The share of the file that has been read; NaN if its size is not known. */
    double progress() {
        return size > 0 ? (double) raw.count / size : Double.NaN;
    }

    /** Tells the user what the file was taken to be. */
    void noteFormat(String format) {
        String encoding = text.declaredEncoding();
        notes.accept("reading " + name + " as " + (gzipped ? "gzipped " : "") + (encoding == null ? "" : encoding + " ")
                + format);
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
            unpacked.close();
        } catch (IOException e) {
            throw new ShoalException("cannot close " + name + ": " + e.getMessage(), e);
        }
    }

    /** Reads no further than the first byte that differs, so that a live pipe is not kept waiting. */
    private static boolean startsWith(InputStream stream, String signature) throws IOException {
        stream.mark(signature.length());
        try {
            for (byte expected : signature.getBytes(ISO_8859_1)) {
                if (stream.read() != (expected & 0xff)) {
                    return false;
                }
            }
            return true;
        } finally {
            stream.reset();
        }
    }

    /** Java 17 looks for another gzip member only if bytes are available, so a slow pipe would end early unnoticed. */
    private static final class Gunzipped extends GZIPInputStream {
        Gunzipped(InputStream packed) throws IOException {
            super(
                    new FilterInputStream(packed) {
                        @Override
                        public int available() {
                            return 1;
                        }
                    },
                    BUFFER_BYTES);
        }

        /** Reading on to fill a buffer would hold back good bytes that come before damage. */
        @Override
        public int available() {
            return 0;
        }
    }

    private static final class Counted extends FilterInputStream {
        private volatile long count;

        Counted(InputStream bytes) {
            super(bytes);
        }

        @Override
        @SuppressWarnings("NonAtomicVolatileUpdate") // One thread reads the file; others only watch.
        public int read(byte[] bytes, int offset, int length) throws IOException {
            int read = in.read(bytes, offset, length);
            count += Math.max(read, 0);
            return read;
        }
    }
}
