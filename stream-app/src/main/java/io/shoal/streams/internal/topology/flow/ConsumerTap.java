package io.shoal.streams.internal.topology.flow;

import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/**
 * A processor's way to the consumer that feeds it. Kafka Streams has none: a processor cannot learn that its partition
 * has run dry, nor leave records in Kafka for a while. So Shoal's own consumer polls through this, and a processor
 * finds it by the thread that they share.
 */
public final class ConsumerTap {
    private static final ThreadLocal<ConsumerTap> OF_THREAD = new ThreadLocal<>();

    /** Concerns itself with one partition. */
    public interface Listener {
        /** Called before each poll. Says whether the partition's records are to stay in Kafka. */
        boolean holdsBack();

        /** Whether a record can be processed now. If not, it and those polled with it will come again. */
        boolean admits(ConsumerRecord<byte[], byte[]> record);
    }

    private final Consumer<byte[], byte[]> consumer;
    private final Supplier<Admin> admin;
    private final Map<TopicPartition, Tapped> tapped = new HashMap<>();

    public ConsumerTap(Consumer<byte[], byte[]> consumer, Supplier<Admin> admin) {
        this.consumer = consumer;
        this.admin = admin;
    }

    /** Empty where Kafka Streams runs with other clients. */
    public static Optional<ConsumerTap> ofThisThread() {
        return Optional.ofNullable(OF_THREAD.get());
    }

    public void attach(TopicPartition partition, Listener listener) {
        tapped.put(partition, new Tapped(listener));
    }

    /** Kafka Streams resumes the partition if its task starts again. */
    public void detach(TopicPartition partition) {
        tapped.remove(partition);
    }

    public ConsumerRecords<byte[], byte[]> poll(Supplier<ConsumerRecords<byte[], byte[]>> poll) {
        OF_THREAD.set(this);
        Set<TopicPartition> assigned = tapped.isEmpty() ? Set.of() : consumer.assignment();
        tapped.forEach((partition, state) -> {
            boolean hold = assigned.contains(partition) && state.listener.holdsBack();
            if (hold) {
                consumer.pause(List.of(partition));
            } else if (state.held && assigned.contains(partition)) {
                consumer.resume(List.of(partition));
            }
            state.held = hold;
        });
        ConsumerRecords<byte[], byte[]> records = poll.get();
        if (!areAdmitted(records)) {
            records.partitions()
                    .forEach(partition -> consumer.seek(
                            partition, records.records(partition).get(0).offset()));
            return ConsumerRecords.empty();
        }
        tapped.forEach((partition, state) -> {
            List<ConsumerRecord<byte[], byte[]>> polled = records.records(partition);
            state.polled = polled.isEmpty()
                    ? state.polled
                    : polled.get(polled.size() - 1).offset() + 1;
        });
        return records;
    }

    /**
     * How far a partition has been read, past the ends of transactions too; empty while records wait to be processed.
     *
     * @param processed the offset after the last record that has been
     */
    OptionalLong position(TopicPartition partition, long processed) {
        try {
            return Objects.requireNonNull(tapped.get(partition)).polled > processed
                    ? OptionalLong.empty()
                    : OptionalLong.of(consumer.position(partition, Duration.ZERO));
        } catch (TimeoutException notKnownYet) {
            return OptionalLong.empty();
        }
    }

    /** How many offsets follow those that have been processed, as of the last fetch. */
    long lag(TopicPartition partition, long processed) {
        long polled = Math.max(0, Objects.requireNonNull(tapped.get(partition)).polled - processed);
        return polled
                + (consumer.assignment().contains(partition)
                        ? consumer.currentLag(partition).orElse(0)
                        : 0);
    }

    int partitions(String topic) {
        return consumer.partitionsFor(topic).size();
    }

    /** Changes whenever tasks may have moved. */
    int generation() {
        return consumer.groupMetadata().generationId();
    }

    Admin admin() {
        return admin.get();
    }

    private boolean areAdmitted(ConsumerRecords<byte[], byte[]> records) {
        return tapped.entrySet().stream()
                .allMatch(each -> records.records(each.getKey()).stream().allMatch(each.getValue().listener::admits));
    }

    private static final class Tapped {
        final Listener listener;
        boolean held;
        long polled;

        Tapped(Listener listener) {
            this.listener = listener;
        }
    }
}
