package io.shoal.streams.internal.kafka;

import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.header.Header;

/** Reads the committed records between two offsets, holding few at a time however large they are. For one thread. */
public final class RangeReader implements AutoCloseable {
    private static final Duration POLL = Duration.ofMillis(50);
    private static final Duration TIMEOUT = Duration.ofSeconds(8);
    private static final Duration REFUSAL_TIMEOUT = Duration.ofSeconds(1);

    private final Consumer<byte[], byte[]> consumer;

    public RangeReader(Cluster cluster) {
        consumer = cluster.consumer(Map.of(
                ConsumerConfig.AUTO_OFFSET_RESET_CONFIG,
                "earliest",
                ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG,
                256 << 10,
                // A poll's records are all unpacked at once, and a small fetch may hold many of 8 MB.
                ConsumerConfig.MAX_POLL_RECORDS_CONFIG,
                2,
                // A fetch at the end of one partition holds up the next to the same broker for this long.
                ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG,
                20));
    }

    /** The bytes of its key, value and headers. */
    public static long size(ConsumerRecord<byte[], byte[]> record) {
        long size = (long) Math.max(0, record.serializedKeySize()) + Math.max(0, record.serializedValueSize());
        for (Header header : record.headers()) {
            size += header.value() == null ? 0 : header.value().length;
        }
        return size;
    }

    /**
     * Hands over records until {@code visitor} returns false, and returns the offset of the first that is left.
     *
     * @param to the offset to stop before; at most the partition's {@linkplain Topics#stableEnds stable end}
     * @throws org.apache.kafka.common.KafkaException if Kafka refuses, or does not answer
     */
    public long read(TopicPartition partition, long from, long to, Predicate<ConsumerRecord<byte[], byte[]>> visitor) {
        if (from >= to) {
            return from;
        }
        consumer.assign(List.of(partition));
        consumer.seek(partition, from);
        long movedAt = System.nanoTime();
        for (long position = from; position < to; ) {
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                if (record.offset() >= to) {
                    return to;
                }
                if (!visitor.test(record)) {
                    return record.offset() + 1;
                }
            }
            long before = position;
            position = consumer.position(partition, TIMEOUT);
            if (position > before) {
                movedAt = System.nanoTime();
            } else if (System.nanoTime() - movedAt > TIMEOUT.toNanos()) {
                throw new TimeoutException("no records come from " + partition);
            }
        }
        return to;
    }

    /** Fetches from a partition's end, since only a fetch shows whether this user may read. Throws a prompt refusal. */
    public void tryFetch(TopicPartition partition) {
        consumer.assign(List.of(partition));
        consumer.seekToEnd(List.of(partition));
        consumer.position(partition, TIMEOUT);
        consumer.poll(REFUSAL_TIMEOUT);
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }
}
