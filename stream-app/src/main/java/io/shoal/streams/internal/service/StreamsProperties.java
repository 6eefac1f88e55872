package io.shoal.streams.internal.service;

import static org.apache.kafka.streams.StreamsConfig.consumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.mainConsumerPrefix;
import static org.apache.kafka.streams.StreamsConfig.producerPrefix;

import io.shoal.streams.internal.ShoalException;
import io.shoal.streams.internal.topology.DeadLetters;
import io.shoal.streams.internal.topology.Guarantees;
import io.shoal.streams.internal.topology.StreamsDefaults;
import io.shoal.streams.internal.topology.sharded.ShardedTopology;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.UUID;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.streams.StreamsConfig;

/** The Kafka Streams properties that Shoal runs with. */
public final class StreamsProperties {
    private static final int MAX_REQUEST_BYTES = 16 << 20;

    private StreamsProperties() {}

    static Properties of(Deployment deployment, Preflight.Findings findings) {
        Path folder = deployment.application().stateFolder(deployment.dataDir()).resolve(findings.generation());
        Map<String, Object> all = StreamsDefaults.properties();
        all.put(StreamsConfig.REPLICATION_FACTOR_CONFIG, (int) findings.replicationFactor());
        if (findings.replicationFactor() >= 3) {
            all.put(StreamsConfig.topicPrefix(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG), "2");
        }
        all.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        all.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_REQUEST_BYTES);
        if (deployment.shards() > 0) {
            all.putAll(ShardedTopology.DEFAULT_PROPERTIES);
        }
        all.putAll(deployment.streamsProperties());
        all.putAll(deployment.cluster().properties());
        fix(all, StreamsConfig.APPLICATION_ID_CONFIG, deployment.application().id(), "use --application-id");
        fix(all, StreamsConfig.STATE_DIR_CONFIG, folder.toString(), "use --data-dir");
        Guarantees.require(all);
        if (deployment.shards() > 0) {
            ShardedTopology.REQUIRED_PROPERTIES.forEach(
                    (name, value) -> fix(all, name, value, "with --shards it is what holds input back"));
        }
        String member = ConsumerConfig.GROUP_INSTANCE_ID_CONFIG;
        if (List.of(member, consumerPrefix(member)).stream().noneMatch(all::containsKey)) {
            all.putIfAbsent(mainConsumerPrefix(member), memberName(folder, all));
        }
        findings.deadLetterBytes()
                .ifPresent(bytes -> all.putIfAbsent(DeadLetters.MAX_BYTES_CONFIG, Math.min(bytes, requestBytes(all))));
        Properties properties = new Properties();
        properties.putAll(all);
        return properties;
    }

    private static void fix(Map<String, Object> all, String name, String value, String why) {
        Object given = all.put(name, value);
        if (given != null && !given.equals(value)) {
            throw new ShoalException("the Kafka property " + name + " cannot be changed: " + why);
        }
    }

    private static int requestBytes(Map<String, Object> all) {
        String name = ProducerConfig.MAX_REQUEST_SIZE_CONFIG;
        Object value = all.getOrDefault(producerPrefix(name), all.get(name));
        return (int) ConfigDef.parseType(name, value, ConfigDef.Type.INT);
    }

    /**
     * A name that lasts as long as the folder, so that after a crash the instance takes its own place in the group
     * without waiting for its old session to end. The others hear of a new HTTP address only in a rebalance, so a new
     * address gives a new name.
     */
    private static String memberName(Path folder, Map<String, Object> all) {
        Path file = folder.resolve("instance-id");
        try {
            Files.createDirectories(folder);
            if (!Files.exists(file) || Files.size(file) == 0) {
                Files.writeString(file, UUID.randomUUID().toString());
            }
            Object address = all.getOrDefault(StreamsConfig.APPLICATION_SERVER_CONFIG, "");
            return Files.readString(file).strip() + "-" + Integer.toHexString(address.hashCode());
        } catch (IOException e) {
            throw new ShoalException("cannot keep local state in " + folder + ": " + e, e);
        }
    }
}
