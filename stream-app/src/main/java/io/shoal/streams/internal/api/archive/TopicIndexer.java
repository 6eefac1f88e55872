package io.shoal.streams.internal.api.archive;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.Partitions;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that keeps a {@link TopicIndex} up with its topic's committed records, and tries again after any failure. */
final class TopicIndexer implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicIndexer.class);
    private static final Duration POLL = Duration.ofMillis(500);
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(5);
    private static final Duration KAFKA_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(3);

    /** How long an answer waits for the index to reach the topic's end. */
    private static final Duration CATCH_UP_TIMEOUT = Duration.ofSeconds(3);

    private final Cluster cluster;
    private final Admin admin;
    private final IndexSource source;
    private final TopicIndex index;
    private final Impairments impairments;
    private final Thread thread;
    private final Object progress = new Object();
    private volatile @Nullable TopicDescription followed;
    private volatile Map<Integer, Long> oldestTimes = Map.of();
    private volatile Map<Integer, Long> endsAtOpening = Map.of();
    private volatile @Nullable String off;
    private volatile boolean closed;
    private Map<Integer, Long> logStarts = Map.of();
    private boolean mustReopen;

    TopicIndexer(Cluster cluster, Admin admin, IndexSource source, TopicIndex index, Impairments impairments) {
        this.cluster = cluster;
        this.admin = admin;
        this.source = source;
        this.index = index;
        this.impairments = impairments;
        thread = new Thread(this::run, "shoal-archive-" + source.part().id());
        thread.setDaemon(true);
    }

    void start() {
        thread.start();
    }

    /**
     * Waits a moment for all that has been written about a graph by now, and says what may be missing if that has not
     * come. The goal is the high watermark: the commit that a client has seen in one topic may not have reached this one.
     *
     * @throws QueryException if there is nothing to read from
     */
    Optional<String> catchUp(String graph) throws InterruptedException {
        long deadline = System.nanoTime() + CATCH_UP_TIMEOUT.toNanos();
        TopicDescription topic = awaitTopic(deadline);
        int partition = partitionOf(graph, topic);
        try {
            TopicPartition asked = new TopicPartition(topic.name(), partition);
            long end = admin.listOffsets(Map.of(asked, OffsetSpec.latest()))
                    .partitionResult(asked)
                    .get(CATCH_UP_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS)
                    .offset();
            return unless(await(() -> isFilled() && index.position(partition) >= end, deadline));
        } catch (ExecutionException | TimeoutException e) {
            return Optional.of("Kafka does not answer, so the latest may be missing.");
        }
    }

    /** The same for what the topic held when the index was opened. */
    Optional<String> awaitFilled() throws InterruptedException {
        long deadline = System.nanoTime() + CATCH_UP_TIMEOUT.toNanos();
        awaitTopic(deadline);
        return unless(await(this::isFilled, deadline));
    }

    /** The Kafka timestamp of the oldest record in a graph's partition, if the topic has lost any. */
    @Nullable
    Long keptSince(String graph) {
        TopicDescription topic = followed;
        return topic == null ? null : oldestTimes.get(partitionOf(graph, topic));
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
        try {
            thread.join(STOP_TIMEOUT.toMillis());
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    /** Every partition counts: a graph's older records lie in another once the topic has gained some. */
    private boolean isFilled() {
        return endsAtOpening.entrySet().stream().allMatch(end -> index.position(end.getKey()) >= end.getValue());
    }

    private Optional<String> unless(boolean caughtUp) {
        return caughtUp
                ? Optional.empty()
                : Optional.of(source.subject() + " are still being read from Kafka, so some may be missing.");
    }

    private boolean await(BooleanSupplier condition, long deadline) throws InterruptedException {
        synchronized (progress) {
            while (!condition.getAsBoolean() && deadline - System.nanoTime() > 0) {
                TimeUnit.NANOSECONDS.timedWait(progress, deadline - System.nanoTime());
            }
            return condition.getAsBoolean();
        }
    }

    private TopicDescription awaitTopic(long deadline) throws InterruptedException {
        await(() -> followed != null || off != null, deadline);
        TopicDescription topic = followed;
        String reason = off;
        if (reason != null) {
            throw new QueryException(Reason.OFF, reason);
        }
        if (topic == null) {
            throw new QueryException(
                    Reason.UNAVAILABLE,
                    impairments.of(source.part()).orElse(source.subject() + " are not available yet."));
        }
        return topic;
    }

    private void run() {
        try {
            while (!closed) {
                try {
                    readableTopic().ifPresent(this::follow);
                } catch (RuntimeException e) {
                    if (!closed) {
                        report(e);
                    }
                }
                // Closing the consumer may have taken the interrupt.
                Thread.sleep(closed ? 0 : PROBE_INTERVAL.toMillis());
            }
        } catch (InterruptedException stopped) {
            LOG.debug("Stopped following {}", source.topic());
        } finally {
            index.close();
        }
    }

    /** Returns when there is no topic to read any more. */
    private void follow(TopicDescription first) {
        Consumer<byte[], byte[]> consumer = cluster.consumer();
        try {
            for (TopicDescription topic = first;
                    topic != null && !closed;
                    topic = readableTopic().orElse(null)) {
                probe(consumer, topic);
                read(consumer);
                if (topic.name().equals(source.topic())) {
                    impairments.clear(source.part());
                }
            }
        } finally {
            // A consumer cannot close on an interrupted thread.
            Thread.interrupted();
            consumer.close(CloseOptions.timeout(Duration.ZERO));
        }
    }

    private Optional<TopicDescription> readableTopic() {
        Optional<TopicDescription> own = Topics.describeIfReadable(admin, source.topic());
        if (own.isPresent()) {
            return own;
        }
        String cause = "the topic " + source.topic() + " is missing, or this Kafka user may not read it.";
        Optional<TopicDescription> other =
                Optional.ofNullable(source.fallback()).flatMap(name -> Topics.describeIfReadable(admin, name));
        String message = other.isPresent()
                ? source.subject() + " are kept only as long as " + source.fallback() + " keeps them: " + cause
                : source.subject() + " are off: " + cause;
        impairments.report(source.part(), message);
        if (other.isEmpty()) {
            off = message;
            signalProgress();
        }
        return other;
    }

    /** Notices a new topic, new partitions and expired records, and stands the consumer where the index ends. */
    private void probe(Consumer<byte[], byte[]> consumer, TopicDescription topic) {
        Set<TopicPartition> partitions = Topics.partitions(List.of(topic));
        if (!partitions.equals(consumer.assignment())) {
            consumer.assign(partitions);
        }
        Map<Integer, Long> starts = byNumber(consumer.beginningOffsets(partitions, KAFKA_TIMEOUT));
        Map<Integer, Long> ends = byNumber(consumer.endOffsets(partitions, KAFKA_TIMEOUT));
        TopicDescription before = followed;
        boolean anew =
                mustReopen || before == null || !before.topicId().equals(topic.topicId()) || index.isInvalid(ends);
        if (anew) {
            endsAtOpening = ends;
            index.open(topic.topicId(), starts, ends);
            mustReopen = false;
        }
        index.expireBefore(starts);
        if (anew || !starts.equals(logStarts)) {
            oldestTimes = starts.values().stream().anyMatch(start -> start > 0) ? oldestTimes(consumer) : Map.of();
            logStarts = starts;
        }
        partitions.forEach(partition -> consumer.seek(partition, index.position(partition.partition())));
        followed = topic;
        off = null;
        signalProgress();
    }

    /** Reads until the next probe is due. */
    private void read(Consumer<byte[], byte[]> consumer) {
        long started = System.nanoTime();
        while (!closed && System.nanoTime() - started < PROBE_INTERVAL.toNanos()) {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(index.sweep() ? Duration.ZERO : POLL);
            // These pass the ends of transactions, which are no records.
            Map<Integer, Long> reached = new HashMap<>();
            records.nextOffsets().forEach((partition, next) -> reached.put(partition.partition(), next.offset()));
            if (!reached.isEmpty()) {
                index.add(records, reached);
                signalProgress();
            }
        }
    }

    private void signalProgress() {
        synchronized (progress) {
            progress.notifyAll();
        }
    }

    private void report(RuntimeException failure) {
        LOG.debug("Could not follow {}", source.topic(), failure);
        if (failure instanceof LocalStore.Failure) {
            mustReopen = true;
            impairments.report(
                    source.part(), source.subject() + " cannot be stored on this instance: " + failure.getMessage());
        } else if (!(failure instanceof RetriableException)) {
            // Readiness tells of a Kafka that does not answer.
            impairments.report(
                    source.part(),
                    source.subject() + " cannot be read from " + source.topic() + " ("
                            + failure.getClass().getSimpleName() + "); --log-level debug shows more.");
        }
    }

    private static int partitionOf(String graph, TopicDescription topic) {
        return Partitions.ofGraph(graph, topic.partitions().size());
    }

    private static Map<Integer, Long> oldestTimes(Consumer<byte[], byte[]> consumer) {
        Map<TopicPartition, Long> earliest = new HashMap<>();
        consumer.assignment().forEach(partition -> earliest.put(partition, 0L));
        long now = System.currentTimeMillis();
        Map<Integer, Long> times = new HashMap<>();
        consumer.offsetsForTimes(earliest, KAFKA_TIMEOUT)
                .forEach((partition, oldest) ->
                        times.put(partition.partition(), oldest == null ? now : oldest.timestamp()));
        return times;
    }

    private static Map<Integer, Long> byNumber(Map<TopicPartition, Long> offsets) {
        return offsets.entrySet().stream()
                .collect(Collectors.toMap(offset -> offset.getKey().partition(), Map.Entry::getValue));
    }
}
