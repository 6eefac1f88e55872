package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.BatchResult;
import io.shoal.streams.internal.topology.Sinks;

/** What a task of the sharded topology passes on, under the name of a graph. */
sealed interface TaskOutput {
    /** A record for another task. */
    // The array only passes through on its way to a topic; nothing compares it.
    @SuppressWarnings("ArrayRecordComponent")
    record TaskRecord(String topic, int partition, byte[] bytes) implements TaskOutput, Sinks.Addressed {}

    record Published(BatchResult batch) implements TaskOutput {}
}
