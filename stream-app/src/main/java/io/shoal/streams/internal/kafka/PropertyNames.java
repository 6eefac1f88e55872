package io.shoal.streams.internal.kafka;

import io.shoal.streams.internal.text.Spelling;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.AdminClientConfig;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.server.config.AbstractKafkaConfig;
import org.apache.kafka.streams.StreamsConfig;

/**
 * Finds typos in the names of Kafka properties, which Kafka itself ignores in silence. A name that is far from all of
 * Kafka's is left alone, since it may belong to a plug-in.
 */
public final class PropertyNames {
    private static final int MAX_EDIT_DISTANCE = 2;
    private static final List<String> CLIENT_PREFIXES = List.of(
            "",
            StreamsConfig.PRODUCER_PREFIX,
            StreamsConfig.CONSUMER_PREFIX,
            StreamsConfig.MAIN_CONSUMER_PREFIX,
            StreamsConfig.RESTORE_CONSUMER_PREFIX,
            StreamsConfig.ADMIN_CLIENT_PREFIX);

    private PropertyNames() {}

    /** The name that was probably meant, if this one is not Kafka's but is close to one that is. */
    public static Optional<String> correction(String name) {
        Set<String> known = new HashSet<>(StreamsConfig.configDef().names());
        for (String prefix : CLIENT_PREFIXES) {
            add(known, prefix, ProducerConfig.configNames());
            add(known, prefix, ConsumerConfig.configNames());
            add(known, prefix, AdminClientConfig.configNames());
        }
        if (known.contains(name) || name.startsWith(StreamsConfig.TOPIC_PREFIX)) {
            return Optional.empty();
        }
        known.addAll(AbstractKafkaConfig.CONFIG_DEF.names());
        return known.contains(name)
                ? Optional.empty()
                : Spelling.nearest(name.replaceAll("[-_]", "."), known, MAX_EDIT_DISTANCE);
    }

    private static void add(Set<String> known, String prefix, Collection<String> names) {
        names.forEach(name -> known.add(prefix + name));
    }
}
