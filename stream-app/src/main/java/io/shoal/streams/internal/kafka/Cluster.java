package io.shoal.streams.internal.kafka;

import io.shoal.streams.ShoalException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.clients.CommonClientConfigs;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.StreamsConfig;

/**
 * A Kafka cluster and the user's properties for it. As in Kafka Streams, a property that starts with {@code producer.},
 * {@code consumer.} or {@code admin.} is for that kind of client alone.
 */
public final class Cluster {
    /** Long enough for a broker that was started a moment before the client. */
    private static final int CLOSED_PORT_MILLIS = 5000;

    private static final int OPEN_PORT_MILLIS = 15_000;
    private static final int GIVE_UP_MILLIS = 45_000;
    private static final int IMPATIENT_MILLIS = 8000;
    private static final int METADATA_AGE_MILLIS = 10_000;
    private static final String SILENT_PORT = "the port is open, but no broker answers; check security.protocol, and"
            + " that the addresses which the brokers advertise can be reached from here";

    private final String servers;
    private final BrokerAddresses addresses;
    private final Map<String, String> properties;

    /** Throws {@link IllegalArgumentException} unless {@code servers} is a list of HOST:PORT. */
    public Cluster(String servers, Map<String, String> properties) {
        this.servers = servers;
        this.addresses = new BrokerAddresses(servers);
        this.properties = Map.copyOf(properties);
    }

    public String servers() {
        return servers;
    }

    /** All the user's properties, prefixes kept, and the servers: what Kafka Streams takes. May hold secrets. */
    public Map<String, Object> properties() {
        Map<String, Object> all = new HashMap<>(properties);
        all.put(CommonClientConfigs.BOOTSTRAP_SERVERS_CONFIG, servers);
        return all;
    }

    /** The user's {@code topic.} properties, without that prefix. */
    Map<String, String> topicSettings() {
        return withPrefix(StreamsConfig.TOPIC_PREFIX);
    }

    /** An admin client whose calls give up early, for checks that are repeated or can be done without. */
    public Admin impatientAdmin() {
        Map<String, Object> config = config(StreamsConfig.ADMIN_CLIENT_PREFIX, Map.of());
        config.put(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG, IMPATIENT_MILLIS);
        // Time for a second broker, if the first has stopped answering.
        config.put(CommonClientConfigs.REQUEST_TIMEOUT_MS_CONFIG, IMPATIENT_MILLIS / 2);
        return create(() -> Admin.create(config));
    }

    /** An admin client that has had an answer from the cluster, or a {@link ShoalException} within seconds. */
    public Admin connect() {
        Map<String, Object> config = config(StreamsConfig.ADMIN_CLIENT_PREFIX, Map.of());
        Admin admin = create(() -> Admin.create(config));
        try {
            if (config.containsKey(CommonClientConfigs.DEFAULT_API_TIMEOUT_MS_CONFIG)) {
                await(admin.describeCluster().clusterId());
            } else {
                awaitFirstAnswer(admin);
            }
            return admin;
        } catch (RuntimeException e) {
            admin.close(Duration.ZERO);
            if (e instanceof TimeoutException) {
                throw unreachable(addresses.obstacle().orElse(SILENT_PORT));
            }
            throw e instanceof KafkaException ? explain(e) : e;
        }
    }

    /** A producer that keeps each partition's order through retries. */
    public Producer<byte[], byte[]> producer() {
        return producer(GIVE_UP_MILLIS);
    }

    /** One whose {@code send} soon stops waiting for a cluster that does not answer, for a person who waits. */
    public Producer<byte[], byte[]> impatientProducer() {
        return producer(IMPATIENT_MILLIS / 2);
    }

    private Producer<byte[], byte[]> producer(int blockMillis) {
        Map<String, Object> defaults = Map.of(
                ProducerConfig.COMPRESSION_TYPE_CONFIG,
                "lz4",
                ProducerConfig.BATCH_SIZE_CONFIG,
                256 * 1024,
                ProducerConfig.ENABLE_IDEMPOTENCE_CONFIG,
                true,
                ProducerConfig.MAX_BLOCK_MS_CONFIG,
                blockMillis);
        Map<String, Object> config = config(StreamsConfig.PRODUCER_PREFIX, defaults);
        // Kafka refuses a delivery timeout that is shorter than these two together.
        if (!config.containsKey(ProducerConfig.REQUEST_TIMEOUT_MS_CONFIG)
                && !config.containsKey(ProducerConfig.LINGER_MS_CONFIG)) {
            config.putIfAbsent(ProducerConfig.DELIVERY_TIMEOUT_MS_CONFIG, GIVE_UP_MILLIS);
        }
        return create(() -> new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer()));
    }

    /** A consumer of committed records that belongs to no group, so it needs {@code assign}. */
    public Consumer<byte[], byte[]> consumer() {
        return consumer(Map.of());
    }

    /** The same, with properties that go before the user's. */
    public Consumer<byte[], byte[]> consumer(Map<String, Object> required) {
        Map<String, Object> config = config(
                StreamsConfig.CONSUMER_PREFIX,
                Map.of(
                        ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                        "earliest",
                        ConsumerConfig.METADATA_MAX_AGE_CONFIG,
                        METADATA_AGE_MILLIS));
        config.putAll(required);
        config.put(ConsumerConfig.ISOLATION_LEVEL_CONFIG, "read_committed");
        config.put(ConsumerConfig.ALLOW_AUTO_CREATE_TOPICS_CONFIG, false);
        config.put(ConsumerConfig.ENABLE_AUTO_COMMIT_CONFIG, false);
        config.keySet().removeIf(name -> name.startsWith("group."));
        return create(() -> new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer()));
    }

    /** A client's failure as one sentence. */
    public ShoalException explain(Throwable failure) {
        return new ShoalException(KafkaFailures.explain(servers, failure), failure);
    }

    /** The result of an admin call, or the {@link KafkaException} that it failed with. */
    public static <T> T await(KafkaFuture<T> result) {
        try {
            return result.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw e.getCause() instanceof KafkaException cause ? cause : new KafkaException(e.getCause());
        }
    }

    private void awaitFirstAnswer(Admin admin) {
        KafkaFuture<String> answer = admin.describeCluster(new DescribeClusterOptions().timeoutMs(OPEN_PORT_MILLIS))
                .clusterId();
        try {
            answer.get(CLOSED_PORT_MILLIS, TimeUnit.MILLISECONDS);
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException | java.util.concurrent.TimeoutException notYet) {
            Optional<String> obstacle = answer.isDone() ? Optional.empty() : addresses.obstacle();
            if (obstacle.isPresent()) {
                throw unreachable(obstacle.get());
            }
            await(answer);
        }
    }

    private ShoalException unreachable(String why) {
        return new ShoalException("cannot reach Kafka at " + servers + ": " + why);
    }

    private <T> T create(Supplier<T> client) {
        try {
            return client.get();
        } catch (KafkaException e) {
            throw explain(e);
        }
    }

    private Map<String, Object> config(String prefix, Map<String, Object> defaults) {
        Map<String, Object> config = new HashMap<>(defaults);
        config.putAll(properties());
        config.putAll(withPrefix(prefix));
        return config;
    }

    private Map<String, String> withPrefix(String prefix) {
        Map<String, String> found = new HashMap<>();
        properties.forEach((name, value) -> {
            if (name.startsWith(prefix)) {
                found.put(name.substring(prefix.length()), value);
            }
        });
        return found;
    }
}
