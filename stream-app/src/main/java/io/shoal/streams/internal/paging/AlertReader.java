package io.shoal.streams.internal.paging;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Reads the committed alerts from a {@link Checkpoint} on. It takes them from the changes topic, which every deployment
 * may read; on the alerts topic it may have no right but to write.
 */
final class AlertReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(AlertReader.class);
    private static final Duration REFRESH_INTERVAL = Duration.ofSeconds(5);

    private final Admin admin;
    private final String topic;
    private final WebhookMetrics metrics;
    private final Consumer<byte[], byte[]> consumer;
    private final Map<Integer, Long> positions;
    private Uuid topicId;
    private long nextRefresh = System.nanoTime();

    AlertReader(Cluster cluster, Admin admin, String topic, Checkpoint from, WebhookMetrics metrics) {
        this.admin = admin;
        this.topic = topic;
        this.metrics = metrics;
        topicId = from.topicId();
        positions = new HashMap<>(from.offsets());
        // Any other policy would pass over deleted records in silence.
        consumer = cluster.consumer(Map.of(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none"));
    }

    /** The checkpoint after all that has been written so far. */
    static Checkpoint end(Admin admin, String topic) {
        TopicDescription description = describe(admin, topic);
        Map<Integer, Long> ends = new HashMap<>();
        Topics.offsets(admin, Topics.partitions(List.of(description)), OffsetSpec.latest())
                .forEach((partition, end) -> ends.put(partition.partition(), end));
        return new Checkpoint(description.topicId(), ends);
    }

    List<Outbox.Entry> poll(Duration timeout) {
        if (System.nanoTime() - nextRefresh >= 0) {
            refresh(false);
        }
        List<Outbox.Entry> alerts = new ArrayList<>();
        try {
            var records = consumer.poll(timeout);
            for (ConsumerRecord<byte[], byte[]> record : records) {
                AlertSummary.decode(record.value())
                        .ifPresent(alert ->
                                alerts.add(new Outbox.Entry(alert, topicId, record.partition(), record.offset())));
            }
            records.nextOffsets().forEach((partition, next) -> positions.put(partition.partition(), next.offset()));
        } catch (OffsetOutOfRangeException e) {
            refresh(true);
        }
        return alerts;
    }

    /** Where to go on from, so that these entries and all that is unread come again. */
    Checkpoint checkpoint(List<Outbox.Entry> waiting) {
        Map<Integer, Long> offsets = new HashMap<>(positions);
        waiting.stream()
                .filter(entry -> entry.topicId().equals(topicId))
                .forEach(entry -> offsets.merge(entry.partition(), entry.offset(), Math::min));
        return new Checkpoint(topicId, offsets);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** Takes up new partitions, and a topic that was created anew. All of their records are news. */
    private void refresh(boolean outOfRange) {
        TopicDescription description = describe(admin, topic);
        Set<TopicPartition> partitions = Topics.partitions(List.of(description));
        if (!description.topicId().equals(topicId)) {
            topicId = description.topicId();
            positions.clear();
            consumer.unsubscribe();
        }
        if (outOfRange || !consumer.assignment().equals(partitions)) {
            consumer.assign(partitions);
            Map<TopicPartition, Long> ends = Topics.offsets(admin, partitions, OffsetSpec.latest());
            Topics.offsets(admin, partitions, OffsetSpec.earliest())
                    .forEach((partition, start) -> seek(partition, start, ends.getOrDefault(partition, start)));
        }
        nextRefresh = System.nanoTime() + REFRESH_INTERVAL.toNanos();
    }

    private void seek(TopicPartition partition, long start, long end) {
        long wanted = positions.getOrDefault(partition.partition(), start);
        long position = Math.max(start, Math.min(wanted, end));
        if (position != wanted) {
            metrics.gaps.increment();
            LOG.error(
                    "The webhook was to go on from offset {} of {}, which Kafka no longer has. Any alerts between that"
                            + " and offset {} are not posted.",
                    wanted,
                    partition,
                    position);
        }
        positions.put(partition.partition(), position);
        consumer.seek(partition, position);
    }

    private static TopicDescription describe(Admin admin, String topic) {
        TopicDescription description = Topics.describe(admin, List.of(topic)).get(topic);
        if (description == null) {
            throw new ShoalException("the topic " + topic + " is missing");
        }
        return description;
    }
}
