package io.shoal.streams.internal.metrics;

import java.util.List;

/**
 * What one instance has made of its input since it started. Work that is done again after a failed transaction counts
 * again.
 *
 * @param reasons of the latest dead letters
 * @param late the events that were outside the window when they arrived
 * @param warnings the latest signs that the input is misread
 * @param coordinatorEvents the events that the coordinators here have taken from Kafka and not yet applied
 */
public record InputReport(
        long deadLetters,
        List<DeadLetterNote> reasons,
        List<Skipped> skipped,
        long late,
        List<Warning> warnings,
        long coordinatorEvents) {
    /** {@code reason} is as in the metrics, and {@code message} is for a person. */
    public record Skipped(String reason, String message, long count) {}

    public record Warning(long time, String message) {}
}
