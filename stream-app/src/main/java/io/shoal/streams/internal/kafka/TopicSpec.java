package io.shoal.streams.internal.kafka;

import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.apache.kafka.common.config.TopicConfig;

/**
 * A topic as Shoal would create it.
 *
 * @param required the settings without which results would be wrong
 * @param preferred those that give way to the user's and to a cluster's policy
 */
public record TopicSpec(String name, int partitions, Map<String, String> required, Map<String, String> preferred) {
    /** A dead letter is a record that may be as large as the input allows, and then its headers. */
    private static final int DEAD_LETTER_BYTES = 8 << 20;

    private static final int QUEUE_SEGMENT_BYTES = 50 << 20;

    /** One of the topics that users read and write, for its purpose in {@code names}. */
    public static TopicSpec of(String name, TopicNames names, TopicLayout layout) {
        if (name.equals(names.memberships())) {
            return table(name, layout.partitions(), Map.of());
        }
        Map<String, String> preferred = new HashMap<>();
        preferred.put(
                TopicConfig.RETENTION_MS_CONFIG,
                Long.toString(layout.retention().toMillis()));
        if (name.equals(names.deadLetters())) {
            preferred.put(TopicConfig.MAX_MESSAGE_BYTES_CONFIG, Integer.toString(DEAD_LETTER_BYTES));
        }
        return new TopicSpec(
                name,
                layout.partitions(),
                Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE),
                preferred);
    }

    /** A topic that keeps the last record of each key. */
    public static TopicSpec table(String name, int partitions, Map<String, String> preferred) {
        Map<String, String> required = Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
        Map<String, String> rest = new HashMap<>(preferred);
        rest.keySet().removeAll(required.keySet());
        return new TopicSpec(name, partitions, required, rest);
    }

    /** A topic that keeps each record until Shoal has applied and deleted it. */
    public static TopicSpec queue(String name, int partitions) {
        return new TopicSpec(
                name,
                partitions,
                Map.of(
                        TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE,
                        TopicConfig.RETENTION_MS_CONFIG, "-1",
                        TopicConfig.RETENTION_BYTES_CONFIG, "-1"),
                Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, Integer.toString(QUEUE_SEGMENT_BYTES)));
    }

    public boolean isTable() {
        return TopicConfig.CLEANUP_POLICY_COMPACT.equals(required.get(TopicConfig.CLEANUP_POLICY_CONFIG));
    }

    /** Settings as Kafka's tools take them. */
    public static String list(Map<String, String> settings) {
        return new TreeMap<>(settings).entrySet().stream().map(Object::toString).collect(Collectors.joining(","));
    }
}
