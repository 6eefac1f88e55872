package io.shoal.streams.internal.offline.files;

import io.shoal.streams.ShoalException;

/** A fault of one record, after which the rest of the file can still be read. */
final class BadRowException extends ShoalException {
    private final String reason;

    BadRowException(String file, long line, String reason) {
        super(file + ", line " + line + ": " + reason);
        this.reason = reason;
    }

    String reason() {
        return reason;
    }

    /** The fault is in the data, so a stack trace would only slow down a file that is full of them. */
    @Override
    public synchronized Throwable fillInStackTrace() {
        return this;
    }
}
