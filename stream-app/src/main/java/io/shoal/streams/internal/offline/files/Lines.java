package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * UTF-8 text, one line at a time, as a stretch of a reused buffer. A line ends with LF, CR LF or CR. It never waits for
 * more input than the line asked for, so it can follow a live pipe.
 */
final class Lines {
    static final int SAMPLE_LINES = 1000;

    private static final int END_OF_TEXT_MARK = 0x1a;

    private final String name;
    private final InputStream source;
    private byte[] buffer;
    private int limit;
    private int start;
    private int end;
    /** Where the unread text begins. After a CR, that may be the LF of the same line end. */
    private int position;

    private boolean afterCarriageReturn;
    private boolean ended;
    private @Nullable IOException failure;
    private long number;
    private long linesRead;

    Lines(String name, InputStream source) {
        this.name = name;
        this.source = source;
        buffer = new byte[1 << 16];
    }

    private Lines(Lines original, byte[] text) {
        name = original.name;
        source = InputStream.nullInputStream();
        buffer = text;
        limit = text.length;
        ended = true;
        afterCarriageReturn = original.afterCarriageReturn;
        linesRead = original.linesRead;
        number = linesRead;
    }

    /** Moves to the next line; false at the end. */
    boolean next() {
        start = position;
        if (skipLineFeed()) {
            start = position;
        }
        if (!available(position - start)) {
            end = start;
            throwIfFailed();
            return false;
        }
        number = linesRead + 1;
        scan();
        // Files that were joined keep their byte-order marks, and DOS ended a file with a mark of its own.
        if (end - start >= 3 && buffer[start] == (byte) 0xef && text().charAt(0) == 0xfeff) {
            start += 3;
        } else if (end - start == 1 && buffer[start] == END_OF_TEXT_MARK) {
            start++;
        }
        return true;
    }

    /** Makes the following line part of this one, line end included; false if there is none. */
    boolean extend() {
        skipLineFeed();
        if (!available(position - start)) {
            throwIfFailed();
            return false;
        }
        scan();
        return true;
    }

    /** A copy of enough of the coming lines to judge a file by. */
    Lines sample() {
        return ahead(SAMPLE_LINES, FileLimits.MAX_LINE_BYTES);
    }

    /** A copy of the coming lines, which stay unread. Only a first line is ever cut short by {@code maxBytes}. */
    Lines ahead(int count, int maxBytes) {
        int length = 0;
        int whole = 0;
        int found = 0;
        boolean afterReturn = afterCarriageReturn;
        while (found < count && length < maxBytes && available(position - start + length)) {
            byte next = buffer[position + length++];
            if (next == '\r' || (next == '\n' && !afterReturn)) {
                found++;
                whole = length;
            }
            afterReturn = next == '\r';
        }
        boolean cut = length == maxBytes || failure != null;
        return new Lines(this, Arrays.copyOfRange(buffer, position, position + (cut && whole > 0 ? whole : length)));
    }

    /** Passes the white space before the first visible character, and gives the number of lines passed. */
    long skipBlank() {
        for (start = position; available(0) && buffer[position] >= 0 && buffer[position] <= ' '; start = position) {
            byte next = buffer[position++];
            linesRead += next == '\r' || (next == '\n' && !afterCarriageReturn) ? 1 : 0;
            afterCarriageReturn = next == '\r';
        }
        return linesRead;
    }

    /** Turns the first match within the coming bytes into spaces, but for its line ends. */
    void blankOut(Pattern pattern, int withinBytes) {
        int length = available(position - start + withinBytes) ? withinBytes : limit - position;
        Matcher match = pattern.matcher(new String(buffer, position, length, ISO_8859_1));
        if (match.find()) {
            for (int at = position + match.start(); at < position + match.end(); at++) {
                buffer[at] = buffer[at] == '\r' || buffer[at] == '\n' ? buffer[at] : (byte) ' ';
            }
        }
    }

