package io.shoal.streams.internal.topology.flow;

import io.shoal.streams.internal.kafka.GroupOffsets;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListConsumerGroupOffsetsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/**
 * Decides when a partition's records are better left in Kafka: while a graph's task is full of them, or has so many
 * chunks still to read that it could not say so in time. Asks Kafka only when it is asked, and never waits for the
 * answer. An instance's tasks share it.
 */
public final class Backpressure {
    private static final long REFRESH_MILLIS = 100;
    private static final int ANSWER_TIMEOUT_MILLIS = 5000;

    /** Some seconds of an engine's work. */
    private static final long MAX_UNREAD_CHUNKS = 64;

    /** Less than this may be no more than the ends of transactions. */
    static final long LEAST_BACKLOG = 100;

    private record Answer(
            long at, Map<TopicPartition, OffsetAndMetadata> committed, FlowSignals signals, long unreadChunks) {}

    private final UnaryOperator<String> chunksTopic;
    private final UnaryOperator<String> signalTopic;
    private final int tasks;
    private final AtomicBoolean asking = new AtomicBoolean();
    private final AtomicLong rounds = new AtomicLong();
    private volatile long askedAt;
    private volatile @Nullable Answer answer;

    /**
     * Both names follow from the application's id.
     *
     * @param signalTopic the topic that the graphs' tasks read
     */
    public Backpressure(UnaryOperator<String> chunksTopic, UnaryOperator<String> signalTopic, int tasks) {
        this.chunksTopic = chunksTopic;
        this.signalTopic = signalTopic;
        this.tasks = tasks;
    }

    /** Goes up with each answer, or failure to get one. */
    public long rounds() {
        return rounds.get();
    }

    /** By the latest answer. The ends are those of the input's partitions when the backlog was met. */
    public boolean holdsBack(ConsumerTap tap, String application, TopicPartition input, List<Long> ends) {
        long now = System.currentTimeMillis();
        if (now - askedAt >= REFRESH_MILLIS && asking.compareAndSet(false, true)) {
            askedAt = now;
            ask(tap.admin(), application);
        }
        Answer last = answer;
        if (last == null || now - last.at() > ANSWER_TIMEOUT_MILLIS) {
            return false;
        }
        boolean othersHaveBacklog = IntStream.range(0, ends.size())
                .anyMatch(other -> other != input.partition()
                        && ends.get(other)
                                        - GroupOffsets.offset(
                                                last.committed(), new TopicPartition(input.topic(), other))
                                > LEAST_BACKLOG);
        return last.signals().holdBack(input.partition())
                || (othersHaveBacklog && last.unreadChunks() > MAX_UNREAD_CHUNKS);
    }

    @SuppressWarnings("FutureReturnValueIgnored") // Without an answer nothing is held back, which is safe.
    private void ask(Admin admin, String application) {
        Map<TopicPartition, OffsetSpec> chunks = new HashMap<>();
        for (int task = 0; task < tasks; task++) {
            chunks.put(new TopicPartition(chunksTopic.apply(application), task), OffsetSpec.latest());
        }
        admin.listConsumerGroupOffsets(
                        application, new ListConsumerGroupOffsetsOptions().timeoutMs(ANSWER_TIMEOUT_MILLIS))
                .partitionsToOffsetAndMetadata()
                .toCompletionStage()
                .thenAcceptBoth(
                        admin.listOffsets(
                                        chunks,
                                        new ListOffsetsOptions(IsolationLevel.READ_COMMITTED)
                                                .timeoutMs(ANSWER_TIMEOUT_MILLIS))
                                .all()
                                .toCompletionStage(),
                        (committed, chunkEnds) -> {
                            long unread = chunkEnds.entrySet().stream()
                                    .mapToLong(end ->
                                            end.getValue().offset() - GroupOffsets.offset(committed, end.getKey()))
                                    .max()
                                    .orElse(0);
                            answer = new Answer(
                                    System.currentTimeMillis(),
                                    committed,
                                    FlowSignals.of(committed, signalTopic.apply(application)),
                                    unread);
                        })
                .whenComplete((done, failure) -> {
                    rounds.incrementAndGet();
                    asking.set(false);
                });
    }
}
