package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.api.http.StatusSource.Backlog;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.RangeReader;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.topology.Chunk;
import io.shoal.streams.internal.topology.sharded.ShardTopics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Measures what waits for the whole application, in partitions that have an owner or not. Offsets alone will not do: a
 * transaction's marker takes one and is no work, and a chunk takes one and may be thousands of events. So it reads the
 * first records that wait in each partition, and takes the rest to be like them.
 */
final class BacklogMeter implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(BacklogMeter.class);
    private static final int SAMPLE_RECORDS = 1000;
    private static final int SAMPLE_BYTES = 256 << 10;

    private final Admin admin;
    private final RangeReader reader;
    private final String group;
    private final String input;
    private final ShardTopics internal;
    private final List<String> topics;
    private final Map<TopicPartition, WaitClock> clocks = new HashMap<>();

    BacklogMeter(Deployment deployment, Admin admin) {
        this.admin = admin;
        reader = new RangeReader(deployment.cluster());
        group = deployment.application().id();
        input = deployment.settings().topics().input();
        internal = deployment.application().shardTopics();
        // Not the credits, which lie there until they are spent.
        topics = deployment.shards() == 0
                ? List.of(input, internal.chunks())
                : List.of(input, internal.chunks(), internal.coordinators(), internal.requests());
    }

    /** Empty if Kafka does not tell all of it. */
    synchronized Optional<Backlog> measure() {
        try {
            Map<String, TopicDescription> found = Topics.describe(admin, topics);
            return found.size() == topics.size()
                    ? Optional.of(measure(Topics.partitions(found.values())))
                    : Optional.empty();
        } catch (KafkaException | ShoalException e) {
            LOG.debug("The lag could not be measured.", e);
            return Optional.empty();
        }
    }

    @Override
    public synchronized void close() {
        reader.close();
    }

    private Backlog measure(Set<TopicPartition> partitions) {
        // Before the ends, so that what passes from one topic to the next meanwhile is not missed in both.
        Map<TopicPartition, OffsetAndMetadata> committed = GroupOffsets.committed(admin, group);
        long now = System.nanoTime();
        Map<TopicPartition, Long> beginnings = Topics.offsets(admin, partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> stableEnds = Topics.stableEnds(admin, partitions);
        Map<TopicPartition, Long> ends = Topics.offsets(admin, partitions, OffsetSpec.latest());
        Map<String, Long> byTopic = new TreeMap<>();
        boolean estimated = false;
        long longestWait = 0;
        for (TopicPartition partition : partitions) {
            long from = Math.max(GroupOffsets.offset(committed, partition), beginnings.getOrDefault(partition, 0L));
            long stableEnd = Math.max(from, stableEnds.getOrDefault(partition, 0L));
            long end = ends.getOrDefault(partition, 0L);
            Sample sample = new Sample(stableEnd);
            long reached = reader.read(partition, from, stableEnd, sample);
            long waited =
                    clocks.computeIfAbsent(partition, unused -> new WaitClock()).waited(sample.firstOffset, end, now);
            long waiting = sample.work;
            if (reached < stableEnd) {
                waiting += Math.round((double) sample.work / (reached - from) * (stableEnd - reached));
                estimated |= !partition.topic().equals(input) || sample.work < reached - from;
            }
            if (waited > 0) {
                // What does not move shows even if it lies behind an open transaction, or is no event at all.
                waiting = Math.max(waiting, sample.records == 0 ? end - stableEnd : 1);
            }
            byTopic.merge(partition.topic(), waiting, Long::sum);
            longestWait = Math.max(longestWait, waited);
        }
        return new Backlog(byTopic, estimated, Duration.ofNanos(longestWait));
    }

    /** An input record counts 1. The messages of a round count nothing: their events count at the coordinator. */
    private long workIn(ConsumerRecord<byte[], byte[]> record) {
        if (record.topic().equals(input)) {
            return 1;
        }
        return internal.chunkIn(record.topic(), record.value())
                .map(chunk -> Chunk.decode(new String(record.key(), UTF_8), chunk)
                        .events()
                        .size())
                .orElse(0);
    }

    private final class Sample implements Predicate<ConsumerRecord<byte[], byte[]>> {
        private long firstOffset;
        private long records;
        private long bytes;
        private long work;

        Sample(long end) {
            firstOffset = end;
        }

        @Override
        public boolean test(ConsumerRecord<byte[], byte[]> record) {
            firstOffset = Math.min(firstOffset, record.offset());
            work += workIn(record);
            bytes += RangeReader.size(record);
            return ++records < SAMPLE_RECORDS && bytes < SAMPLE_BYTES;
        }
    }
}
