package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.internal.shards.Sharding;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.topology.Capacity;
import io.shoal.streams.internal.topology.ResolutionAdvisor;
import io.shoal.streams.internal.topology.TopologySettings;

/**
 * What the tasks of one instance share.
 *
 * @param batchBytes a batch takes waiting chunks until it has this much
 */
record ShardSetup(
        TopologySettings settings,
        Sharding sharding,
        long batchBytes,
        ShardTopics topics,
        Capacity capacity,
        ResolutionAdvisor advisor,
        ProcessorMetrics metrics) {
    /** An arc of a repair takes some 50 bytes while it is worked on, and a round may take an eighth of the heap. */
    private static final int HEAP_BYTES_PER_ROUND_ARC = 400;

    /** Unpacked and published, a batch takes some 30 times its bytes. */
    private static final int HEAP_BYTES_PER_BATCH_BYTE = 256;

    // Whatever the heap, these keep one step to a few seconds, well inside a transaction's time.
    private static final int MAX_ROUND_ARCS = 8_000_000;
    private static final int MAX_BATCH_BYTES = 2 << 20;

    static ShardSetup ofHeap(TopologySettings settings, int shards, ShardTopics topics, ProcessorMetrics metrics) {
        long heap = Runtime.getRuntime().maxMemory();
        return new ShardSetup(
                settings,
                new Sharding(shards, (int) Math.min(MAX_ROUND_ARCS, heap / HEAP_BYTES_PER_ROUND_ARC)),
                Math.min(MAX_BATCH_BYTES, heap / HEAP_BYTES_PER_BATCH_BYTE),
                topics,
                new Capacity(settings.limits(), metrics),
                new ResolutionAdvisor(),
                metrics);
    }

    /** About the most that a query may fetch. */
    int fetchedEdges() {
        return sharding.roundArcs() / 2;
    }
}
