package io.shoal.streams.internal.cli.terminal;

/** Whoever read standard output has gone, as {@code head} does. The command ends quietly. */
public final class OutputClosedException extends RuntimeException {
    OutputClosedException(Throwable cause) {
        super("standard output was closed", cause);
    }
}