    /** Everything that is still unread, for a format that does not come in lines. */
    InputStream rest() {
        InputStream failed = new InputStream() {
            @Override
            public int read() throws IOException {
                return read(new byte[1], 0, 1);
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
                throw failure == null ? new IOException() : failure;
            }
        };
        return new SequenceInputStream(
                new ByteArrayInputStream(buffer, position, limit - position), failure == null ? source : failed);
    }

    byte[] buffer() {
        return buffer;
    }

    int start() {
        return start;
    }

    int end() {
        return end;
    }

    /** Counted from 1. */
    long number() {
        return number;
    }

    String text() {
        return new String(buffer, start, end - start, UTF_8);
    }

    /** The position of the first byte that is no space or tab; {@link #end()} if there is none. */
    int firstVisible() {
        int at = start;
        while (at < end && (buffer[at] == ' ' || buffer[at] == '\t')) {
            at++;
        }
        return at;
    }

    boolean isBlank() {
        return firstVisible() == end;
    }

    boolean startsWithCommentMark() {
        int at = firstVisible();
        return at < end
                && (buffer[at] == '#'
                        || buffer[at] == '%'
                        || (buffer[at] == '/' && at + 1 < end && buffer[at + 1] == '/'));
    }

    /** Whether this is the line that Markdown puts around a sample. */
    boolean isCodeFence() {
        return start < end && buffer[start] == '`' && text().matches("```\\w*\\s*");
    }

    String name() {
        return name;
    }

    String place() {
        return name + ", line " + number;
    }

    /** A fault of the current line. */
    ShoalException failure(String cause) {
        return new ShoalException(place() + ": " + cause);
    }

    /** A fault of the current line that spoils no other. */
    BadRowException badRow(String cause) {
        return new BadRowException(name, number, cause);
    }

    /** Whether the current line has taken in following ones. */
    boolean isExtended() {
        return linesRead > number;
    }

    private boolean skipLineFeed() {
        boolean skip = afterCarriageReturn && available(position - start) && buffer[position] == '\n';
        afterCarriageReturn = false;
        position += skip ? 1 : 0;
        return skip;
    }

    private void scan() {
        linesRead++;
        do {
            byte[] bytes = buffer;
            int at = position;
            while (at < limit && bytes[at] != '\n' && bytes[at] != '\r') {
                at++;
            }
            position = at;
            if (at - start > FileLimits.MAX_LINE_BYTES) {
                throw failure(
                        linesRead == number
                                ? "the line is longer than the limit of 1 MiB"
                                : "a quote opens here and is not closed within the limit of 1 MiB");
            }
            if (at < limit) {
                end = at;
                afterCarriageReturn = bytes[position++] == '\r';
                return;
            }
        } while (available(position - start));
        end = position;
        linesRead--;
        throwIfFailed();
        linesRead++;
    }

    /** A failure met while looking ahead waits until the reader comes to it, so that it is given the right line. */
    private void throwIfFailed() {
        if (failure != null) {
            throw new ShoalException(name + ", line " + (linesRead + 1) + ": " + failure.getMessage(), failure);
        }
    }

    /** Whether there is a byte this far from the start of the line. It may move the line within the buffer. */
    private boolean available(int offset) {
        while (start + offset >= limit && !ended) {
            if (limit == buffer.length) {
                makeRoom();
            }
            try {
                int read = source.read(buffer, limit, buffer.length - limit);
                ended = read < 0;
                limit += Math.max(read, 0);
            } catch (IOException e) {
                failure = e;
                ended = true;
            }
        }
        return start + offset < limit;
    }

    private void makeRoom() {
        byte[] target = limit - start > buffer.length / 2 ? new byte[buffer.length * 2] : buffer;
        System.arraycopy(buffer, start, target, 0, limit - start);
        buffer = target;
        limit -= start;
        position -= start;
        end -= start;
        start = 0;
    }
}
