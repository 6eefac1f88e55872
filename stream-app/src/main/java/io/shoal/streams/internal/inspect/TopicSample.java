package io.shoal.streams.internal.inspect;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicReader;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.kafka.clients.consumer.ConsumerRecord;

/** The oldest records of a topic, read with no consumer group, so that nothing is changed. */
public final class TopicSample {
    private static final Duration TIMEOUT = Duration.ofSeconds(30);

    private TopicSample() {}

    /** At most this many, by partition and then offset. */
    public static List<ConsumerRecord<byte[], byte[]>> read(Cluster cluster, String topic, int count) {
        cluster.connect().close();
        List<ConsumerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (TopicReader reader = new TopicReader(cluster, List.of(topic), true)) {
            if (!reader.found()) {
                throw new ShoalException("the topic " + topic + " does not exist; name yours with --input-topic");
            }
            long started = System.nanoTime();
            while (records.size() < count && !reader.caughtUp() && System.nanoTime() - started < TIMEOUT.toNanos()) {
                reader.poll().forEach(records::add);
            }
            if (records.isEmpty()) {
                throw new ShoalException(
                        "the topic " + topic + (reader.caughtUp() ? " has no records" : " gave no record within 30 s"));
            }
        }
        return records.stream()
                .limit(count)
                .sorted(Comparator.comparingInt(ConsumerRecord::partition))
                .toList();
    }
}
