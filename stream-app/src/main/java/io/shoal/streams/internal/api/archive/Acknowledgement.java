package io.shoal.streams.internal.api.archive;

import org.jspecify.annotations.Nullable;

/**
 * Somebody's word that they have seen an incident.
 *
 * @param seq of the latest alert that they saw
 * @param time when, by the clock, in epoch milliseconds
 * @param by the name that they gave, which nothing checks
 */
public record Acknowledgement(
        long incident,
        long seq,
        long time,
        String note,
        @Nullable String by) {}
