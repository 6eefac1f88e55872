package io.shoal.streams.internal.api.archive;

import io.shoal.streams.internal.metrics.Impairments;
import org.jspecify.annotations.Nullable;

/**
 * Where an archive's records come from.
 *
 * @param subject what is kept, as the subject of a sentence in the plural
 * @param fallback a topic that holds the same records among others, for a Kafka user who may not read {@code topic}
 */
record IndexSource(
        Impairments.Part part,
        String subject,
        String topic,
        @Nullable String fallback) {}
