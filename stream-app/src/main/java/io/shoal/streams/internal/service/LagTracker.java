package io.shoal.streams.internal.service;

import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.topology.flow.FlowSignals;
import io.shoal.streams.internal.topology.sharded.ShardTopics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Measures what waits in this instance's partitions, from their ends and the group's committed offsets, and tells when
 * it waits in vain. A consumer's own figure will not do: it is as of the last fetch that worked.
 */
final class LagTracker implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration PROBE_TIMEOUT = Duration.ofSeconds(5);

    private final Deployment deployment;
    private final MemberName name;
    private final Admin admin;
    private final Consumer<byte[], byte[]> probe;
    private final long stallNanos;
    private final Map<TopicPartition, Progress> partitions = new HashMap<>();
    private volatile long measuredAt = System.nanoTime();
    private volatile Optional<String> stalled = Optional.empty();

    LagTracker(Deployment deployment, MemberName name, Admin admin, Duration stallTimeout) {
        this.deployment = deployment;
        this.name = name;
        this.admin = admin;
        stallNanos = stallTimeout.toNanos();
        probe = deployment.cluster().consumer();
    }

    /** Why this instance is not getting on, in words that name no topic. Any thread may ask. */
    Optional<String> stall() {
        return System.nanoTime() - measuredAt > stallNanos
                ? Optional.of("Kafka does not tell the offsets of this instance's partitions; brokers may be down")
                : stalled;
    }

    /** The lag by topic. */
    Map<String, Double> measure() {
        String group = deployment.application().id();
        ShardTopics sharded = deployment.application().shardTopics();
        Set<TopicPartition> own = GroupOffsets.members(admin, group).stream()
                .filter(name::names)
                .flatMap(member -> member.assignment().topicPartitions().stream())
                // A credit lies there until it is spent.
                .filter(partition -> !partition.topic().equals(sharded.credits()))
                .collect(Collectors.toSet());
        Map<TopicPartition, OffsetAndMetadata> committed = GroupOffsets.committed(admin, group);
        Map<String, Double> lag = new TreeMap<>();
        partitions.keySet().retainAll(own);
        Topics.stableEnds(admin, own).forEach((partition, end) -> {
            Progress progress = partitions.computeIfAbsent(partition, Progress::new);
            lag.merge(
                    partition.topic(),
                    (double)
                            progress.update(GroupOffsets.offset(committed, partition), pace(committed, partition), end),
                    Double::sum);
        });
        measuredAt = System.nanoTime();
        long still = partitions.values().stream()
                .filter(progress -> measuredAt - progress.movedAt > stallNanos)
                .count();
        stalled = still == 0
                ? Optional.empty()
                : Optional.of("records wait in " + still
                        + " of this instance's partitions, and none has been committed there for "
                        + TimeUnit.NANOSECONDS.toSeconds(stallNanos) + " s");
        return lag;
    }

    /** The same topics, for when Kafka has not answered. */
    Map<String, Double> unknown() {
        Map<String, Double> lag = new TreeMap<>();
        partitions.keySet().forEach(partition -> lag.put(partition.topic(), Double.NaN));
        return lag;
    }

    @Override
    public void close() {
        probe.close(CloseOptions.timeout(Duration.ZERO));
    }

    /** What must move for a partition not to count as stalled: its own offset, unless it waits for a graph's task. */
    private long pace(Map<TopicPartition, OffsetAndMetadata> committed, TopicPartition partition) {
        Application application = deployment.application();
        String graphInput = deployment.shards() == 0
                ? application.chunksTopic()
                : application.shardTopics().coordinators();
        // Chunks wait at a gate for as long as its coordinator is busy.
        if (partition.topic().equals(application.chunksTopic())) {
            return GroupOffsets.offset(committed, new TopicPartition(graphInput, partition.partition()));
        }
        boolean isAhead =
                partition.topic().equals(deployment.settings().topics().input())
                        && FlowSignals.of(committed, graphInput).holdBack(partition.partition());
        return isAhead
                ? committed.values().stream()
                        .mapToLong(OffsetAndMetadata::offset)
                        .sum()
                : GroupOffsets.offset(committed, partition);
    }

    private final class Progress {
        private final TopicPartition partition;
        private long committed = -1;
        private long pace = -1;
        private long movedAt = System.nanoTime();

        /**
         * No record waits before this. The end of a transaction takes an offset too, which no commit need ever pass.
         */
        private long next;

        private boolean recordAtNext;

        Progress(TopicPartition partition) {
            this.partition = partition;
        }

        /** Returns the lag. */
        long update(long newCommitted, long newPace, long end) {
            boolean moved = newCommitted != committed;
            if (moved) {
                next = newCommitted;
                recordAtNext = false;
            } else if (!recordAtNext && next < end) {
                seekRecord(end);
            }
            if (moved || newPace != pace || next >= end) {
                movedAt = System.nanoTime();
            }
            committed = newCommitted;
            pace = newPace;
            return Math.max(0, end - next);
        }

        private void seekRecord(long end) {
            probe.assign(List.of(partition));
            probe.seek(partition, next);
            long started = System.nanoTime();
            while (!recordAtNext && next < end && System.nanoTime() - started < PROBE_TIMEOUT.toNanos()) {
                List<ConsumerRecord<byte[], byte[]>> records = probe.poll(POLL).records(partition);
                recordAtNext = !records.isEmpty();
                next = recordAtNext ? records.get(0).offset() : probe.position(partition, PROBE_TIMEOUT);
            }
            probe.unsubscribe();
        }
    }
}
