package io.shoal.streams.internal.topology;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.kafka.TopicNames;
import java.time.Duration;

/**
 * Everything that shapes the topology.
 *
 * @param partitions how many tasks the graphs are spread over
 * @param memberships whether the memberships topic is written
 * @param futureMargin how far an event's time may be ahead of its record's
 */
public record TopologySettings(
        GraphSettings graph,
        int batchSize,
        TopicNames topics,
        RecordSettings records,
        int partitions,
        boolean memberships,
        Duration futureMargin,
        MemoryLimits limits) {
    public static final int DEFAULT_BATCH_SIZE = 1000;
    public static final Duration DEFAULT_FUTURE_MARGIN = Duration.ofDays(1);

    public TopologySettings {
        if (batchSize < 1) {
            throw new IllegalArgumentException("batch-size must be at least 1, but is " + batchSize);
        }
        if (partitions < 1) {
            throw new IllegalArgumentException("partitions must be at least 1, but is " + partitions);
        }
        if (futureMargin.isNegative() || futureMargin.compareTo(Duration.ofDays(3_650_000)) > 0) {
            throw new IllegalArgumentException("future-margin must be from 0 to 3,650,000 days");
        }
    }

    /** The names under which Shoal itself writes an event of the input. */
    public FieldNames fields() {
        return FieldNames.of(records);
    }
}
