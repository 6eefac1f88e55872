package io.shoal.streams;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.topology.EngineStage;
import io.shoal.streams.internal.topology.IngestStage;
import io.shoal.streams.internal.topology.MemoryLimits;
import io.shoal.streams.internal.topology.OutputStage;
import io.shoal.streams.internal.topology.StreamsDefaults;
import io.shoal.streams.internal.topology.StreamsRelease;
import io.shoal.streams.internal.topology.TopologySettings;
import io.shoal.streams.internal.topology.clients.ShoalClientSupplier;
import io.shoal.streams.internal.view.LocalGraphs;
import java.time.Duration;
import java.util.Objects;
import java.util.Properties;
import java.util.Set;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.KStream;
import org.jspecify.annotations.Nullable;

/**
 * Adds Shoal to a Kafka Streams topology of your own, once for each application.
 *
 * <pre>{@code
 * StreamsBuilder builder = new StreamsBuilder();
 * KStream<String, BatchResult> batches = ShoalTopology.builder().build().addTo(builder);
 *
 * Properties properties = ShoalTopology.streamsProperties();
 * properties.put("application.id", "communities");
 * properties.put("bootstrap.servers", "kafka:9092");
 * new KafkaStreams(builder.build(), properties, ShoalTopology.clientSupplier()).start();
 * }</pre>
 *
 * <p>It writes the same topics as {@code shoal run}, which you create beforehand. The application must run with
 * {@code processing.guarantee=exactly_once_v2}. The names of the processors and stores that it adds start with
 * {@code graph-}. A {@link ShoalException} from one of its tasks means that a new thread would fail in the same way.
 */
public final class ShoalTopology {
    private final TopologySettings settings;

    private ShoalTopology(TopologySettings settings) {
        this.settings = settings;
    }

    /** A builder that starts from the defaults of {@code shoal run}. */
    public static Builder builder() {
        return new Builder();
    }

    /**
     * Kafka Streams properties that suit Shoal, for you to add your own to. Only the processing guarantee is required.
     * The commit interval is also the longest that a batch stays open.
     */
    public static Properties streamsProperties() {
        Properties properties = new Properties();
        properties.putAll(StreamsDefaults.properties());
        return properties;
    }

    /**
     * The clients to give to one {@code KafkaStreams}. With Kafka's own, a store that is wiped during a rebalance can
     * cost a thread's other tasks their open work. These also lengthen the transaction timeout for work that outlasts
     * it, and log an error for records that were deleted before they were read. Only with them are the input's partitions
     * kept aligned in event time.
     */
    public static KafkaClientSupplier clientSupplier() {
        return new ShoalClientSupplier(ProcessorMetrics.NONE, Set.of(), null);
    }

    /**
     * Reads the records of the input topic.
     *
     * @return the result of each batch, keyed by graph name; what you make of it commits together with Shoal's output
     */
    public KStream<String, BatchResult> addTo(StreamsBuilder builder) {
        StreamsRelease.require();
        return addRest(IngestStage.fromTopic(builder, settings, ProcessorMetrics.NONE));
    }

    /**
     * Reads edge events from a stream of yours instead of the input topic.
     *
     * @param edges keyed by graph name, where null stands for {@code default}; an event whose time is 0 takes its
     *     record's timestamp
     * @return the result of each batch, keyed by graph name; what you make of it commits together with Shoal's output
     */
    public KStream<String, BatchResult> addTo(KStream<String, EdgeEvent> edges) {
        StreamsRelease.require();
        return addRest(IngestStage.fromEvents(edges, settings, ProcessorMetrics.NONE));
    }

    private KStream<String, BatchResult> addRest(KStream<String, byte[]> chunks) {
        KStream<String, BatchResult> batches =
                EngineStage.apply(chunks, settings, new LocalGraphs(), ProcessorMetrics.NONE);
        OutputStage.write(batches, settings);
        return batches;
    }

