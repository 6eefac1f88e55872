package io.shoal.streams.internal.kafka;

import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.PartitionInfo;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Follows the committed records of some topics. It joins no group, so it starts at once and leaves nothing behind.
 * Partitions and topics that appear later are read from their beginning.
 */
public final class TopicReader implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(TopicReader.class);
    private static final Duration POLL = Duration.ofMillis(100);
    private static final Duration CHECK_INTERVAL = Duration.ofSeconds(5);
    private static final Duration CHECK_TIMEOUT = Duration.ofSeconds(5);

    /** Hears when the cluster stops answering and when it is back: else an outage looks like an idle topic. */
    @FunctionalInterface
    public interface OutageListener {
        void changed(boolean answering, String sentence);
    }

    private final Cluster cluster;
    private final OutageListener outages;
    private final List<String> topics;
    private final Consumer<byte[], byte[]> consumer;
    private final Set<TopicPartition> partitions = new HashSet<>();
    private final Map<TopicPartition, Long> endsAtStart;
    private long lastCheck = System.nanoTime();
    private boolean inContact = true;

    /** A reader that logs outages. */
    public TopicReader(Cluster cluster, List<String> topics, boolean fromBeginning) {
        this(cluster, topics, fromBeginning, (answering, sentence) -> LOG.warn(sentence));
    }

    public TopicReader(Cluster cluster, List<String> topics, boolean fromBeginning, OutageListener outages) {
        this.outages = outages;
        this.cluster = cluster;
        this.topics = List.copyOf(topics);
        consumer = cluster.consumer();
        try {
            topics.forEach(topic -> adopt(consumer.partitionsFor(topic)));
            endsAtStart = consumer.endOffsets(partitions);
            if (!fromBeginning) {
                endsAtStart.forEach(consumer::seek);
            }
        } catch (KafkaException e) {
            consumer.close();
            throw cluster.explain(e);
        }
    }

    /** Whether any of the topics exists. */
    public boolean found() {
        return !partitions.isEmpty();
    }

    /** The next records, after a wait of a moment at most. Needs {@link #found()}. */
    public ConsumerRecords<byte[], byte[]> poll() {
        try {
            ConsumerRecords<byte[], byte[]> records = consumer.poll(POLL);
            if (!records.isEmpty() && inContact) {
                // While records flow, the consumer's own metadata will do, and costs no request.
                findPartitions();
                lastCheck = System.nanoTime();
            } else if (System.nanoTime() - lastCheck > CHECK_INTERVAL.toNanos()) {
                refresh();
            }
            return records;
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    /** Whether all that was committed when this reader was made has been read. */
    public boolean caughtUp() {
        try {
            return endsAtStart.entrySet().stream().allMatch(end -> consumer.position(end.getKey()) >= end.getValue());
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    /** Hands over all that was committed when this reader was made. */
    public void readToEnd(java.util.function.Consumer<ConsumerRecord<byte[], byte[]>> action) {
        while (!caughtUp()) {
            poll().forEach(action);
        }
    }

    /** Looks for new partitions, and checks that the cluster still answers. */
    public void refresh() {
        try {
            findPartitions();
            consumer.endOffsets(partitions, CHECK_TIMEOUT);
            if (!inContact) {
                outages.changed(true, "Kafka at " + cluster.servers() + " answers again.");
            }
            inContact = true;
        } catch (TimeoutException e) {
            if (inContact) {
                outages.changed(false, "Kafka at " + cluster.servers() + " has stopped answering; waiting for it");
            }
            inContact = false;
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
        lastCheck = System.nanoTime();
    }

    @Override
    public void close() {
        consumer.close(CloseOptions.timeout(Duration.ZERO));
    }

    private void findPartitions() {
        topics.forEach(topic -> adopt(consumer.partitionsFor(topic, CHECK_TIMEOUT)));
    }

    private void adopt(List<PartitionInfo> known) {
        List<TopicPartition> added = known.stream()
                .map(info -> new TopicPartition(info.topic(), info.partition()))
                .filter(partition -> !partitions.contains(partition))
                .toList();
        if (partitions.addAll(added)) {
            consumer.assign(partitions);
            consumer.seekToBeginning(added);
        }
    }
}
