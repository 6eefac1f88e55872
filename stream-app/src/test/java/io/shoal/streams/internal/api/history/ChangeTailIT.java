package io.shoal.streams.internal.api.history;

import static org.awaitility.Awaitility.await;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;

class ChangeTailIT {
    private static final Duration WAIT_TIMEOUT = Duration.ofMinutes(1);

    private final String topic = TestBroker.uniqueName("tail");
    private final Cluster cluster = TestBroker.cluster();
    private final ChangeFeed feed = new ChangeFeed(1 << 20, graph -> false);

    @Test
    void aNewPartitionIsReadThoughTheOldOneNeverFallsSilent() throws Exception {
        try (Admin admin = cluster.connect();
                Producer<byte[], byte[]> producer = cluster.producer()) {
            Cluster.await(admin.createTopics(List.of(new NewTopic(topic, 1, (short) 1)))
                    .all());
            try (ChangeTail tail = ChangeTail.start(cluster, topic, feed)) {
                await().atMost(WAIT_TIMEOUT).until(tail::caughtUp);
                Cluster.await(admin.createPartitions(Map.of(topic, NewPartitions.increaseTo(2)))
                        .all());
                producer.send(event(1, "moved", 1)).get();

                AtomicLong seq = new AtomicLong();
                await().atMost(WAIT_TIMEOUT).until(() -> {
                    producer.send(event(0, "busy", seq.incrementAndGet())).get();
                    return feed.history("moved").seq() == 1;
                });
            }
        }
    }

    private ProducerRecord<byte[], byte[]> event(int partition, String graph, long seq) {
        byte[] json = new ChangeEncoder().encode(graph, seq, 0, new Change.Died(seq));
        return new ProducerRecord<>(topic, partition, null, json);
    }
}
