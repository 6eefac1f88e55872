package io.shoal.streams.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStream;
import java.io.PrintStream;

/** A stream of messages whose last line, on a terminal, is a status that is redrawn in place. */
final class StatusLine extends OutputStream {
    static final StatusLine STANDARD_ERROR =
            new StatusLine(new FileOutputStream(FileDescriptor.err), StandardStreams.isTerminal(2));

    private static final String ERASE = "\r\033[K";

    private final PrintStream target;
    private boolean enabled;
    private boolean shown;

    StatusLine(OutputStream target, boolean terminal) {
        this.target = new PrintStream(target, true, UTF_8);
        this.enabled = terminal;
    }

    synchronized void show(String status) {
        if (enabled) {
            target.print(ERASE + status);
            shown = true;
        }
    }

    synchronized void erase() {
        if (shown) {
            target.print(ERASE);
            shown = false;
        }
    }

    /** Stops showing a status for good, because results now use the same screen. */
    synchronized void retire() {
        erase();
        enabled = false;
    }

    @Override
    public void write(int value) {
        write(new byte[] {(byte) value}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        erase();
        target.write(bytes, offset, length);
    }
}
