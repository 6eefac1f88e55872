package io.shoal.streams.internal.service.broker;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.Topics;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListTopicsOptions;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.utils.Utils;

/** A controller and some brokers, each in a JVM of its own on loopback. Brokers are numbered from 0. */
public final class BrokerCluster implements AutoCloseable {
    public static final String BUILT_IN = System.getProperty("java.class.path");

    private static final int CONTROLLER = 100;
    private static final Duration WAIT_TIMEOUT = Duration.ofMinutes(4);

    private final String classPath;
    private final Path folder;
    private final int size;
    private final Map<String, String> overrides;
    private final String clusterId = Uuid.randomUuid().toString();
    private final Map<Integer, Integer> ports = new TreeMap<>();
    private final Map<Integer, ChildJvm> nodes = new HashMap<>();

    /** Returns once all serve. */
    public BrokerCluster(String classPath, Path folder, int size, Map<String, String> overrides) throws Exception {
        this.classPath = classPath;
        this.folder = folder;
        this.size = size;
        this.overrides = overrides;
        IntStream.concat(IntStream.range(0, size), IntStream.of(CONTROLLER))
                .forEach(node -> ports.put(node, Ports.free()));
        try {
            for (int node : ports.keySet()) {
                start(node);
            }
            await().atMost(WAIT_TIMEOUT).until(this::isWhole);
        } catch (Exception | AssertionError e) {
            close();
            throw e;
        }
    }

    public String bootstrapServers() {
        return IntStream.range(0, size).mapToObj(this::address).collect(Collectors.joining(","));
    }

    public ChildJvm broker(int node) {
        return nodes.get(node);
    }

    /** Starts a node that is not running, on its folder or on a new one. */
    public void start(int node) throws Exception {
        Path home = Files.createDirectories(home(node));
        Path config = home.resolve("server.properties");
        if (!Files.exists(config)) {
            try (Writer out = Files.newBufferedWriter(config)) {
                config(node).store(out, null);
            }
            try (ChildJvm format = ChildJvm.start(
                    classPath,
                    home,
                    "kafka.tools.StorageTool",
                    "format",
                    "--cluster-id=" + clusterId,
                    "--config=" + config)) {
                assertThat(format.awaitExit()).as(format.log()).isZero();
            }
        }
        nodes.put(node, ChildJvm.start(classPath, home, "kafka.Kafka", config.toString()));
    }

    public void deleteFolder(int node) throws IOException {
        Utils.delete(home(node).toFile());
    }

    /** How many brokers the cluster counts as alive; 0 while it does not answer. */
    public int liveBrokers() {
        return ask(admin -> Cluster.await(admin.describeCluster().nodes()).size(), 0);
    }

    /** Whether every broker serves, and every replica is in sync. */
    public boolean isWhole() throws IOException {
        for (ChildJvm node : nodes.values()) {
            node.assertAlive();
        }
        return liveBrokers() == size
                && ask(
                        admin -> {
                            Set<String> topics =
                                    Cluster.await(admin.listTopics(new ListTopicsOptions().listInternal(true))
                                            .names());
                            return Topics.describe(admin, topics).values().stream()
                                    .flatMap(topic -> topic.partitions().stream())
                                    .allMatch(partition -> partition.isr().size()
                                            == partition.replicas().size());
                        },
                        false);
    }

    @Override
    public void close() {
        nodes.values().forEach(ChildJvm::close);
    }

    private <T> T ask(Function<Admin, T> question, T otherwise) {
        try (Admin admin = new Cluster(bootstrapServers(), Map.of()).impatientAdmin()) {
            return question.apply(admin);
        } catch (RetriableException e) {
            return otherwise;
        }
    }

    private Properties config(int node) {
        Properties config = new Properties();
        config.put("process.roles", node == CONTROLLER ? "controller" : "broker");
        config.put("node.id", "" + node);
        config.put("log.dirs", home(node).resolve("logs").toString());
        config.put("listeners", (node == CONTROLLER ? "CONTROLLER://" : "PLAINTEXT://") + address(node));
        config.put("listener.security.protocol.map", "PLAINTEXT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("controller.listener.names", "CONTROLLER");
        config.put("controller.quorum.voters", CONTROLLER + "@" + address(CONTROLLER));
        for (String topic : List.of("offsets.topic", "transaction.state.log")) {
            config.put(topic + ".replication.factor", "" + size);
            config.put(topic + ".num.partitions", "3");
        }
        config.put("transaction.state.log.min.isr", "" + Math.min(2, size));
        config.put("min.insync.replicas", "" + Math.min(2, size));
        config.put("log.cleaner.dedupe.buffer.size", "" + (8 << 20));
        config.putAll(overrides);
        return config;
    }

    private String address(int node) {
        return "127.0.0.1:" + ports.get(node);
    }

    private Path home(int node) {
        return folder.resolve("node" + node);
    }
}
