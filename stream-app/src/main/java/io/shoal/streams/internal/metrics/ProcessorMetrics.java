package io.shoal.streams.internal.metrics;

import io.shoal.model.BatchResult;
import io.shoal.streams.internal.records.Misread;
import io.shoal.streams.internal.records.Skip;
import java.util.Map;
import java.util.function.LongSupplier;

/** What the processor reports as it works. Any stream thread may call, and each method does nothing by default. */
public interface ProcessorMetrics {
    ProcessorMetrics NONE = new ProcessorMetrics() {};

    /**
     * A batch has been applied.
     *
     * @param events the input events in it
     * @param nanos how long it took
     * @param oldestRecordTime the least Kafka timestamp among their records, in epoch milliseconds
     */
    default void batchApplied(int events, BatchResult result, long nanos, long oldestRecordTime) {}

    /** A record has been sent to the dead-letter topic. */
    default void deadLettered(DeadLetterNote note) {}

    /** A record or an edge has been left out, as the settings ask. */
    default void skipped(Skip reason) {}

    /** A record has shown a sign of being misread. */
    default void misread(Misread sign) {}

    /** The reader has warned, for the first time, of such a sign. */
    default void warned(String warning) {}

    /** One more task waits for the schema registry or, if negative, one less. */
    default void waitingForRegistry(int tasks) {}

    /** The input that waits here for other partitions to catch up has grown or shrunk. */
    default void heldInputChanged(long bytes) {}

    /** Records were deleted before they had been read. */
    default void recordsLost(long count) {}

    /** The records that wait in this instance's partitions, by topic; NaN where Kafka does not say. */
    default void lag(Map<String, Double> recordsByTopic) {}

    /** The instance's limits, and how to read from any thread what counts against the first. Called once. */
    default void limits(LongSupplier storedEntries, long maxEntries, long maxGraphs) {}

    /** How many changelog records the instance has still to restore; 0 once it has done. */
    default void restoring(long remainingRecords) {}

    /** A coordinator or a shard has sent a record of this size to another. */
    default void shardMessageSent(int bytes) {}

    default void shardRoundsOpened(long rounds) {}

    /** A shard here has gained adjacency entries or, if negative, lost them. */
    default void shardArcsChanged(int shard, long arcs) {}

    /** The input that waits at the coordinators here has grown or shrunk. */
    default void shardInputChanged(long bytes) {}

    /** The events that the coordinators here have taken from Kafka and not yet applied have become more or fewer. */
    default void coordinatorEventsChanged(long events) {}
}
