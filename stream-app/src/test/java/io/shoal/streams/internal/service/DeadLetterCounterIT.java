package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.api.http.StatusSource.DeadLetterCount;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.metrics.DeadLetterNote;
import io.shoal.streams.internal.metrics.ShoalMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DeadLetterCounterIT {
    private final TopicNames topics = TestBroker.uniqueTopics();
    private final String topic = topics.deadLetters();
    private final Admin admin = TestBroker.cluster().connect();
    private final ShoalMetrics metrics = new ShoalMetrics(Map::of);
    private final DeadLetterCounter counter =
            new DeadLetterCounter(TestBroker.cluster(), admin, topic, metrics.impairments());
    private final Producer<byte[], byte[]> producer = new Cluster(
                    TestBroker.bootstrapServers(),
                    Map.of("producer.transactional.id", topic, "producer.max.request.size", "8000000"))
            .producer();

    @BeforeEach
    void createTopic() {
        TopicCreator.createMissing(TestBroker.cluster(), topics, List.of(topic), TopicLayout.DEFAULTS);
        producer.initTransactions();
    }

    @AfterEach
    void close() {
        counter.close();
        producer.close();
        metrics.close();
        admin.close();
    }

    @Test
    void countsWhatIsCommittedForAsLongAsItIsKept() {
        commit(3, 10, "first");
        send(5, 10, "aborted");
        producer.abortTransaction();
        commit(2, 10, "last");

        DeadLetterCount count = countUpTo("last");
        assertThat(count.count()).isEqualTo(5);
        assertThat(count.estimated()).isFalse();
        assertThat(count.latest()).map(DeadLetterNote::reason).doesNotContain("aborted");

        Cluster.await(admin.deleteRecords(Map.of(new TopicPartition(topic, 0), RecordsToDelete.beforeOffset(2)))
                .all());
        assertThat(countUpTo("last").count()).isEqualTo(3);
    }

    @Test
    void aFloodIsEstimated() {
        commit(2 * DeadLetterCounter.MAX_OFFSETS, 1, "many");
        commit(1, 1, "last");

        DeadLetterCount count = countUpTo("last");
        assertThat(count.estimated()).isTrue();
        assertThat(count.count()).isBetween(99_990L, 100_010L);
        assertThat(count.latest()).hasSize(DeadLetterNote.MAX_KEPT);
    }

    @Test
    void hugeRecordsAreNotAllReadButTheNewestIs() {
        commit(15, 7_000_000, "huge");
        commit(1, 1, "last");

        DeadLetterCount count = countUpTo("last");
        assertThat(count.estimated()).isTrue();
        assertThat(count.count()).isBetween(13L, 18L);
    }

    private DeadLetterCount countUpTo(String reason) {
        // A transaction's marker may come a moment after its commit has returned.
        return await().atMost(Rig.WAIT_TIMEOUT)
                .until(
                        () -> counter.count().orElseThrow(),
                        count -> !count.latest().isEmpty()
                                && count.latest().get(0).reason().equals(reason));
    }

    private void commit(int records, int bytes, String reason) {
        send(records, bytes, reason);
        producer.commitTransaction();
    }

    private void send(int records, int bytes, String reason) {
        producer.beginTransaction();
        long time = System.currentTimeMillis() + (reason.equals("last") ? 1 : 0);
        for (int sent = 0; sent < records; sent++) {
            ProducerRecord<byte[], byte[]> record = new ProducerRecord<>(topic, 0, time, null, new byte[bytes]);
            record.headers().add("__streams.errors.message", "of an earlier try".getBytes(UTF_8));
            record.headers().add("__streams.errors.message", reason.getBytes(UTF_8));
            producer.send(record);
        }
        producer.flush();
    }
}
