package io.shoal.streams;

import io.shoal.streams.internal.Causes;
import java.util.Optional;

/**
 * Stop, and do not retry: a person must act first, and the message says how. Nothing half done has been committed.
 * Kafka Streams wraps what a task throws, so look for it with {@link #findIn}.
 */
public class ShoalException extends RuntimeException {
    public ShoalException(String message) {
        super(message);
    }

    public ShoalException(String message, Throwable cause) {
        super(message, cause);
    }

    /** The failure itself or the first of its causes that is of this type. */
    public static Optional<ShoalException> findIn(Throwable failure) {
        return Causes.find(failure, ShoalException.class);
    }
}
