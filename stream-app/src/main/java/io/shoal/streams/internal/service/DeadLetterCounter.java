package io.shoal.streams.internal.service;

import io.shoal.streams.internal.api.http.StatusSource.DeadLetterCount;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.RangeReader;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.metrics.DeadLetterNote;
import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.metrics.Impairments.Part;
import io.shoal.streams.internal.metrics.Latest;
import io.shoal.streams.internal.topology.DeadLetters;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.AuthorizationException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Counts the committed records of the dead-letter topic and keeps the latest reasons. Each count reads only what is new,
 * and only so much of that. Offsets that it passes over are taken to hold as many records as those that it has read.
 */
final class DeadLetterCounter implements AutoCloseable {
    /** For one count, over all partitions. */
    static final int MAX_OFFSETS = 50_000;

    private static final Logger LOG = LoggerFactory.getLogger(DeadLetterCounter.class);
    private static final int MAX_BYTES = 32 << 20;

    /** Read whatever their size, so that the newest reason is always known. Some are transactions' markers. */
    private static final int LAST_OFFSETS = 4;

    /** Brokers log every refusal. */
    private static final Duration REFUSED_INTERVAL = Duration.ofMinutes(1);

    private static final String FALLBACK = ", so the status has only the dead letters since each instance started.";

    private final Admin admin;
    private final RangeReader reader;
    private final String topic;
    private final Impairments impairments;
    private final Map<TopicPartition, Tally> tallies = new HashMap<>();
    private Uuid topicId = Uuid.ZERO_UUID;
    private boolean mayRead;
    private long nextTry = System.nanoTime();

    DeadLetterCounter(Cluster cluster, Admin admin, String topic, Impairments impairments) {
        this.admin = admin;
        this.topic = topic;
        this.impairments = impairments;
        reader = new RangeReader(cluster);
    }

    /** Empty if the topic cannot be read. */
    synchronized Optional<DeadLetterCount> count() {
        if (System.nanoTime() - nextTry < 0) {
            return Optional.empty();
        }
        try {
            TopicDescription found = Topics.describe(admin, List.of(topic)).get(topic);
            if (found == null) {
                impairments.report(Part.DEAD_LETTERS, "The topic " + topic + " is missing or hidden" + FALLBACK);
                return Optional.empty();
            }
            catchUp(found);
            impairments.clear(Part.DEAD_LETTERS);
            return Optional.of(total());
        } catch (AuthorizationException e) {
            mayRead = false;
            nextTry = System.nanoTime() + REFUSED_INTERVAL.toNanos();
            impairments.report(
                    Part.DEAD_LETTERS,
                    "This Kafka user may not read the topic " + topic + FALLBACK
                            + " Grant Read on it to see them all.");
        } catch (KafkaException e) {
            LOG.debug("The dead letters could not be counted.", e);
        }
        return Optional.empty();
    }

    @Override
    public synchronized void close() {
        reader.close();
    }

    private void catchUp(TopicDescription found) {
        if (!mayRead) {
            reader.tryFetch(new TopicPartition(topic, 0));
            mayRead = true;
        }
        if (!found.topicId().equals(topicId)) {
            topicId = found.topicId();
            tallies.clear();
        }
        Set<TopicPartition> partitions = Topics.partitions(List.of(found));
        Map<TopicPartition, Long> beginnings = Topics.offsets(admin, partitions, OffsetSpec.earliest());
        Map<TopicPartition, Long> ends = Topics.stableEnds(admin, partitions);
        Map<TopicPartition, Tally> behind = new HashMap<>();
        for (TopicPartition partition : partitions) {
            long beginning = beginnings.getOrDefault(partition, 0L);
            Tally tally = tallies.get(partition);
            // Which of the records that were counted have expired is not known, so the count starts again.
            if (tally == null || tally.beginning != beginning) {
                tally = new Tally(partition, beginning);
                tallies.put(partition, tally);
            }
            if (tally.position < ends.getOrDefault(partition, 0L)) {
                behind.put(partition, tally);
            }
        }
        behind.forEach((partition, tally) ->
                tally.readTo(ends.getOrDefault(partition, 0L), MAX_OFFSETS / behind.size(), MAX_BYTES / behind.size()));
    }

    private DeadLetterCount total() {
        List<DeadLetterNote> notes = new ArrayList<>();
        tallies.values().forEach(tally -> notes.addAll(tally.latest.newestFirst()));
        return new DeadLetterCount(
                tallies.values().stream().mapToLong(Tally::count).sum(),
                tallies.values().stream().anyMatch(tally -> tally.passedOver > 0),
                DeadLetterNote.latest(notes));
    }

    /** One partition from its beginning to {@link #position}, which every record moves, so none is counted twice. */
    private final class Tally {
        private final TopicPartition partition;
        private final long beginning;
        private final Latest<DeadLetterNote> latest = new Latest<>(DeadLetterNote.MAX_KEPT);
        private long position;
        private long records;
        private long passedOver;
        private long bytesLeft;

        Tally(TopicPartition partition, long beginning) {
            this.partition = partition;
            this.beginning = beginning;
            position = beginning;
        }

        void readTo(long end, long maxOffsets, long maxBytes) {
            read(end - Math.max(maxOffsets, LAST_OFFSETS), end, maxBytes);
            read(end - LAST_OFFSETS, end, Long.MAX_VALUE);
        }

        long count() {
            long offsetsRead = position - beginning - passedOver;
            return records
                    + (passedOver == 0 ? 0 : Math.round((double) passedOver * records / Math.max(1, offsetsRead)));
        }

        private void read(long notBefore, long end, long maxBytes) {
            passedOver += Math.max(0, notBefore - position);
            position = Math.max(position, notBefore);
            bytesLeft = maxBytes;
            position = reader.read(partition, position, end, record -> {
                position = record.offset() + 1;
                records++;
                latest.add(DeadLetters.noteOf(record.timestamp(), record.headers()));
                bytesLeft -= RangeReader.size(record);
                return bytesLeft > 0;
            });
        }
    }
}
