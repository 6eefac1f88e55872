package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.shoal.model.Change;
import io.shoal.model.EventOracle;
import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.api.http.HttpSettings;
import io.shoal.streams.internal.cli.Cli;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicReader;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.EngineStage;
import io.shoal.streams.internal.topology.MemoryLimits;
import io.shoal.streams.internal.topology.TopologySettings;
import io.shoal.streams.internal.topology.sharded.ShardedInstance;
import io.shoal.streams.internal.view.LocalGraphs;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.Topology;
import org.awaitility.core.ConditionTimeoutException;

/** One application on a real broker: it sends the input, starts instances, and holds the output against the input. */
public final class Rig implements AutoCloseable {
    static final Duration WAIT_TIMEOUT = Duration.ofMinutes(4);

    /** Larger graphs are recounted only at the end. */
    private static final int MAX_EDGES_RECOUNTED_EACH_BATCH = 2000;

    public final TopicNames topics;
    public final Application application;
    public final Cluster cluster;

    /** What the next instance starts with. */
    public GraphSettings graph = GraphSettings.defaults();

    public RecordSettings records = RecordSettings.defaults();

    final Map<String, Object> properties = new HashMap<>();
    MemoryLimits limits = MemoryLimits.ofHeap();
    int partitions = 3;
    int shards;
    boolean memberships = true;
    boolean adoptTopics;
    boolean history = true;

    /** What the user has given with -X, for the next instance. */
    final Map<String, String> usersProperties = new HashMap<>();

    /** Whether each graph's events are applied in the order in which they are expected. */
    public boolean ordered = true;

    /** Whether the output begins with that of a release which confirmed nothing. */
    boolean upgraded;

    private final Path folder;
    private final Producer<byte[], byte[]> producer;
    private final TopicReader changes;
    private final Map<String, EventOracle> oracles = new HashMap<>();
    private final List<ChangeEvent> alerts = new ArrayList<>();
    private final List<Change> confirmed = new ArrayList<>();
    private final Map<ProcessorService, ShardedInstance> shardedInstances = new HashMap<>();
    private final List<ProcessorService> running = new ArrayList<>();

    public Rig(String servers, Path folder) {
        this(servers, folder, TestBroker.uniqueTopics(), new Application(TestBroker.uniqueName("application")));
    }

    Rig(String servers, Path folder, TopicNames topics, Application application) {
        this.topics = topics;
        this.application = application;
        this.folder = folder;
        cluster = new Cluster(servers, Map.of());
        TopicCreator.createMissing(cluster, topics, List.of(topics.input(), topics.changes()), layout());
        producer = new Cluster(
                        servers,
                        Map.of("compression.type", "none", "delivery.timeout.ms", "" + WAIT_TIMEOUT.toMillis()))
                .producer();
        await().atMost(WAIT_TIMEOUT).until(() -> {
            try (TopicReader reader = new TopicReader(cluster, List.of(topics.changes()), true)) {
                return reader.found();
            }
        });
        changes = new TopicReader(cluster, List.of(topics.changes()), true);
    }

    public Path folder(String instance) {
        return folder.resolve(instance);
    }

    /** Starts an instance in this JVM. Those of the same name share their folder. */
    public ProcessorService start(String instance) {
        return start(instance, new LocalGraphs(), ProcessorMetrics.NONE);
    }

    ProcessorService start(String instance, LocalGraphs graphs, ProcessorMetrics metrics) {
        Deployment deployment = deployment(instance);
        oracles.values().forEach(oracle -> oracle.changeMinSize(graph.minSize()));
        ShardedInstance sharded = shards == 0
                ? null
                : new ShardedInstance(cluster, application.shardTopics(), deployment.settings(), shards, metrics);
        Topology topology = sharded == null
                ? EngineStage.wholeTopology(deployment.settings(), graphs, metrics)
                : sharded.topology(graphs);
        ProcessorService service = ProcessorService.start(deployment, topology, metrics, () -> false);
        running.add(service);
        shardedInstances.put(service, sharded);
        return service;
    }

    /** Starts an instance with its HTTP server, which the caller closes. */
    public Instance startWithApi(String instance) {
        return Instance.start(
                deployment(instance), new HttpSettings(HttpSettings.LOOPBACK, 0, null, null), () -> false);
    }

    Deployment deployment(String instance) {
        TopologySettings settings =
                new TopologySettings(graph, 1000, topics, records, partitions, memberships, Duration.ofDays(1), limits);
        return new Deployment(
                new Cluster(cluster.servers(), usersProperties),
                application,
                folder(instance),
                layout(),
                settings,
                shards,
                adoptTopics,
                history,
                properties);
    }

    void stop(ProcessorService service) {
        running.remove(service);
        try (ShardedInstance sharded = shardedInstances.remove(service)) {
            service.close();
        }
    }

    /** Sends events keyed by graph, and expects them in the result. */
    public void send(List<GraphEvent> events) {
        sendWithoutWaiting(events);
        producer.flush();
    }

    void sendWithoutWaiting(List<GraphEvent> events) {
        EdgeEncoder encoder = new EdgeEncoder(FieldNames.of(RecordSettings.defaults()));
        for (GraphEvent event : events) {
            producer.send(
                    new ProducerRecord<>(topics.input(), event.graph().getBytes(UTF_8), encoder.encode(event, true)));
            expect(event);
        }
    }

    void sendRaw(ProducerRecord<byte[], byte[]> record) throws Exception {
        sendRaw(List.of(record));
    }

    public void sendRaw(List<ProducerRecord<byte[], byte[]>> records) throws Exception {
        for (var written : records.stream().map(producer::send).toList()) {
            written.get();
        }
    }

