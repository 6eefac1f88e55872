package io.shoal.streams.internal.api.history;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.Partitions;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;

/** Reads one graph's older events from Kafka, for a client that is further behind than the feed reaches. */
final class ArchiveReader implements AutoCloseable {
    private static final Duration KAFKA_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration POLL = Duration.ofSeconds(1);

    /** Reading this many records is about as quick as searching among them. */
    private static final long NEAR_ENOUGH = 2000;

    private final Consumer<byte[], byte[]> consumer;
    private final byte[] key;
    private final TopicPartition partition;
    private final long end;

    /** Stands at or before the event {@code seq}, if Kafka still has it. */
    ArchiveReader(Cluster cluster, String topic, String graph, long seq) {
        key = graph.getBytes(UTF_8);
        consumer = cluster.consumer();
        try {
            int partitions = consumer.partitionsFor(topic, KAFKA_TIMEOUT).size();
            if (partitions == 0) {
                throw new UnknownTopicOrPartitionException("the topic " + topic + " does not exist");
            }
            partition = new TopicPartition(topic, Partitions.ofGraph(graph, partitions));
            consumer.assign(List.of(partition));
            end = highWatermark(cluster, partition);
            consumer.seek(partition, offsetBefore(seq));
        } catch (RuntimeException e) {
            consumer.close();
            throw e;
        }
    }

    /** The graph's next events; none if a moment's reading brought none. */
    List<LoggedEvent> read() {
        return consumer.poll(POLL).records(partition).stream()
                .filter(record -> Arrays.equals(record.key(), key))
                .flatMap(record -> LoggedEvent.of(record).stream())
                .toList();
    }

    /** Whether it has read all that was written when it was opened. */
    boolean finished() {
        return consumer.position(partition, KAFKA_TIMEOUT) >= end;
    }

    @Override
    public void close() {
        consumer.close();
    }

    /** The consumer's own end stops at any open transaction, and events behind that would be taken for expired. */
    private static long highWatermark(Cluster cluster, TopicPartition partition) {
        try (Admin admin = cluster.connect()) {
            return Cluster.await(admin.listOffsets(Map.of(partition, OffsetSpec.latest()))
                            .partitionResult(partition))
                    .offset();
        }
    }

    /** Binary search. Where a probe meets only other graphs it turns back, since starting early is never wrong. */
    private long offsetBefore(long seq) {
        long low = consumer.beginningOffsets(List.of(partition), KAFKA_TIMEOUT).getOrDefault(partition, 0L);
        long high = seq == 1
                ? low
                : consumer.endOffsets(List.of(partition), KAFKA_TIMEOUT).getOrDefault(partition, 0L);
        while (high - low > NEAR_ENOUGH) {
            long middle = (low + high) >>> 1;
            consumer.seek(partition, middle);
            List<LoggedEvent> probe = read();
            if (!probe.isEmpty() && probe.get(0).seq() <= seq) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
