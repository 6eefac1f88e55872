package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.metrics.DeadLetterNote;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Collectors;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an instance says of itself when its input is lost or waits in vain. */
class LagIT {
    private final Churn churn = new Churn(12, "g");

    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void createRig() {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.properties.put(ClusterWatch.STALL_TIMEOUT_CONFIG, 5000);
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void anInstanceIsReadyWhileIdleAndNotWhileItsInputWaits(int shards) throws Exception {
        rig.shards = shards;
        rig.process(churn.next(200));
        try (Operator operator = new Operator(rig)) {
            // Restored offsets lie just before the transactions' markers, which are no lag.
            operator.deleteGroup();
        }
        try (Instance instance = rig.startWithApi("one")) {
            Client api = new Client(instance.url(), null);
            awaitReadiness(api, 200);
            await().during(Duration.ofSeconds(8))
                    .atMost(Rig.WAIT_TIMEOUT)
                    .until(() -> lags(api).equals(Set.of("0.0"))
                            && instance.processor().stall().isEmpty());

            instance.processor().streams().pause();
            rig.send(churn.next(300));
            awaitReadiness(api, 503);
            assertThat(api.get("/health/ready").text()).contains("stalled");
            assertThat(api.get("/health/live").status()).isEqualTo(200);
            assertThat(lags(api)).containsOnly("0.0", "300.0");

            instance.processor().streams().resume();
            rig.awaitAndCheck();
            awaitReadiness(api, 200);
        }
    }

    @Test
    void inputThatIsDeletedBeforeARunningInstanceHasReadItIsNamedAndCounted() throws Exception {
        CountDownLatch held = new CountDownLatch(1);
        CountDownLatch deleted = new CountDownLatch(1);
        AtomicLong lost = new AtomicLong();
        ProcessorMetrics slow = new ProcessorMetrics() {
            @Override
            public void deadLettered(DeadLetterNote note) {
                held.countDown();
                await().atMost(Rig.WAIT_TIMEOUT).until(() -> deleted.getCount() == 0);
            }

            @Override
            public void recordsLost(long count) {
                lost.addAndGet(count);
            }
        };
        try (LogCapture log = new LogCapture();
                Operator operator = new Operator(rig)) {
            rig.start("one", new LocalGraphs(), slow);
            byte[] key = "g".getBytes(UTF_8);
            rig.sendRaw(new ProducerRecord<>(rig.topics.input(), key, "holds up the task".getBytes(UTF_8)));
            rig.until(() -> held.getCount() == 0);
            // The fetch that is under way must come back empty.
            Utils.sleep(1000);
            byte[] edge = "{\"source\":1,\"target\":2,\"graph\":\"g\"}".getBytes(UTF_8);
            rig.sendRaw(Collections.nCopies(4000, new ProducerRecord<>(rig.topics.input(), key, edge)));
            operator.deleteRecords(rig.topics.input());
            rig.send(churn.next(100));
            deleted.countDown();

            rig.awaitAndCheck();
            assertThat(lost).hasValue(4000);
            assertThat(log.text()).contains("4000 records of the topic " + rig.topics.input());
        }
    }

    @Test
    void inputThatIsDeletedWhileNoInstanceRunsIsCountedToo() throws Exception {
        // Under this, Kafka Streams would build a consumer of its own.
        rig.usersProperties.put("group.protocol", "streams");
        rig.process(List.of());
        rig.sendRaw(Collections.nCopies(7, new ProducerRecord<>(rig.topics.input(), new byte[1])));
        try (Operator operator = new Operator(rig)) {
            operator.deleteRecords(rig.topics.input());
        }
        try (Instance instance = rig.startWithApi("one")) {
            Client api = new Client(instance.url(), null);
            rig.until(() -> api.get("/metrics").text().contains("shoal_lost_records_total 7.0"));
        }
    }

    private void awaitReadiness(Client api, int status) {
        rig.until(() -> api.get("/health/ready").status() == status);
    }

    private static Set<String> lags(Client api) throws Exception {
        return api.get("/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith("shoal_lag_records{"))
                .map(line -> line.substring(line.indexOf("} ") + 2))
                .collect(Collectors.toSet());
    }
}
