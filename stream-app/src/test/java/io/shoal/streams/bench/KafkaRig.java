package io.shoal.streams.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.service.broker.Ports;
import io.shoal.streams.internal.service.broker.TemporaryFolder;
import java.io.IOException;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;

/** A broker in a process of its own, with the means to send to it and to start Shoal or a baseline on it. */
final class KafkaRig implements AutoCloseable {
    static final String INPUT = TopicNames.DEFAULTS.input();

    private static final byte[] KEY = GraphEvent.DEFAULT_GRAPH.getBytes(UTF_8);

    private final TemporaryFolder folder = TemporaryFolder.create("shoal-bench");
    private final int brokerPort = Ports.free();
    private final int httpPort = Ports.free();
    private final String server = "127.0.0.1:" + brokerPort;
    private final EdgeEncoder encoder = new EdgeEncoder(FieldNames.of(RecordSettings.defaults()));
    private final ObjectMapper json = new ObjectMapper();
    private final Child broker;
    private final Admin admin;
    private final KafkaProducer<byte[], byte[]> producer;

    KafkaRig() throws IOException {
        broker = Child.shoal(
                folder.path(),
                "broker",
                "--port",
                brokerPort,
                "--data-dir",
                folder.path().resolve("broker"));
        admin = Admin.create(Map.of("bootstrap.servers", server));
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", server, "batch.size", 1 << 17, "compression.type", "lz4"),
                new ByteArraySerializer(),
                new ByteArraySerializer());
    }

    void create(String topic) throws ExecutionException, InterruptedException {
        admin.createTopics(List.of(new NewTopic(topic, TopicLayout.DEFAULTS.partitions(), (short) 1)))
                .all()
                .get();
        Topics.awaitLeaders(admin, List.of(topic));
    }

    /** Creates the input topic, with a backlog of the stream's next events. */
    void load(Iterator<EdgeEvent> events, long count) throws ExecutionException, InterruptedException {
        create(INPUT);
        for (long sent = 0; sent < count; sent++) {
            send(INPUT, events.next());
        }
        flush();
    }

    /** Keyed by graph, as {@code shoal send} does. */
    void send(String topic, EdgeEvent event) {
        producer.send(new ProducerRecord<>(
                topic, KEY, encoder.encode(new GraphEvent(GraphEvent.DEFAULT_GRAPH, event), false)));
    }

    void flush() {
        producer.flush();
    }

    Child startShoal(Object... flags) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("run", "--bootstrap-server", server, "--http-port", httpPort));
        arguments.addAll(List.of("--data-dir", folder.path().resolve("shoal")));
        arguments.addAll(List.of(flags));
        return Child.shoal(folder.path(), arguments.toArray());
    }

    /** Takes the input topic and, to pass through, the output topic. */
    Child startBaseline(String... topics) throws IOException {
        List<Object> arguments = new ArrayList<>(List.of("-cp", System.getProperty("java.class.path")));
        arguments.addAll(
                List.of(BaselineTopology.class.getName(), server, folder.path().resolve("baseline")));
        arguments.addAll(List.of(topics));
        return Child.java(folder.path(), arguments.toArray());
    }

    /** The events that Shoal has committed; 0 while it cannot say. */
    long appliedByShoal() {
        try (var answer = URI.create("http://127.0.0.1:" + httpPort + "/api/graphs/default")
                .toURL()
                .openStream()) {
            return json.readTree(answer).get("events").asLong();
        } catch (IOException notReady) {
            return 0;
        }
    }

    /** Whether the history has reached the end of the changes topic. */
    boolean hasWholeHistory(String vertex) {
        String route = "/api/graphs/default/vertices/-/history?id=" + URLEncoder.encode(vertex, UTF_8);
        try (var answer =
                URI.create("http://127.0.0.1:" + httpPort + route).toURL().openStream()) {
            return !json.readTree(answer).has("note");
        } catch (IOException notReady) {
            return false;
        }
    }

    long historyBytes() throws IOException {
        try (Stream<Path> files = Files.walk(folder.path().resolve("shoal"))) {
            return files.filter(file -> file.getParent().endsWith("history"))
                    .mapToLong(file -> file.toFile().length())
                    .sum();
        }
    }

    boolean isShoalReady() {
        return metrics().lines().anyMatch(line -> line.startsWith("shoal_ready 1"));
    }

    /** Shoal's Prometheus text; empty while it cannot say. */
    String metrics() {
        try (var answer =
                URI.create("http://127.0.0.1:" + httpPort + "/metrics").toURL().openStream()) {
            return new String(answer.readAllBytes(), UTF_8);
        } catch (IOException notReady) {
            return "";
        }
    }

    long committedByBaseline(String topic) throws ExecutionException, InterruptedException {
        return admin
                .listConsumerGroupOffsets(BaselineTopology.applicationId(topic))
                .partitionsToOffsetAndMetadata()
                .get()
                .values()
                .stream()
                .mapToLong(OffsetAndMetadata::offset)
                .sum();
    }

    /** Reads a topic's committed records from now on. */
    KafkaConsumer<byte[], byte[]> read(String topic) {
        KafkaConsumer<byte[], byte[]> consumer = new KafkaConsumer<>(
                Map.of("bootstrap.servers", server, "isolation.level", "read_committed", "auto.offset.reset", "latest"),
                new ByteArrayDeserializer(),
                new ByteArrayDeserializer());
        consumer.assign(consumer.partitionsFor(topic).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList());
        consumer.assignment().forEach(consumer::position);
        return consumer;
    }

    @Override
    public void close() throws InterruptedException {
        try (folder;
                broker;
                admin) {
            producer.close();
        }
    }
}