    /** Collects settings; {@link #build()} checks them. */
    public static final class Builder {
        private GraphSettings graph = GraphSettings.defaults();
        private RecordSettings records = RecordSettings.defaults();
        private int batchSize = TopologySettings.DEFAULT_BATCH_SIZE;
        private int partitions = TopicLayout.DEFAULTS.partitions();
        private Duration futureMargin = TopologySettings.DEFAULT_FUTURE_MARGIN;
        private long maxEdges = MemoryLimits.ofHeap().edges();
        private int maxGraphs = MemoryLimits.ofHeap().graphs();
        private boolean memberships = true;
        private String inputTopic = TopicNames.DEFAULTS.input();
        private String changesTopic = TopicNames.DEFAULTS.changes();
        private String alertsTopic = TopicNames.DEFAULTS.alerts();
        private String membershipsTopic = TopicNames.DEFAULTS.memberships();
        private @Nullable String deadLetterTopic;

        private Builder() {}

        /** How events become graphs. Direction, weighting and window cannot change once there is stored state. */
        public Builder graphSettings(GraphSettings graph) {
            this.graph = Objects.requireNonNull(graph, "graph");
            return this;
        }

        /**
         * How the input topic's records become events. Of these settings, a stream of your own follows only the
         * greatest jump in time.
         */
        public Builder recordSettings(RecordSettings records) {
            this.records = Objects.requireNonNull(records, "records");
            return this;
        }

        /** The most events in a batch. Default: 1,000. */
        public Builder batchSize(int batchSize) {
            this.batchSize = batchSize;
            return this;
        }

        /** How many tasks the graphs are spread over. It cannot change once there is stored state. Default: 4. */
        public Builder partitions(int partitions) {
            this.partitions = partitions;
            return this;
        }

        /** An event further ahead of its record's timestamp goes to the dead-letter topic. Default: a day. */
        public Builder futureMargin(Duration futureMargin) {
            this.futureMargin = futureMargin;
            return this;
        }

        /** Processing stops, losing nothing, before an instance holds more edges. Default: to suit the heap. */
        public Builder maxEdges(long maxEdges) {
            this.maxEdges = maxEdges;
            return this;
        }

        /** The events of further graphs on an instance go to the dead-letter topic. Default: to suit the heap. */
        public Builder maxGraphs(int maxGraphs) {
            this.maxGraphs = maxGraphs;
            return this;
        }

        /** Whether the memberships topic is written. Default: true. */
        public Builder memberships(boolean memberships) {
            this.memberships = memberships;
            return this;
        }

        /** Default: {@code graph-edges}. */
        public Builder inputTopic(String inputTopic) {
            this.inputTopic = inputTopic;
            return this;
        }

        /** Default: {@code community-changes}. */
        public Builder changesTopic(String changesTopic) {
            this.changesTopic = changesTopic;
            return this;
        }

        /** Default: {@code community-alerts}. */
        public Builder alertsTopic(String alertsTopic) {
            this.alertsTopic = alertsTopic;
            return this;
        }

        /** Default: {@code community-memberships}. Create it with {@code cleanup.policy=compact}. */
        public Builder membershipsTopic(String membershipsTopic) {
            this.membershipsTopic = membershipsTopic;
            return this;
        }

        /** Default: the input topic's name and {@code -dlq}. */
        public Builder deadLetterTopic(String deadLetterTopic) {
            this.deadLetterTopic = deadLetterTopic;
            return this;
        }

        /**
         * The settings as they stand.
         *
         * @throws IllegalArgumentException if a value is out of range, or a topic's name is illegal or used twice
         */
        public ShoalTopology build() {
            RecordReader.check(records);
            String deadLetters = Objects.requireNonNullElse(deadLetterTopic, inputTopic + "-dlq");
            return new ShoalTopology(new TopologySettings(
                    graph,
                    batchSize,
                    new TopicNames(inputTopic, changesTopic, alertsTopic, membershipsTopic, deadLetters),
                    records,
                    partitions,
                    memberships,
                    futureMargin,
                    new MemoryLimits(maxEdges, maxGraphs)));
        }
    }
}
