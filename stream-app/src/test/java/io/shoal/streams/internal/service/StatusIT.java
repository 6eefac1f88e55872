package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.Chunk;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.util.Collections;
import java.util.Map;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code /api/status} of real instances. */
class StatusIT {
    private final Churn churn = new Churn(3, "g");

    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void createRig() {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }

    @Test
    void twoInstancesSpeakForBothAndDeadLettersOutlastThem() throws Exception {
        rig.records = RecordSettings.builder().excludeVertex("bot").build();
        try (Instance first = rig.startWithApi("first");
                Instance second = rig.startWithApi("second")) {
            awaitStatus(
                    first,
                    status -> assertThat(status.get("instances").findValuesAsText("status"))
                            .containsExactly("running", "running"));
            for (int partition = 0; partition < rig.partitions; partition++) {
                rig.sendRaw(Collections.nCopies(50, input(partition, "{\"source\": \"a\"}")));
                rig.sendRaw(input(partition, "{\"source\": \"a\", \"target\": \"bot\"}"));
            }
            for (Instance instance : new Instance[] {first, second}) {
                awaitStatus(instance, status -> {
                    assertThat(status.get("deadLetters").asInt()).isEqualTo(50 * rig.partitions);
                    assertThat(status.get("skipped").asInt()).isGreaterThanOrEqualTo(rig.partitions);
                    assertThat(status.get("lag").asText()).isEqualTo("0");
                });
            }
        }
        try (Instance again = rig.startWithApi("first")) {
            awaitStatus(again, status -> {
                assertThat(status.get("deadLetters").asInt()).isEqualTo(50 * rig.partitions);
                assertThat(status.at("/reasons/0/reason").asText()).contains("target");
                assertThat(status.at("/reasons/0/topic").asText()).isEqualTo(rig.topics.input());
                assertThat(status.at("/reasons/0/offset").asInt()).isEqualTo(49);
            });
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void theLagCountsRecordsAndEventsButNoMarkers(int shards) throws Exception {
        rig.shards = shards;
        try (Instance instance = rig.startWithApi("one");
                Producer<byte[], byte[]> producer = new Cluster(
                                TestBroker.bootstrapServers(), Map.of("producer.transactional.id", rig.topics.input()))
                        .producer()) {
            rig.send(churn.next(200));
            rig.awaitAndCheck();
            awaitLag(instance, 0);

            instance.processor().streams().pause();
            // The poll that is under way may still take one record.
            await().atMost(Rig.WAIT_TIMEOUT).until(() -> {
                rig.sendRaw(input(0, "bad"));
                return status(instance).path("lagSeconds").asInt() > 0;
            });
            long before = settledLag(instance);
            producer.initTransactions();
            for (int transaction = 0; transaction < 5; transaction++) {
                producer.beginTransaction();
                producer.send(input(1, "bad"));
                producer.commitTransaction();
            }
            awaitLag(instance, before + 5);
            producer.beginTransaction();
            producer.send(chunkOf(700));
            producer.commitTransaction();
            awaitLag(instance, before + 705);

            instance.processor().streams().resume();
            rig.awaitAndCheck();
            awaitLag(instance, 0);
        }
    }

    @Test
    void eventsThatCoordinatorsHaveTakenFromKafkaCountUntilTheyAreApplied() throws Exception {
        AtomicLong unapplied = new AtomicLong();
        AtomicLong most = new AtomicLong();
        rig.shards = 2;
        rig.send(churn.next(300));
        rig.start("one", new LocalGraphs(), new ProcessorMetrics() {
            @Override
            public void coordinatorEventsChanged(long events) {
                most.accumulateAndGet(unapplied.addAndGet(events), Math::max);
            }
        });
        rig.awaitAndCheck();

        assertThat(most).hasValueBetween(1, 300);
        assertThat(unapplied).hasValue(0);
    }

    private ProducerRecord<byte[], byte[]> input(int partition, String value) {
        return new ProducerRecord<>(rig.topics.input(), partition, null, value.getBytes(UTF_8));
    }

    /** Events that have been read from the input already. */
    private ProducerRecord<byte[], byte[]> chunkOf(int events) {
        Chunk.Packer chunk = new Chunk.Packer("g");
        churn.next(events).forEach(event -> {
            chunk.add(event, 0);
            rig.expect(event);
        });
        return new ProducerRecord<>(rig.application.chunksTopic(), "g".getBytes(UTF_8), chunk.toBytes(null));
    }

    /** From a look that began after all that has been sent. */
    private static long settledLag(Instance instance) {
        int waited = status(instance).path("lagSeconds").asInt();
        return await().atMost(Rig.WAIT_TIMEOUT)
                .until(
                        () -> status(instance),
                        status -> status.path("lagSeconds").asInt() > waited + 1)
                .get("lag")
                .asLong();
    }

    private static void awaitLag(Instance instance, long lag) {
        awaitStatus(instance, status -> assertThat(status.get("lag").asText()).isEqualTo("" + lag));
    }

    private static void awaitStatus(Instance instance, Consumer<JsonNode> assertions) {
        await().atMost(Rig.WAIT_TIMEOUT).untilAsserted(() -> assertions.accept(status(instance)));
    }

    private static JsonNode status(Instance instance) {
        return new Client(instance.url(), null).json("/api/status");
    }
}
