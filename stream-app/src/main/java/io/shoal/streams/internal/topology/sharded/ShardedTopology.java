package io.shoal.streams.internal.topology.sharded;

import io.shoal.streams.internal.topology.BufferingProcessor;
import io.shoal.streams.internal.topology.GraphStore;
import io.shoal.streams.internal.topology.IngestStage;
import io.shoal.streams.internal.topology.Intake;
import io.shoal.streams.internal.topology.Outcome;
import io.shoal.streams.internal.topology.OutputStage;
import io.shoal.streams.internal.topology.Sinks;
import io.shoal.streams.internal.topology.TopologySettings;
import io.shoal.streams.internal.topology.WithStores;
import io.shoal.streams.internal.topology.flow.Backpressure;
import io.shoal.streams.internal.topology.sharded.TaskOutput.Published;
import io.shoal.streams.internal.topology.sharded.TaskOutput.TaskRecord;
import io.shoal.streams.internal.view.LocalGraphs;
import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/**
 * The topology for {@code --shards}. Every arrow is a topic, written in the transaction that stores what caused it.
 *
 * <pre>
 * input → ingest → gate ⇄ coordinator → changes, memberships
 *                              ⇅
 *                            shards ⟲
 * </pre>
 */
public final class ShardedTopology {
    /** The {@link CreditGate} does not work without this. It concerns no other task, as each of them has one input. */
    public static final Map<String, String> REQUIRED_PROPERTIES =
            Map.of(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, Long.toString(CreditGate.IDLE_MILLIS));

    /** Each hop of a round waits for a commit, and what a closed gate has fetched stays on the heap. */
    public static final Map<String, Object> DEFAULT_PROPERTIES = Map.of(
            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 25,
            StreamsConfig.POLL_MS_CONFIG, 10,
            StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 64);

    private ShardedTopology() {}

    static Topology build(ShardSetup setup, LocalGraphs graphs, Consumer<String> announceQuery) {
        TopologySettings settings = setup.settings();
        ShardTopics topics = setup.topics();

        StreamsBuilder builder = new StreamsBuilder();
        Backpressure backpressure =
                new Backpressure(id -> topics.chunks(), id -> topics.coordinators(), settings.partitions());
        Sinks.byRoute(
                IngestStage.packTopic(builder, settings, setup.metrics(), backpressure),
                topics.chunks(),
                "shard-chunks-sink");
        sendToTasks(CreditGate.addTo(builder, topics), "shard-gate");

        Intake.Setup intake = Intake.Setup.of(settings, setup.capacity(), setup.metrics());
        KStream<String, Outcome<TaskOutput>> outcomes = read(builder, topics.coordinators(), "shard-coordinator")
                .process(
                        new WithStores<>(
                                () -> new CoordinatorProcessor(setup, intake, graphs, announceQuery),
                                PendingChunkStore.builder(),
                                GraphStore.builder(ShardTopics.VERTEX_STORE),
                                BufferingProcessor.hook(CoordinatorProcessor.HOOK)),
                        Named.as("shard-coordinator"));
        KStream<String, TaskOutput> coordinated = intake.deadLetters().divert(outcomes, "shard-coordinator");
        sendToTasks(coordinated, "shard-coordinator");
        OutputStage.write(
                only(Published.class, coordinated, "shard-published")
                        .mapValues(Published::batch, Named.as("shard-batches")),
                settings);

        sendToTasks(
                read(builder, topics.requests(), "shard")
                        .process(
                                new WithStores<>(
                                        () -> new ShardProcessor(setup),
                                        GraphStore.builder(ShardTopics.EDGE_STORE),
                                        BufferingProcessor.hook(ShardProcessor.HOOK)),
                                Named.as("shard")),
                "shard");
        return builder.build();
    }

    private static KStream<String, byte[]> read(StreamsBuilder builder, String topic, String stage) {
        return builder.stream(
                topic, Consumed.with(Serdes.String(), Serdes.ByteArray()).withName(stage + "-input"));
    }

    /** The processors' names must not change. */
    private static void sendToTasks(KStream<String, TaskOutput> outputs, String stage) {
        Sinks.byAddress(only(TaskRecord.class, outputs, stage + "-letters"), stage + "-post");
    }

    private static <T extends TaskOutput> KStream<String, T> only(
            Class<T> kind, KStream<String, TaskOutput> outputs, String name) {
        return outputs.filter((graph, output) -> kind.isInstance(output), Named.as(name + "-filter"))
                .mapValues(output -> kind.cast(output), Named.as(name));
    }
}
