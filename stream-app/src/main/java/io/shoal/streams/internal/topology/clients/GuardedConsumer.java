package io.shoal.streams.internal.topology.clients;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.topology.flow.ConsumerTap;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.LogTruncationException;
import org.apache.kafka.clients.consumer.NoOffsetForPartitionException;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A consumer that leaves its place in a partition only aloud. Told to reset to {@code earliest}, Kafka's own passes
 * over deleted records in silence. So this one runs with no such policy, reports what it meets, and then does as
 * Kafka's would have done, or stops where that would apply records twice. It polls through a {@link ConsumerTap}.
 */
final class GuardedConsumer extends KafkaConsumer<byte[], byte[]> {
    private static final Logger LOG = LoggerFactory.getLogger(GuardedConsumer.class);

    private final ConsumerTap tap;
    private final ProcessorMetrics metrics;
    private final Set<TopicPartition> withOffsets;
    private final Assignments assignments;

    /** False where Kafka Streams does the resetting, because some source has a policy of its own. */
    private final boolean resets;

    GuardedConsumer(
            Map<String, Object> config,
            ProcessorMetrics metrics,
            Set<TopicPartition> withOffsets,
            Assignments assignments,
            Supplier<Admin> admin) {
        super(withoutReset(config), new ByteArrayDeserializer(), new ByteArrayDeserializer());
        this.metrics = metrics;
        this.withOffsets = withOffsets;
        this.assignments = assignments;
        resets = resetsToEarliest(config);
        tap = new ConsumerTap(this, admin);
    }

    @Override
    public ConsumerRecords<byte[], byte[]> poll(Duration timeout) {
        try {
            return tap.poll(() -> super.poll(timeout));
        } catch (NoOffsetForPartitionException e) {
            startAtBeginning(e);
        } catch (OffsetOutOfRangeException e) {
            moveIntoRange(e);
        } finally {
            assignments.update(assignment());
        }
        return ConsumerRecords.empty();
    }

    @Override
    public long position(TopicPartition partition, Duration timeout) {
        try {
            return super.position(partition, timeout);
        } catch (NoOffsetForPartitionException e) {
            startAtBeginning(e);
            return position(partition, timeout);
        }
    }

    @Override
    public long position(TopicPartition partition) {
        try {
            return super.position(partition);
        } catch (NoOffsetForPartitionException e) {
            startAtBeginning(e);
            return position(partition);
        }
    }

    /** Kafka Streams asks this for each task before it processes anything. */
    @Override
    public Map<TopicPartition, OffsetAndMetadata> committed(Set<TopicPartition> partitions) {
        Map<TopicPartition, OffsetAndMetadata> committed = super.committed(partitions);
        for (TopicPartition partition : partitions) {
            if (withOffsets.contains(partition) && !GroupOffsets.isOwn(committed.get(partition))) {
                throw new ShoalException("the group's offset in " + partition + " was deleted or set by hand while this"
                        + " instance ran. Nothing is lost: start it again, and it restores the offsets");
            }
        }
        return committed;
    }

    private void startAtBeginning(NoOffsetForPartitionException e) {
        if (!resets) {
            throw e;
        }
        seekToBeginning(e.partitions());
    }

    private void moveIntoRange(OffsetOutOfRangeException e) {
        Map<TopicPartition, OffsetAndMetadata> targets = new HashMap<>();
        beginningOffsets(e.partitions())
                .forEach((partition, start) -> targets.put(partition, new OffsetAndMetadata(start)));
        Map<TopicPartition, OffsetAndMetadata> divergent =
                e instanceof LogTruncationException truncation ? truncation.divergentOffsets() : Map.of();
        targets.putAll(divergent);
        targets.forEach((partition, target) -> {
            long position =
                    Objects.requireNonNull(e.offsetOutOfRangePartitions().get(partition));
            // From its start, a topic that has only lost its end would apply twice.
            if (target.offset() <= position && !divergent.containsKey(partition) && withOffsets.contains(partition)) {
                throw new ShoalException(
                        partition + " no longer reaches offset " + position + ", up to which it had been read. If"
                                + " the topic was replaced, start again; if a broker has lost records, start"
                                + " over with shoal reset");
            }
            report(partition, position, target.offset());
        });
        if (!resets) {
            throw e;
        }
        targets.forEach(this::seek);
    }

    private void report(TopicPartition partition, long position, long target) {
        if (target > position) {
            metrics.recordsLost(target - position);
            LOG.error(
                    "{} records of the topic {} (partition {}, offsets {} to {}) were deleted before they were read."
                            + " Their events are lost; check its retention.",
                    target - position,
                    partition.topic(),
                    partition.partition(),
                    position,
                    target - 1);
        } else {
            LOG.error(
                    "The topic {} (partition {}) no longer reaches offset {}, up to which it had been read: it was"
                            + " replaced, or a broker has lost records. Reading goes on from offset {}.",
                    partition.topic(),
                    partition.partition(),
                    position,
                    target);
        }
    }

    private static boolean resetsToEarliest(Map<String, Object> config) {
        return String.valueOf(config.get(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG))
                .strip()
                .equals("earliest");
    }

    private static Map<String, Object> withoutReset(Map<String, Object> config) {
        Map<String, Object> changed = new HashMap<>(config);
        if (resetsToEarliest(config)) {
            changed.put(ConsumerConfig.AUTO_OFFSET_RESET_CONFIG, "none");
        }
        return changed;
    }
}
