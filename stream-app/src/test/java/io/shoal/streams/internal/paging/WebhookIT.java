package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.metrics.Impairments.Part;
import io.shoal.streams.internal.metrics.ShoalMetrics;
import io.shoal.streams.internal.service.ApplicationResetter;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.NewPartitions;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A webhook on a real broker. The test writes the alerts, so that it decides what is committed and when. */
class WebhookIT {
    private final Cluster cluster = TestBroker.cluster();
    private final Admin admin = cluster.connect();
    private final String changes = TestBroker.uniqueName("changes");
    private final CheckpointTopic checkpoints =
            new CheckpointTopic(cluster, TestBroker.uniqueName("checkpoints"), TopicLayout.DEFAULTS, changes);
    private final Receiver receiver = new Receiver();
    private final List<AutoCloseable> opened = new ArrayList<>();
    private ShoalMetrics metrics;

    @BeforeEach
    void createChanges() {
        create(changes);
    }

    @AfterEach
    void stop() throws Exception {
        for (AutoCloseable each : opened) {
            each.close();
        }
        receiver.close();
        admin.close();
    }

    @Test
    void aFirstStartPostsNoOldAlertAndMissesNoneThoughItEndsBeforeItsFirstPost() throws Exception {
        write(0, 1);
        prepare();
        write(0, 2);

        start();
        write(0, 3);

        awaitPosts(2L, 3L);
    }

    @Test
    void onlyCommittedAlertsArePosted() throws Exception {
        start();
        try (Producer<byte[], byte[]> producer =
                new Cluster(cluster.servers(), Map.of("transactional.id", changes)).producer()) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(changes, Alerts.record(1))).get();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(new ProducerRecord<>(changes, "not Shoal's".getBytes(UTF_8)))
                    .get();
            producer.send(new ProducerRecord<>(changes, Alerts.record(2))).get();
            producer.commitTransaction();
        }

        awaitPosts(2L);
    }

    @Test
    void alertsWaitThroughAnOutageAndARestartAndThenComeOnceInOrder() throws Exception {
        Webhook first = start();
        write(0, 1);
        awaitPosts(1L);
        receiver.status = body -> 404;
        write(0, 2, 3, 4);

        await(() -> impairment().contains("the receiver answers 404"));
        assertThat(impairment()).doesNotContain(Receiver.SECRET);
        assertThat(metrics.scrape())
                .contains("shoal_webhook_waiting 3", "shoal_webhook_posted_total 1")
                .containsPattern("shoal_webhook_failed_total [3-9]")
                .doesNotContain(Receiver.SECRET);
        first.close();
        receiver.status = body -> 200;
        start();

        awaitPosts(1L, 2L, 3L, 4L);
    }

    @Test
    void oneBadMessageIsGivenUpAloudAndTheRestGoOn() throws Exception {
        receiver.status = body -> body.get("seq").asInt() == 1 ? 400 : 200;
        start();
        write(0, 1, 2, 3);

        awaitPosts(2L, 3L);
        assertThat(metrics.scrape()).contains("shoal_webhook_dropped_total 1");
        assertThat(impairment()).contains("has given up alert 1 ");
    }

    @Test
    void aPartitionThatIsAddedAndATopicThatIsReplacedAreReadFromTheirBeginning() throws Exception {
        write(0, 1, 2, 3);
        start();
        Cluster.await(admin.createPartitions(Map.of(changes, NewPartitions.increaseTo(2)))
                .all());
        Topics.awaitLeaders(admin, List.of(changes));
        write(1, 4);
        awaitPosts(4L);

        new ApplicationResetter(admin).deleteTopics(List.of(changes));
        create(changes);
        write(0, 5);

        awaitPosts(4L, 5L);
    }

    @Test
    void recordsThatExpiredUnreadAreCounted() throws Exception {
        prepare();
        write(0, 1, 2);
        Cluster.await(admin.deleteRecords(Map.of(new TopicPartition(changes, 0), RecordsToDelete.beforeOffset(1)))
                .all());

        start();

        awaitPosts(2L);
        assertThat(metrics.scrape()).contains("shoal_webhook_gaps_total 1");
    }

    @Test
    void aTopicThatWouldForgetItsCheckpointIsReportedAndOnceMendedNoAlertIsMissing() throws Exception {
        create(checkpoints.name());
        start();
        assertThat(impairment()).contains(checkpoints.name(), "needs compact");
        write(0, 1);

        Cluster.await(admin.deleteTopics(List.of(checkpoints.name())).all());

        awaitPosts(1L);
        await(() -> impairment().isEmpty());
    }

    private Webhook prepare() {
        metrics = new ShoalMetrics(Map::of);
        WebhookSettings settings = WebhookSettings.parse(receiver.url(), WebhookFormat.JSON, null);
        Webhook webhook = new Webhook(settings, "app", checkpoints, "http://127.0.0.1:8080", metrics);
        opened.addAll(List.of(webhook, metrics));
        webhook.prepare();
        return webhook;
    }

    private Webhook start() {
        Webhook webhook = prepare();
        webhook.start(() -> true);
        return webhook;
    }

    private void create(String topic) {
        new TopicCreator(cluster, admin, TopicLayout.DEFAULTS).createMissing(List.of(TopicSpec.queue(topic, 1)));
    }

    private void write(int partition, long... seqs) throws Exception {
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            for (long seq : seqs) {
                producer.send(new ProducerRecord<>(changes, partition, null, Alerts.record(seq)))
                        .get();
            }
        }
    }

    private String impairment() {
        return metrics.impairments().of(Part.WEBHOOK).orElse("");
    }

    private void awaitPosts(Long... seqs) {
        receiver.awaitAccepted(body -> body.get("seq").asLong() == seqs[seqs.length - 1]);
        assertThat(receiver.accepted()).map(body -> body.get("seq").asLong()).containsExactly(seqs);
    }

    private static void await(Callable<Boolean> condition) {
        Awaitility.await().atMost(Duration.ofMinutes(2)).until(condition);
    }
}
