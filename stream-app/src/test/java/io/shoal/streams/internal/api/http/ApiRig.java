package io.shoal.streams.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.api.archive.ArchiveSettings;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.service.broker.TemporaryFolder;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.LabelLookup;
import io.shoal.streams.internal.view.LocalGraphs;
import io.shoal.streams.internal.view.SharedGraph;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.streams.state.HostInfo;

/**
 * A real server, broker and engines, with the test in the stream thread's place, so that it decides when a transaction
 * commits. Graphs whose names begin with "far" are in a second partition, which has no owner until it is given one.
 */
public final class ApiRig implements Placement, StatusSource, AutoCloseable {
    final TopicNames topics = TestBroker.uniqueTopics();
    final ApiServer server;
    final Client client;
    final LocalGraphs.Task task;
    volatile Health health = new Health(Health.Status.RUNNING, "running");
    volatile Map<Integer, HostInfo> owners = Map.of();
    volatile int partitions = 1;

    final String acknowledgements = TestBroker.uniqueName("acknowledgements");

    private final Producer<byte[], byte[]> producer;
    private final TemporaryFolder folder = TemporaryFolder.create("shoal-api-");

    public ApiRig(String token) {
        this(token, List.of());
    }

    public ApiRig(String token, List<String> origins) {
        TopicCreator.createMissing(
                TestBroker.cluster(), topics, List.of(topics.changes(), topics.alerts()), TopicLayout.DEFAULTS);
        try (Admin admin = TestBroker.cluster().connect()) {
            new TopicCreator(TestBroker.cluster(), admin, TopicLayout.DEFAULTS)
                    .createMissing(List.of(TopicSpec.table(acknowledgements, 1, Map.of())));
        }
        producer = new Cluster(TestBroker.bootstrapServers(), Map.of("producer.transactional.id", topics.changes()))
                .producer();
        producer.initTransactions();
        server = ApiServer.start(new HttpSettings(HttpSettings.LOOPBACK, 0, token, null, origins));
        client = new Client(server.url(), token);
        task = server.graphs().open(0);
        task.ready();
        attach(server, folder.path());
        await().atMost(Client.WAIT_TIMEOUT)
                .until(() -> client.get("/health/ready").status() == 200);
    }

    /** Two triangles, abc and xyz, with the edge c-x between them. */
    static List<EdgeEvent> triangles() {
        List<EdgeEvent> edges = new ArrayList<>();
        for (String pair : List.of("ab", "bc", "ca", "xy", "yz", "zx", "cx")) {
            edges.add(EdgeEvent.add(pair.substring(0, 1), pair.substring(1)));
        }
        return edges;
    }

    /** A server that has no graphs, on the same topics. The caller closes it. */
    ApiServer otherServer(Path place) {
        ApiServer other = ApiServer.start(HttpSettings.loopback(0));
        attach(other, place);
        return other;
    }

    private void attach(ApiServer started, Path place) {
        started.attachStatus(this);
        started.attach(TestBroker.cluster(), new ArchiveSettings(topics, acknowledgements, place, true), this);
    }

    public String url() {
        return server.url();
    }

    public Graph graph(List<EdgeEvent> edges) {
        return graph(edges, engine -> new EngineView(engine, LabelLookup.NONE));
    }

    Graph graph(List<EdgeEvent> edges, Function<GraphEngine, GraphView> view) {
        return graph(GraphSettings.defaults(), edges, view);
    }

    Graph graph(GraphSettings settings, List<EdgeEvent> edges, Function<GraphEngine, GraphView> view) {
        Graph graph = new Graph(TestBroker.uniqueName("g"), settings, view);
        graph.commit(edges);
        return graph;
    }

    void commit() {
        producer.commitTransaction();
    }

    void abort() {
        producer.abortTransaction();
    }

    @Override
    public Health health() {
        return health;
    }

    @Override
    public int partitions() {
        return partitions;
    }

    @Override
    public int partitionOf(String graph) {
        return graph.startsWith("far") ? 1 : 0;
    }

    @Override
    public Map<Integer, HostInfo> owners() {
        return owners;
    }

    @Override
    public Set<HostInfo> instances() {
        return Set.of();
    }

    /** The test applies each batch itself, so nothing waits. */
    @Override
    public Optional<Backlog> backlog() {
        return Optional.of(new Backlog(Map.of(), false, Duration.ZERO));
    }

    @Override
    public Optional<DeadLetterCount> deadLetters() {
        return Optional.of(new DeadLetterCount(0, false, List.of()));
    }

    @Override
    public void close() {
        server.close();
        producer.close();
        folder.close();
    }

    public final class Graph {
        public final String name;
        final String path;
        final GraphEngine engine;
        final SharedGraph shared;

        private Graph(String name, GraphSettings settings, Function<GraphEngine, GraphView> view) {
            this.name = name;
            engine = new GraphEngine(settings);
            path = "/api/graphs/" + name;
            shared = task.share(name, view.apply(engine));
        }

        /** Applies a batch and writes its events, but leaves the transaction open. */
        BatchResult begin(List<EdgeEvent> batch) {
            BatchResult result = shared.update(() -> engine.apply(batch));
            write(result);
            return result;
        }

        BatchResult commit(List<EdgeEvent> batch) {
            BatchResult result = begin(batch);
            producer.commitTransaction();
            return result;
        }

        /** Begins a transaction with events that need not be this engine's. */
        void write(BatchResult result) {
            write(result, UnaryOperator.identity());
        }

        public long nextSeq() {
            return engine.published().lastSeq() + 1;
        }

        /** Commits an alert that the engine did not raise, and returns its seq. */
        public long raise(Change.Alert alert) {
            return raise(alert, UnaryOperator.identity());
        }

        /** The same, as a release that knew no incidents wrote it. */
        public long raiseWithoutIncident(Change.Alert alert) {
            return raise(alert, json -> json.replaceAll(",\"(incident|since)\":\\d+|,\"newVertices\":\\[]", ""));
        }

        /** The alert takes the place of a new pair's arrival, so that the engine's seq stays the topic's. */
        private long raise(Change.Alert alert, UnaryOperator<String> rewrite) {
            long seq = nextSeq();
            EdgeEvent pair = EdgeEvent.add("left" + seq, "right" + seq).at(System.currentTimeMillis());
            BatchResult result = shared.update(() -> engine.apply(List.of(pair)));
            List<Change> changes = new ArrayList<>(result.changes());
            changes.set(0, alert);
            write(new BatchResult(seq, result.time(), changes), rewrite);
            producer.commitTransaction();
            return seq;
        }

        private void write(BatchResult result, UnaryOperator<String> rewrite) {
            producer.beginTransaction();
            ChangeEncoder encoder = new ChangeEncoder();
            long seq = result.firstSeq();
            for (Change change : result.changes()) {
                String json = rewrite.apply(new String(encoder.encode(name, seq++, result.time(), change), UTF_8));
                producer.send(new ProducerRecord<>(topics.changes(), name.getBytes(UTF_8), json.getBytes(UTF_8)));
                if (change instanceof Change.Alert) {
                    producer.send(new ProducerRecord<>(topics.alerts(), name.getBytes(UTF_8), json.getBytes(UTF_8)));
                }
            }
            producer.flush();
        }

        public long communityOf(String vertex) {
            return engine.published()
                    .communities()
                    .idOfVertex(engine.graph().names().find(vertex));
        }
    }
}
