package io.shoal.streams.internal.api.history;

import io.shoal.streams.internal.kafka.Cluster;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A thread that follows the committed changes topic into a {@link ChangeFeed}, starting a little way back. */
public final class ChangeTail implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(ChangeTail.class);

    /** How far back each partition is read at the start, so that the history outlives a restart. */
    private static final long BACKFILL_RECORDS = 50_000;

    private static final Duration POLL = Duration.ofSeconds(1);
    private static final Duration PROBE_INTERVAL = Duration.ofSeconds(5);
    private static final Duration KAFKA_TIMEOUT = Duration.ofSeconds(10);

    private final Cluster cluster;
    private final String topic;
    private final ChangeFeed feed;
    private final Thread thread = new Thread(this::run, "shoal-change-tail");
    private final Map<TopicPartition, Long> backfillEnds = new HashMap<>();
    private volatile boolean caughtUp;
    private volatile boolean closed;
    private volatile @Nullable String problem;

    private ChangeTail(Cluster cluster, String topic, ChangeFeed feed) {
        this.cluster = cluster;
        this.topic = topic;
        this.feed = feed;
    }

    public static ChangeTail start(Cluster cluster, String topic, ChangeFeed feed) {
        ChangeTail tail = new ChangeTail(cluster, topic, feed);
        tail.thread.setDaemon(true);
        tail.thread.start();
        return tail;
    }

    /** Whether it has read all that was committed when it started. */
    public boolean caughtUp() {
        return caughtUp;
    }

    /** Why the topic cannot be read at present, if it cannot. It repeats nothing of the Kafka configuration. */
    public @Nullable String problem() {
        return problem;
    }

    /** A graph's events from {@code seq} on, whether the feed still holds them or only Kafka does. */
    public EventCursor cursor(String graph, long seq, long committedSeq) {
        return new EventCursor(
                feed, graph, seq, committedSeq, first -> new ArchiveReader(cluster, topic, graph, first));
    }

    @Override
    public void close() {
        closed = true;
        thread.interrupt();
    }

    private void run() {
        try (Consumer<byte[], byte[]> consumer = cluster.consumer()) {
            while (!closed) {
                try {
                    probe(consumer);
                    follow(consumer);
                } catch (RuntimeException e) {
                    if (!closed) {
                        report(e);
                        Thread.sleep(POLL.toMillis());
                    }
                }
            }
            // A consumer cannot close on an interrupted thread.
            Thread.interrupted();
        } catch (InterruptedException | RuntimeException e) {
            if (!closed) {
                report(e);
            }
        }
    }

    /** Takes up new partitions. Polling never fails for want of a broker, but this does, which readiness shows. */
    private void probe(Consumer<byte[], byte[]> consumer) {
        List<TopicPartition> partitions = consumer.partitionsFor(topic, KAFKA_TIMEOUT).stream()
                .map(partition -> new TopicPartition(topic, partition.partition()))
                .toList();
        if (partitions.isEmpty()) {
            throw new UnknownTopicOrPartitionException("the topic does not exist");
        }
        Map<TopicPartition, Long> ends = new HashMap<>(consumer.endOffsets(partitions, KAFKA_TIMEOUT));
        ends.keySet().removeAll(consumer.assignment());
        if (!ends.isEmpty()) {
            Map<TopicPartition, Long> beginnings = consumer.beginningOffsets(ends.keySet(), KAFKA_TIMEOUT);
            consumer.assign(partitions);
            ends.forEach((partition, end) ->
                    consumer.seek(partition, Math.max(beginnings.getOrDefault(partition, 0L), end - BACKFILL_RECORDS)));
            backfillEnds.putAll(ends);
        }
        problem = null;
    }

    /** Reads until it has had nothing for a while, or the topic has gained partitions. */
    private void follow(Consumer<byte[], byte[]> consumer) {
        long lastHeard = System.nanoTime();
        while (!closed && System.nanoTime() - lastHeard < PROBE_INTERVAL.toNanos() && readsAllPartitions(consumer)) {
            if (!caughtUp) {
                backfillEnds
                        .entrySet()
                        .removeIf(end -> consumer.position(end.getKey(), KAFKA_TIMEOUT) >= end.getValue());
                caughtUp = backfillEnds.isEmpty();
            }
            List<LoggedEvent> events = new ArrayList<>();
            for (ConsumerRecord<byte[], byte[]> record : consumer.poll(POLL)) {
                LoggedEvent.of(record).ifPresent(events::add);
            }
            if (!events.isEmpty()) {
                feed.add(events);
                lastHeard = System.nanoTime();
            }
        }
    }

    /** Costs no request: a consumer keeps the metadata of the topics that it reads. */
    private boolean readsAllPartitions(Consumer<byte[], byte[]> consumer) {
        return consumer.partitionsFor(topic, KAFKA_TIMEOUT).size()
                <= consumer.assignment().size();
    }

    private void report(Exception failure) {
        String before = problem;
        problem = failure instanceof AuthorizationException
                ? "this Kafka user may not read the topic " + topic
                : "the topic " + topic + " cannot be read from Kafka";
        if (before == null) {
            LOG.warn("The HTTP API is not ready: {} ({})", problem, failure.toString());
        }
    }
}
