package io.shoal.streams.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.config.ConfigResource;

/** Looks into topics from a test. */
public final class TestTopics {
    private TestTopics() {}

    /** What is committed by now: each record's key, a space and its value. */
    public static List<String> read(Cluster cluster, String topic) {
        List<String> records = new ArrayList<>();
        try (TopicReader reader = new TopicReader(cluster, List.of(topic), true)) {
            reader.readToEnd(record -> records.add(text(record.key()) + " " + text(record.value())));
        }
        return records;
    }

    public static String config(Admin admin, String topic, String name) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        var configs = Cluster.await(admin.describeConfigs(List.of(resource)).all());
        return configs.get(resource).get(name).value();
    }

    private static String text(byte[] bytes) {
        return bytes == null ? "null" : new String(bytes, UTF_8);
    }
}
