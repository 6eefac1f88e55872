package io.shoal.streams.internal.cli;

import io.shoal.model.internal.shards.Sharding;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.Application;
import io.shoal.streams.internal.service.Deployment;
import io.shoal.streams.internal.topology.MemoryLimits;
import io.shoal.streams.internal.topology.TopologySettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.streams.StreamsConfig;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags of the processor, wherever it runs. */
final class ProcessorOptions {
    private static final int MAX_THREADS = 256;

    @Mixin
    private GraphOptions graph = new GraphOptions();

    @Option(names = "--no-memberships", description = "Do not write the memberships topic.")
    private boolean noMemberships;

    @Option(
            names = "--no-history",
            description = "Do not keep each vertex's moves on disk for the API and the dashboard.")
    private boolean noHistory;

    @Option(
            names = "--future-margin",
            paramLabel = "SPAN",
            description = "An event further ahead of its record's timestamp is a bad record. Default: 1d.")
    private Duration futureMargin = TopologySettings.DEFAULT_FUTURE_MARGIN;

    @Option(
            names = "--max-edges",
            paramLabel = "N",
            description = "Stop, losing nothing, before this instance holds more edges. Default: to suit the heap.")
    private @Nullable Long maxEdges;

    @Option(
            names = "--max-graphs",
            paramLabel = "N",
            description =
                    "Dead-letter the events of graphs beyond this many on this instance. Default: to suit the heap.")
    private @Nullable Integer maxGraphs;

    // With two threads and an even number of partitions, a graph's ingest and engine tasks tend to share one.
    @Option(
            names = "--threads",
            paramLabel = "N",
            description = "Stream threads. One graph is worked on by one at a time. Default: ${DEFAULT-VALUE}.")
    private int threads = 3;

    @Option(
            names = "--standby-replicas",
            paramLabel = "N",
            description = "Copies of the stored state to keep on other instances. Default: ${DEFAULT-VALUE}.")
    private int standbyReplicas;

    @Option(
            names = "--shards",
            paramLabel = "N",
            description = "Spread each graph over N tasks, for a graph too large for one instance. It is slower, and"
                    + " cannot be changed over stored state. Default: each graph is whole in one task.")
    private @Nullable Integer shards;

    @Option(
            names = "--adopt-topics",
            description = "For one start: vouch for internal topics or offsets that Shoal has refused because it"
                    + " cannot check them, as after a copy to another cluster.")
    private boolean adoptTopics;

    /** Checks the flags, so call it before anything slow. */
    TopologySettings settings(TopicNames topics, RecordSettings records, TopicLayout layout) {
        if (threads < 1 || threads > MAX_THREADS) {
            throw new UsageException("--threads must be from 1 to " + MAX_THREADS + ", but is " + threads);
        }
        if (shards != null && (shards < 1 || shards > Sharding.MAX_SHARDS)) {
            throw new UsageException("--shards must be from 1 to " + Sharding.MAX_SHARDS + ", but is " + shards);
        }
        if (standbyReplicas < 0) {
            throw new UsageException("--standby-replicas must be 0 or more, but is " + standbyReplicas);
        }
        try {
            MemoryLimits ofHeap = MemoryLimits.ofHeap();
            MemoryLimits limits = new MemoryLimits(
                    maxEdges == null ? ofHeap.edges() : maxEdges, maxGraphs == null ? ofHeap.graphs() : maxGraphs);
            return new TopologySettings(
                    graph.settings(),
                    graph.batchSize(),
                    topics,
                    records,
                    layout.partitions(),
                    !noMemberships,
                    futureMargin,
                    limits);
        } catch (IllegalArgumentException e) {
            throw new UsageException("--" + e.getMessage(), e);
        }
    }

    Deployment deployment(
            Cluster cluster, Application application, Path dataDir, TopicLayout layout, TopologySettings settings) {
        Map<String, Object> streams = Map.of(
                StreamsConfig.NUM_STREAM_THREADS_CONFIG,
                threads,
                StreamsConfig.NUM_STANDBY_REPLICAS_CONFIG,
                standbyReplicas);
        return new Deployment(
                cluster,
                application,
                dataDir,
                layout,
                settings,
                shards == null ? 0 : shards,
                adoptTopics,
                !noHistory,
                streams);
    }
}
