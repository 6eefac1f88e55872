package io.shoal.streams.internal.codec;

import io.shoal.streams.ShoalException;

/** An event breaks the rules. The message is one printable line that says what is wrong and what is expected. */
public final class BadEventException extends ShoalException {
    private static final int QUOTED_CHARS = 60;

    public BadEventException(String reason) {
        super(reason);
    }

    /** The start of a user's text as a JSON string, which cannot break out of a log line or a header. */
    public static String quote(String text) {
        boolean cut = text.length() > QUOTED_CHARS;
        return new JsonBuffer()
                .string(cut ? text.substring(0, QUOTED_CHARS) + "..." : text)
                .toString();
    }

    /** The fault is in the data, so a stack trace would only slow down a flood of bad records. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