    public void expect(GraphEvent event) {
        oracle(event.graph()).expect(event.event());
    }

    long sent() {
        return oracles.values().stream().mapToLong(EventOracle::expected).sum();
    }

    public EventOracle oracle(String name) {
        return oracles.computeIfAbsent(name, key -> {
            EventOracle oracle = new EventOracle(graph);
            if (upgraded) {
                oracle.ignoreWaits();
            }
            return oracle;
        });
    }

    /** The events of all graphs that the committed output has told of so far. */
    public long applied() {
        for (ConsumerRecord<byte[], byte[]> record : changes.poll()) {
            ChangeEvent event = ChangeDecoder.decode(record.value());
            assertThat(new String(record.key(), UTF_8)).isEqualTo(event.graph());
            assertThat(record.serializedKeySize() + record.serializedValueSize())
                    .isLessThan(512_000);
            check(event);
        }
        return oracles.values().stream()
                .mapToLong(oracle -> oracle.summary().events())
                .sum();
    }

    /** Waits for a condition, unless an instance fails first. */
    void until(Callable<Boolean> condition) {
        await().atMost(WAIT_TIMEOUT)
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .until(() -> {
                    running.forEach(ProcessorService::throwIfFailed);
                    return condition.call();
                });
    }

    /** Waits until all that was sent is applied, and checks the changes, alerts and memberships against it. */
    public void awaitAndCheck() {
        long total = sent();
        try {
            until(() -> applied() >= total);
        } catch (ConditionTimeoutException e) {
            throw new AssertionError("only " + applied() + " of " + total + " events were applied", e);
        }
        oracles.forEach((name, oracle) -> {
            assertThat(oracle.summary().events()).as("events of %s", name).isEqualTo(oracle.expected());
            oracle.assertMatchesInput();
        });
        // The end of a transaction reaches one partition after another.
        await().atMost(WAIT_TIMEOUT).pollInSameThread().untilAsserted(() -> {
            assertThat(read(topics.alerts()).stream().map(record -> ChangeDecoder.decode(record.value())))
                    .containsExactlyInAnyOrderElementsOf(alerts);
            if (memberships) {
                checkMemberships();
            }
        });
    }

    /** Sends events, and has an instance apply them and stop. */
    void process(List<GraphEvent> events) {
        send(events);
        ProcessorService service = start("one");
        awaitAndCheck();
        stop(service);
    }

    void assertRefused(String... reasons) {
        assertThatThrownBy(() -> start("one"))
                .isInstanceOf(ShoalException.class)
                .hasMessageContainingAll(reasons);
    }

    void assertStops(ProcessorService service, String reason) {
        await().atMost(WAIT_TIMEOUT).untilAsserted(() -> assertThatThrownBy(service::throwIfFailed));
        assertThatThrownBy(service::throwIfFailed).hasMessageContaining(reason);
        stop(service);
    }

    /** Puts the manifest back as the first release wrote it. */
    void downgradeManifest() throws Exception {
        String manifest = "format=1\ndirected=false\nunweighted=false\nwindow.ms=0\nshards=%d\nmemberships=true\n"
                .formatted(shards);
        sendRaw(new ProducerRecord<>(
                application.manifestTopic(), "manifest".getBytes(UTF_8), manifest.getBytes(UTF_8)));
    }

    /** Calls shoal reset for this application. */
    Cli.Result reset() {
        return Cli.run(Cli.call(
                "reset --yes --application-id " + application.id() + Cli.kafkaFlags(cluster.servers(), topics),
                "--data-dir=" + folder("one")));
    }

    /** The confirmed changes that have been read so far. */
    List<Change> confirmed() {
        return confirmed;
    }

    /** What is committed by now. */
    List<ConsumerRecord<byte[], byte[]>> read(String topic) {
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (TopicReader reader = new TopicReader(cluster, List.of(topic), true)) {
            reader.readToEnd(records::add);
        }
        return records;
    }

    @Override
    public void close() {
        List.copyOf(running).forEach(this::stop);
        changes.close();
        producer.close();
    }

    private void check(ChangeEvent event) {
        EventOracle oracle = oracle(event.graph());
        long eventsBefore = oracle.summary().events();
        oracle.add(event.seq(), event.time(), event.change());
        if (event.change() instanceof Change.Alert) {
            alerts.add(event);
        } else if (event.change() instanceof Change.Confirmed change) {
            confirmed.add(change.change());
        } else if (event.change() instanceof Change.Batch batch) {
            assertThat(batch.events()).as("no batch is empty").isGreaterThan(eventsBefore);
            if (ordered && batch.edges() <= MAX_EDGES_RECOUNTED_EACH_BATCH) {
                oracle.assertMatchesInput();
            }
        }
    }

    private void checkMemberships() throws IOException {
        ObjectMapper json = new ObjectMapper();
        Map<String, Long> table = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : read(topics.memberships())) {
            String key = new String(record.key(), UTF_8);
            if (record.value() == null) {
                table.remove(key);
            } else {
                table.put(key, json.readTree(record.value()).get("community").asLong());
            }
        }
        Map<String, Long> folded = new HashMap<>();
        oracles.forEach(
                (name, oracle) -> oracle.communityOf().forEach((vertex, id) -> folded.put(name + "/" + vertex, id)));
        assertThat(table.equals(folded))
                .as("the memberships are the folded moves")
                .isTrue();
    }

    /** The records of a fixture must not expire. */
    private TopicLayout layout() {
        return new TopicLayout(partitions, Optional.empty(), Duration.ofDays(36_500));
    }
}
