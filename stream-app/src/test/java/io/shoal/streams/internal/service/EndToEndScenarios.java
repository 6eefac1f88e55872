package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.PlantedLives;
import io.shoal.model.TruthScore;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.cli.Cli;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TransactionListing;
import org.apache.kafka.clients.admin.TransactionState;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RoundRobinPartitioner;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What must hold on any Kafka and in both engines. A subclass chooses them. */
public abstract class EndToEndScenarios {
    /** With its framing, just under the 1 MB that brokers and producers allow by default. */
    private static final int LARGEST_VALUE = 1_048_400;

    private final Churn churn = new Churn(1, "default", "a", "b", "c", "d");
    private Rig rig;

    protected abstract String bootstrapServers();

    /** 0 for the single-task engine. */
    protected int shards() {
        return 0;
    }

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(bootstrapServers(), folder);
        rig.shards = shards();
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }

    @Test
    void edgesWithNoKeyOnThreePartitionsAreAllApplied() throws Exception {
        // A graph must stay in one task and its changes in one partition, whatever the producers are told.
        rig.properties.put("partitioner.class", RoundRobinPartitioner.class);
        rig.ordered = false;
        rig.start("one");
        for (int edge = 0; edge < 90; edge++) {
            String json = "{\"source\":%d,\"target\":\"%d\",\"timestamp\":0}".formatted(edge / 6, edge % 30);
            rig.sendRaw(new ProducerRecord<>(rig.topics.input(), edge % 3, null, json.getBytes(UTF_8)));
            rig.expect(new GraphEvent("default", EdgeEvent.add("" + edge / 6, "" + edge % 30)));
        }
        rig.awaitAndCheck();

        rig.send(List.of(new GraphEvent("default", EdgeEvent.add("one edge", "on an idle topic"))));
        rig.awaitAndCheck();
    }

    @Test
    void aGraphStaysInOneTaskThoughProducersAreToldToIgnoreKeys() {
        rig.properties.put("partitioner.ignore.keys", true);
        // The producer then turns to another partition after each small batch.
        rig.properties.put("batch.size", 100);
        rig.start("one");
        for (int round = 0; round < 4; round++) {
            rig.send(churn.next(500));
            rig.awaitAndCheck();
        }
    }

    @Test
    void badRecordsAreDeadLetteredUnchangedAndTheGoodOnesAroundThemApply() throws Exception {
        byte[] noise = new byte[LARGEST_VALUE];
        new Random(1).nextBytes(noise);
        List<byte[]> bad = new ArrayList<>(List.of(
                new byte[0],
                new byte[] {'{', '"', (byte) 0xe9, '"', ':', '1', '}'},
                ("{\"a\":" + "[".repeat(100_000)).getBytes(UTF_8),
                new byte[] {0, 0, 0, 0, 7, 2, 'a'},
                "{\"source\":1,\"target\":2,\"timestamp\":\"2999-01-01\"}".getBytes(UTF_8),
                noise));
        bad.add(null);
        rig.start("one");
        for (byte[] value : bad) {
            var record = new ProducerRecord<>(rig.topics.input(), "default".getBytes(UTF_8), value);
            record.headers().add("trace", new byte[] {9});
            rig.sendRaw(record);
            rig.send(List.of(new GraphEvent("default", EdgeEvent.add("a", "b"))));
        }
        rig.awaitAndCheck();

        rig.until(() -> rig.read(rig.topics.deadLetters()).size() >= bad.size());
        var letters = rig.read(rig.topics.deadLetters());
        assertThat(letters).extracting(ConsumerRecord::value).containsExactlyElementsOf(bad);
        List<String> reasons =
                List.of("empty", "UTF-8", "nested", "Schema Registry", "--future-margin", "JSON object", "tombstone");
        for (int index = 0; index < letters.size(); index++) {
            var letter = letters.get(index);
            assertThat(letter.key()).asString(UTF_8).isEqualTo("default");
            assertThat(header(letter, "__streams.errors.message")).contains(reasons.get(index));
            assertThat(header(letter, "__streams.errors.topic")).isEqualTo(rig.topics.input());
            assertThat(header(letter, "__streams.errors.offset")).isEqualTo(Integer.toString(2 * index));
            assertThat(header(letter, "trace")).isEqualTo("\t");
        }
    }

    @Test
    void idsSeqAndTheWindowSurviveARestartAndTheLossOfTheFolder() {
        rig.graph = GraphSettings.builder()
                .directed(true)
                .window(Duration.ofHours(1))
                .build();
        rig.send(churn.next(6000));
        rig.send(List.of(new GraphEvent("a", EdgeEvent.removeGraph())));
        for (String folder : List.of("first", "first", "empty")) {
            ProcessorService service = rig.start(folder);
            rig.awaitAndCheck();
            rig.stop(service);
            rig.send(churn.next(2000));
        }
    }

    @Test
    void theResolutionAndConfirmationsSurviveRestarts() {
        rig.graph = GraphSettings.builder().autoResolution().confirmEvents(300).build();
        PlantedLives lives = new PlantedLives(100, 20, 60, 0.2, 1);
        PlantedLives.Step step = null;
        for (String folder : List.of("first", "first", "empty")) {
            step = lives.next(step == null ? 0 : 2);
            rig.send(step.events().stream()
                    .map(event -> new GraphEvent("default", event))
                    .toList());
            ProcessorService service = rig.start(folder);
            rig.awaitAndCheck();
            rig.send(Collections.nCopies(300, new GraphEvent("default", EdgeEvent.removeVertex("nobody"))));
            rig.awaitAndCheck();
            rig.stop(service);
            assertThat(rig.oracle("default").summary().resolution().orElseThrow())
                    .isGreaterThan(5);
        }

        assertThat(TruthScore.of(step.groups(), rig.oracle("default").communityOf())
                        .found())
                .isGreaterThan(0.9);
        assertThat(rig.confirmed().stream().<Class<?>>map(Change::getClass))
                .contains(Change.Born.class, Change.Split.class, Change.Merged.class, Change.Died.class);
    }

    @Test
    void aSecondInstanceJoinsAndTheFirstLeavesWhileEventsFlow() {
        rig.properties.put("num.standby.replicas", 1);
        LocalGraphs secondsGraphs = new LocalGraphs();
        ProcessorService first = rig.start("first");
        rig.send(churn.next(3000));
        rig.until(() -> rig.applied() > 0);

        rig.start("second", secondsGraphs, ProcessorMetrics.NONE);
        rig.until(() -> {
            rig.send(churn.next(20));
            return !secondsGraphs.readyPartitions().isEmpty();
        });
        rig.send(churn.next(3000));
        rig.stop(first);
        rig.send(churn.next(3000));
        rig.awaitAndCheck();
        assertThat(secondsGraphs.all()).hasSize(5);
    }

    @Test
    void aFailedTransactionIsDoneAgain() {
        // Long transactions, so that there is one open to fail. A sharded batch takes many in a row.
        rig.properties.put("commit.interval.ms", shards() == 0 ? 1000 : 200);
        rig.start("one");
        try (Admin admin = rig.cluster.connect()) {
            for (int failure = 0; failure < 2; failure++) {
                rig.send(churn.next(200));
                rig.awaitAndCheck();
                // A full batch is written at once, so its transaction stays open until the next commit.
                rig.send(churn.next(6000));
                // No output is read here: that would time each look by the commits, and so miss the same moments.
                rig.until(() -> {
                    rig.send(churn.next(20));
                    return fenceOpenTransactions(admin);
                });
            }
        }
        rig.awaitAndCheck();
    }

    @Test
    void aResetEmptiesOnlyWhatTheManifestShowsToBeTheApplicationsOwn() throws Exception {
        rig.process(churn.next(200));
        int changes = rig.read(rig.topics.changes()).size();
        try (Rig mistyped = new Rig(
                bootstrapServers(),
                rig.folder("mistyped"),
                rig.topics,
                new Application(TestBroker.uniqueName("typo")))) {
            assertThat(mistyped.reset()).satisfies(result -> {
                assertThat(result.status()).isEqualTo(1);
                assertThat(result.err()).contains("check --application-id");
            });
            // A start under the wrong id gives it a manifest that names the same outputs.
            for (int format = 0; format < 2; format++) {
                Preflight.run(mistyped.deployment("one"), () -> false);
                assertThat(mistyped.reset().err())
                        .contains(rig.application.id() + " writes " + rig.topics.changes() + " too");
                rig.downgradeManifest();
            }
        }
        try (Rig neighbour = new Rig(bootstrapServers(), rig.folder("neighbour"))) {
            Preflight.run(neighbour.deployment("one"), () -> false);
            String[] withOurTopics = Cli.call("reset --yes --application-id " + neighbour.application.id()
                    + Cli.kafkaFlags(bootstrapServers(), rig.topics));
            neighbour.downgradeManifest();
            assertThat(Cli.run(withOurTopics).err()).contains("reads " + neighbour.topics.input());
            Preflight.run(neighbour.deployment("one"), () -> false);
            assertThat(Cli.run(withOurTopics).out()).contains("empty the topic " + neighbour.topics.changes());
        }
        assertThat(rig.read(rig.topics.changes())).hasSize(changes);

        assertThat(rig.reset().status()).isZero();
        assertThat(rig.read(rig.topics.changes())).isEmpty();
    }

    @Test
    void offsetsThatKafkaHasForgottenAreRestored() {
        rig.process(churn.next(500));
        try (Operator operator = new Operator(rig)) {
            operator.deleteGroup();
        }
        rig.process(churn.next(500));
    }

    private boolean fenceOpenTransactions(Admin admin) {
        List<String> open = Cluster.await(admin.listTransactions().all()).stream()
                .filter(transaction -> transaction.state() == TransactionState.ONGOING)
                .map(TransactionListing::transactionalId)
                .filter(id -> id.startsWith(rig.application.id() + "-"))
                .toList();
        if (!open.isEmpty()) {
            Cluster.await(admin.fenceProducers(open).all());
        }
        return !open.isEmpty();
    }

    static String header(ConsumerRecord<?, ?> record, String name) {
        return new String(record.headers().lastHeader(name).value(), UTF_8);
    }
}
