package io.shoal.streams.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;

/**
 * Replaces {@code System.out} and {@code System.err} with streams that write UTF-8 whatever the locale. Standard output
 * is buffered until flushed, and throws when a write fails, which a plain {@link PrintStream} would hide.
 */
public final class StandardStreams {
    private static final int FILE_TYPE_BITS = 0xf000;
    private static final int PIPE = 0x1000;
    private static final int SOCKET = 0xc000;

    private static boolean installed;

    private StandardStreams() {}

    public static void install() {
        installed = true;
        StatusLine status = StatusLine.STANDARD_ERROR;
        System.setOut(new PrintStream(new BufferedOutputStream(new Output(status), 1 << 16), false, UTF_8));
        System.setErr(new PrintStream(new BufferedOutputStream(status), true, UTF_8));
    }

    /** Whether the command has the process to itself. */
    public static boolean installed() {
        return installed;
    }

    /** Whether a person is reading standard output. */
    public static boolean outputIsTerminal() {
        return isTerminal(1);
    }

    /** Follows the NO_COLOR convention. */
    static boolean outputTakesColour() {
        return outputIsTerminal()
                && System.getenv().getOrDefault("NO_COLOR", "").isEmpty()
                && !System.getenv().getOrDefault("TERM", "dumb").equals("dumb");
    }

    /** Java 17 cannot ask this of one stream, so the launcher lists the descriptors that are terminals. */
    static boolean isTerminal(int descriptor) {
        return System.getProperty("shoal.terminals", "").contains(Integer.toString(descriptor));
    }

    private static final class Output extends OutputStream {
        private final OutputStream target = new FileOutputStream(FileDescriptor.out);
        private final StatusLine status;

        Output(StatusLine status) {
            this.status = status;
        }

        @Override
        public void write(int value) {
            write(new byte[] {(byte) value}, 0, 1);
        }

        @Override
        public void write(byte[] bytes, int offset, int length) {
            if (outputIsTerminal()) {
                status.retire();
            }
            try {
                target.write(bytes, offset, length);
            } catch (IOException e) {
                throw readerHasGone(e)
                        ? new OutputClosedException(e)
                        : new ShoalException("cannot write to standard output: " + e.getMessage(), e);
            }
        }

        /** The failure's message is in the user's language, so the kind of file is the better witness. */
        private static boolean readerHasGone(IOException failure) {
            try {
                int type = (int) Files.getAttribute(Path.of("/dev/stdout"), "unix:mode") & FILE_TYPE_BITS;
                return type == PIPE || type == SOCKET;
            } catch (IOException | UnsupportedOperationException e) {
                return String.valueOf(failure.getMessage()).contains("pipe");
            }
        }
    }
}
