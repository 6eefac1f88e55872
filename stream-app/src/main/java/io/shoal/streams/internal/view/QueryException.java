package io.shoal.streams.internal.view;

/** A question that gets no answer. The message is for whoever asked. */
public final class QueryException extends RuntimeException {
    /** Why not. */
    public enum Reason {
        INVALID,
        NOT_FOUND,
        TOO_LARGE,
        BUSY,
        UNAVAILABLE,
        /** The part that would answer is switched off, or lacks a topic or a right. */
        OFF
    }

    private final Reason reason;

    public QueryException(Reason reason, String message) {
        super(message, null, false, false);
        this.reason = reason;
    }

    public Reason reason() {
        return reason;
    }
}
