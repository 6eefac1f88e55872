package io.shoal.streams.internal.service.broker;

import static io.shoal.streams.internal.service.broker.Ports.LOOPBACK;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.Causes;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.lang.invoke.MethodHandles;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import kafka.server.KafkaConfig;
import kafka.server.KafkaRaftServer;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.utils.Time;
import org.apache.kafka.common.utils.internals.Exit;
import org.apache.kafka.metadata.storage.Formatter;
import org.apache.kafka.server.common.MetadataVersion;
import org.apache.kafka.server.metrics.KafkaYammerMetrics;

/** Apache Kafka itself, as one KRaft node that is both broker and controller, listening on 127.0.0.1. */
public final class EmbeddedBroker implements AutoCloseable {
    private static final int NODE = 1;
    private static final String CONTROLLER = "CONTROLLER";

    private final KafkaRaftServer server;
    private final FileChannel lock;
    private final int port;

    private EmbeddedBroker(KafkaRaftServer server, FileChannel lock, int port) {
        this.server = server;
        this.lock = lock;
        this.port = port;
    }

    /** Starts a broker that keeps its data in {@code folder}, and returns once it serves. Port 0 is any free one. */
    public static EmbeddedBroker start(Path folder, int port) {
        return start(folder, port, Map.of());
    }

    /** The same, with broker properties that override Shoal's. The listeners are named CLIENT and CONTROLLER. */
    public static EmbeddedBroker start(Path folder, int port, Map<String, String> overrides) {
        int clientPort = port == 0 ? Ports.free() : port;
        Ports.requireFree(clientPort);
        Path logs = folder.toAbsolutePath().resolve("logs");
        if (logs.toString().contains(",")) {
            throw new ShoalException("Kafka cannot keep its data in " + folder + ": the path holds a comma");
        }

        Map<String, String> config = config(logs, clientPort);
        config.putAll(overrides);
        try {
            FileChannel lock = lock(folder);
            try {
                // It adds a shutdown hook, which fails once a stop has begun: better now than half started.
                MethodHandles.lookup().ensureInitialized(KafkaYammerMetrics.class);
                format(logs);
                KafkaRaftServer server = new KafkaRaftServer(new KafkaConfig(config, false), Time.SYSTEM);
                startOrStop(server);
                return new EmbeddedBroker(server, lock, clientPort);
            } catch (Exception e) {
                lock.close();
                throw new ShoalException(
                        "cannot start the embedded broker: " + Causes.root(e).getMessage(), e);
            }
        } catch (IOException e) {
            throw new ShoalException("cannot keep the broker's data in " + folder + ": " + e, e);
        }
    }

    /**
     * Kafka ends the process when its disk fails or fills, and gives the reason only in its log. This says it first.
     */
    public static void reportHaltTo(Consumer<String> problems) {
        Exit.setHaltProcedure((status, message) -> {
            problems.accept("the embedded broker cannot go on" + (message == null ? "" : " (" + message + ")")
                    + "; check its disk, or see the cause with --kafka-log-level error");
            Runtime.getRuntime().halt(status);
        });
    }

    public String bootstrapServers() {
        return LOOPBACK + ":" + port;
    }

    public int port() {
        return port;
    }

    @Override
    public void close() {
        try (lock) {
            server.shutdown();
            server.awaitShutdown();
        } catch (IOException e) {
            throw new ShoalException("cannot release the broker's folder: " + e.getMessage(), e);
        }
    }

    /** Kafka locks its folder too, but only after the controller has begun to write in it. */
    private static FileChannel lock(Path folder) throws IOException {
        Files.createDirectories(folder);
        FileChannel file =
                FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
        try {
            if (file.tryLock() != null) {
                return file;
            }
        } catch (OverlappingFileLockException heldByThisProcess) {
            // The same refusal as for another process.
        }
        file.close();
        throw new ShoalException("another broker is using " + folder
                + "; stop the shoal run or shoal broker that has it, or choose another --data-dir");
    }

    private static void format(Path logs) throws Exception {
        if (Files.exists(logs.resolve("meta.properties"))) {
            return;
        }
        new Formatter()
                .setPrintStream(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8))
                .setNodeId(NODE)
                .setClusterId(Uuid.randomUuid().toString())
                .setDirectories(List.of(logs.toString()))
                .setMetadataLogDirectory(logs.toString())
                .setControllerListenerName(CONTROLLER)
                .setReleaseVersion(MetadataVersion.LATEST_PRODUCTION)
                .run();
    }

    private static void startOrStop(KafkaRaftServer server) {
        try {
            server.startup();
        } catch (RuntimeException e) {
            server.shutdown();
            throw e;
        }
    }

    private static Map<String, String> config(Path logs, int port) {
        String client = "CLIENT://" + LOOPBACK + ":" + port;
        String controller = LOOPBACK + ":" + Ports.free();
        Map<String, String> config = new HashMap<>();
        config.put("process.roles", "broker,controller");
        config.put("node.id", Integer.toString(NODE));
        config.put("log.dirs", logs.toString());
        config.put("listeners", client + "," + CONTROLLER + "://" + controller);
        config.put("advertised.listeners", client);
        config.put("listener.security.protocol.map", "CLIENT:PLAINTEXT,CONTROLLER:PLAINTEXT");
        config.put("inter.broker.listener.name", "CLIENT");
        config.put("controller.listener.names", CONTROLLER);
        config.put("controller.quorum.voters", NODE + "@" + controller);
        for (String topic : List.of("offsets.topic", "transaction.state.log", "share.coordinator.state.topic")) {
            config.put(topic + ".replication.factor", "1");
            config.put(topic + ".num.partitions", "1");
        }
        config.put("transaction.state.log.min.isr", "1");
        config.put("share.coordinator.state.topic.min.isr", "1");
        config.put("group.initial.rebalance.delay.ms", "0");
        // A lone node has nobody to hand over to, and its heartbeat paces both its start and its stop.
        config.put("controlled.shutdown.enable", "false");
        config.put("broker.heartbeat.interval.ms", "500");
        // After a restart the controller waits out the session of the node's own last life.
        config.put("broker.session.timeout.ms", "3000");
        // The processor's offsets must last as long as its state, however long it is switched off.
        config.put("offsets.retention.minutes", Integer.toString(Integer.MAX_VALUE));
        // The broker shares a heap with the graph, and the cleaner would take 128 MB of it.
        config.put("log.cleaner.dedupe.buffer.size", Integer.toString(8 << 20));
        config.put("num.network.threads", "2");
        config.put("num.io.threads", "4");
        return config;
    }
}
