package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.annotation.JsonValue;
import java.util.Locale;

/** How an instance is doing, and one sentence on it that anyone may read. */
public record Health(Status status, String message) {
    /** Only {@code STOPPED} is mended by a restart, and only {@code RUNNING} is ready. */
    public enum Status {
        STARTING,
        RESTORING,
        RUNNING,
        STALLED,
        DISCONNECTED,
        STOPPED;

        @JsonValue
        String json() {
            return name().toLowerCase(Locale.ROOT);
        }
    }
}
