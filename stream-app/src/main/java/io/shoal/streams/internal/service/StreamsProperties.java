package io.shoal.streams.internal.service;

import static org.apache.kafka.streams.StreamsConfig.producerPrefix;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.topology.DeadLetters;
import io.shoal.streams.internal.topology.Guarantees;
import io.shoal.streams.internal.topology.ReadPosition;
import io.shoal.streams.internal.topology.StreamsDefaults;
import io.shoal.streams.internal.topology.sharded.ShardedTopology;
import java.nio.file.Path;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The Kafka Streams properties that Shoal runs with. */
public final class StreamsProperties {
    private static final Logger LOG = LoggerFactory.getLogger(StreamsProperties.class);
    private static final int MAX_REQUEST_BYTES = 16 << 20;

    private StreamsProperties() {}

    static Properties of(Deployment deployment, Preflight.Findings findings) {
        Application application = deployment.application();
        // The id differs between clusters and after every reset, so local state is never taken for another's.
        Uuid generation = findings.idOf(application.mainChangelog(deployment.shards()));
        Path folder = application.stateFolder(deployment.dataDir()).resolve(generation.toString());
        Map<String, Object> all = StreamsDefaults.properties();
        all.put(ProducerConfig.MAX_REQUEST_SIZE_CONFIG, MAX_REQUEST_BYTES);
        if (deployment.shards() > 0) {
            all.putAll(ShardedTopology.DEFAULT_PROPERTIES);
        }
        all.putAll(deployment.streamsProperties());
        all.putAll(deployment.cluster().properties());
        fix(all, StreamsConfig.APPLICATION_ID_CONFIG, application.id(), "use --application-id");
        fix(all, StreamsConfig.STATE_DIR_CONFIG, folder.toString(), "use --data-dir");
        Guarantees.require(all);
        Object protocol = all.remove(StreamsConfig.GROUP_PROTOCOL_CONFIG);
        if (protocol != null && !protocol.toString().strip().equalsIgnoreCase("classic")) {
            LOG.warn(
                    "Shoal runs with group.protocol=classic: under {} it could not notice lost input or a stall.",
                    protocol);
        }
        if (deployment.shards() > 0) {
            ShardedTopology.REQUIRED_PROPERTIES.forEach(
                    (name, value) -> fix(all, name, value, "with --shards it is what holds input back"));
        }
        String input = deployment.settings().topics().input();
        all.put(ReadPosition.INPUT_SOURCE_CONFIG, ReadPosition.inputSource(input, findings.idOf(input)));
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
}
