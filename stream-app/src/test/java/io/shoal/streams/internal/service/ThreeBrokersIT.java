package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.service.broker.BrokerCluster;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Starts and health on a cluster that is not whole. */
@Tag("long")
class ThreeBrokersIT {
    private final Churn churn = new Churn(15, "a", "b", "c");

    @TempDir
    Path folder;

    @Test
    void aFirstStartWithABrokerDownStillGetsThreeReplicas() throws Exception {
        try (BrokerCluster brokers = brokers(Map.of())) {
            brokers.broker(0).signal("TERM");
            await().atMost(Rig.WAIT_TIMEOUT).until(() -> brokers.liveBrokers() == 2);
            try (Rig rig = new Rig(brokers.bootstrapServers(), folder);
                    Operator operator = new Operator(rig);
                    LogCapture log = new LogCapture()) {
                var small = new TopicLayout(1, Optional.of((short) 2), Duration.ofDays(1));
                TopicCreator.createMissing(rig.cluster, rig.topics, List.of(rig.topics.alerts()), small);
                rig.process(churn.next(500));
                assertThat(Topics.replicas(operator.describe(rig.application.changelogTopic())))
                        .isEqualTo(3);
                assertThat(TestTopics.config(operator.admin, rig.application.changelogTopic(), "min.insync.replicas"))
                        .isEqualTo("2");

                rig.process(churn.next(1));
                assertThat(log.text())
                        .contains("fewer than 3 replicas", "their records: " + rig.topics.alerts() + ". Add");
            }
        }
    }

    @Test
    void aStartWaitsUntilADeadBrokerHasBeenNoticed() throws Exception {
        // Longer than any one call of Kafka's clients waits.
        try (BrokerCluster brokers = brokers(Map.of("broker.session.timeout.ms", "75000"));
                Rig rig = new Rig(brokers.bootstrapServers(), folder);
                LogCapture log = new LogCapture()) {
            rig.process(churn.next(500));
            rig.send(churn.next(500));
            brokers.broker(0).close();

            rig.process(List.of());
            assertThat(log.text()).contains("Waiting to start");
        }
    }

    @Test
    void withTwoBrokersDownAnInstanceIsNotReady() throws Exception {
        try (BrokerCluster brokers = brokers(Map.of());
                Rig rig = new Rig(brokers.bootstrapServers(), folder)) {
            rig.properties.put(ClusterWatch.STALL_TIMEOUT_CONFIG, 10_000);
            try (Instance instance = rig.startWithApi("one")) {
                Client api = new Client(instance.url(), null);
                rig.send(churn.next(500));
                rig.awaitAndCheck();
                rig.until(() -> api.get("/health/ready").status() == 200);

                brokers.broker(1).close();
                brokers.broker(2).close();
                await().during(Duration.ofSeconds(30))
                        .atMost(Rig.WAIT_TIMEOUT)
                        .until(() -> api.get("/health/ready").status() == 503);

                brokers.start(1);
                brokers.start(2);
                rig.send(churn.next(500));
                rig.awaitAndCheck();
                rig.until(() -> api.get("/health/ready").status() == 200);
            }
        }
    }

    private BrokerCluster brokers(Map<String, String> settings) throws Exception {
        return new BrokerCluster(BrokerCluster.BUILT_IN, folder, 3, settings);
    }
}
