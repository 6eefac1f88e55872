package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicReader;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.kafka.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;

/**
 * The compacted topic that keeps a webhook's {@link Checkpoint}. A consumer group would need rights of its own, and its
 * offsets expire; this is one more topic under the application's prefix, which a reset deletes with the others.
 *
 * <p>The first start's checkpoint has a key of its own, so that an instance which starts late cannot undo progress.
 */
public record CheckpointTopic(Cluster cluster, String name, TopicLayout layout, String changesTopic) {
    /** Only closed segments are compacted, and a start reads all that is left. */
    private static final Map<String, String> SMALL_SEGMENTS = Map.of(TopicConfig.SEGMENT_BYTES_CONFIG, "1048576");

    /** The stored checkpoint. If there is none, {@code start} becomes it, and the topic is created if need be. */
    Checkpoint loadOrStart(Admin admin, Producer<byte[], byte[]> producer, Checkpoint start) {
        new TopicCreator(cluster, admin, layout).createMissing(List.of(TopicSpec.table(name, 1, SMALL_SEGMENTS)));
        requireCompacted(admin);
        Map<String, byte[]> latest = new HashMap<>();
        try (TopicReader reader = new TopicReader(cluster, List.of(name), true)) {
            if (!reader.found()) {
                throw new ShoalException("the topic " + name + " is not yet known to every broker");
            }
            reader.readToEnd(record -> {
                if (record.key() != null) {
                    latest.put(new String(record.key(), UTF_8), record.value());
                }
            });
        }
        Optional<byte[]> stored =
                Optional.ofNullable(latest.get(progressKey())).or(() -> Optional.ofNullable(latest.get(startKey())));
        if (stored.isPresent()) {
            return Checkpoint.decode(stored.get());
        }
        write(producer, startKey(), start);
        return start;
    }

    void save(Producer<byte[], byte[]> producer, Checkpoint progress) {
        write(producer, progressKey(), progress);
    }

    private void requireCompacted(Admin admin) {
        String policy = Topics.config(admin, name)
                .map(config -> config.get(TopicConfig.CLEANUP_POLICY_CONFIG).value())
                .orElse(TopicConfig.CLEANUP_POLICY_COMPACT);
        if (!policy.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
            throw new ShoalException("the topic " + name + " has cleanup.policy=" + policy + ", and needs compact");
        }
    }

    private void write(Producer<byte[], byte[]> producer, String key, Checkpoint checkpoint) {
        try {
            producer.send(new ProducerRecord<>(name, 0, key.getBytes(UTF_8), checkpoint.encode()))
                    .get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw cluster.explain(e);
        }
    }

    private String startKey() {
        return changesTopic + "/start";
    }

    private String progressKey() {
        return changesTopic + "/progress";
    }
}
