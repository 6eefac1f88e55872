package io.shoal.streams.internal.topology.sharded;

import io.shoal.streams.internal.topology.BufferingProcessor;
import io.shoal.streams.internal.topology.DeadLetters;
import io.shoal.streams.internal.topology.GraphStore;
import io.shoal.streams.internal.topology.IngestStage;
import io.shoal.streams.internal.topology.Outcome;
import io.shoal.streams.internal.topology.OutputStage;
import io.shoal.streams.internal.topology.TopologySettings;
import io.shoal.streams.internal.topology.WithStores;
import io.shoal.streams.internal.topology.sharded.Output.Letter;
import io.shoal.streams.internal.topology.sharded.Output.Published;
import io.shoal.streams.internal.view.LocalGraphs;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TopicNameExtractor;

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
    /** The {@link Gate} does not work without this. It concerns no other task, as each of them has one input. */
    public static final Map<String, String> REQUIRED_PROPERTIES =
            Map.of(StreamsConfig.MAX_TASK_IDLE_MS_CONFIG, Long.toString(Gate.IDLE_MILLIS));

    /** Each hop of a round waits for a commit, and what a closed gate has fetched stays on the heap. */
    public static final Map<String, Object> DEFAULT_PROPERTIES = Map.of(
            StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 25,
            StreamsConfig.POLL_MS_CONFIG, 10,
            StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 64);

    private static final Serde<Letter> LETTERS = Serdes.serdeFrom((topic, letter) -> letter.bytes(), (topic, bytes) -> {
        throw new UnsupportedOperationException("letters are read as bytes");
    });

    private ShardedTopology() {}

    static Topology build(ShardSetup setup, LocalGraphs graphs, Consumer<String> announceQuery) {
        TopologySettings settings = setup.settings();
        ShardTopics topics = setup.topics();
        setup.metrics()
                .limits(
                        setup.capacity()::edges,
                        settings.limits().edges(),
                        settings.limits().graphs());
        StreamsBuilder builder = new StreamsBuilder();
        IngestStage.packTopic(builder, settings, setup.metrics())
                .to(
                        topics.chunks(),
                        Produced.with(Serdes.String(), Serdes.ByteArray()).withName("shard-chunks-sink"));
        post(Gate.addTo(builder, topics), "shard-gate");

        DeadLetters deadLetters = new DeadLetters(settings.topics().deadLetters(), setup.metrics());
        KStream<String, Outcome<Output>> outcomes = read(builder, topics.coordinators(), "shard-coordinator")
                .process(
                        new WithStores<>(
                                () -> new CoordinatorProcessor(setup, deadLetters, graphs, announceQuery),
                                WaitingRoom.builder(),
                                GraphStore.builder(ShardTopics.VERTEX_STORE),
                                BufferingProcessor.hook(CoordinatorProcessor.HOOK)),
                        Named.as("shard-coordinator"));
        KStream<String, Output> led = deadLetters.divert(outcomes, "shard-coordinator");
        post(led, "shard-coordinator");
        OutputStage.write(
                only(Published.class, led, "shard-published").mapValues(Published::batch, Named.as("shard-batches")),
                settings);

        post(
                read(builder, topics.orders(), "shard")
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

    // The only method that a partitioner must implement is deprecated, in favour of one that calls it.
    @SuppressWarnings("removal")
    private static void post(KStream<String, Output> outputs, String stage) {
        TopicNameExtractor<String, Letter> topicOf = (graph, letter, context) -> letter.topic();
        StreamPartitioner<String, Letter> partitionOf =
                (topic, graph, letter, partitions) -> Optional.of(Set.of(letter.partition()));
        only(Letter.class, outputs, stage + "-letters")
                .to(
                        topicOf,
                        Produced.with(Serdes.String(), LETTERS, partitionOf).withName(stage + "-post"));
    }

    private static <T extends Output> KStream<String, T> only(
            Class<T> kind, KStream<String, Output> outputs, String name) {
        return outputs.filter((graph, output) -> kind.isInstance(output), Named.as(name + "-filter"))
                .mapValues(output -> kind.cast(output), Named.as(name));
    }
}
