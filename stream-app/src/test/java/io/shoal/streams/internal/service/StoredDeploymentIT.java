package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.records.PlainJson;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens the whole sharded deployment that each release has left, and carries on from it. A fixture is a zip of a data
 * folder: the embedded broker's topics, offsets and transactions, and the local stores. It was stopped in the middle of
 * a round. Fixtures are added and never changed.
 */
class StoredDeploymentIT {
    private static final String FILE = "sharded-deployment.zip";
    private static final String INSTANCE = "data";
    private static final String[] GRAPHS = {"default", "second"};

    @TempDir
    Path folder;

    static List<Path> fixtures() throws IOException {
        try (Stream<Path> files = Files.walk(StoredStateIT.FIXTURES)) {
            return files.filter(file -> file.endsWith(FILE)).sorted().toList();
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void carriesOnFromItsLocalStores(Path fixture) throws IOException {
        unzip(fixture, dataDir());
        assertCarriesOn(fixture);
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void carriesOnFromItsChangelogs(Path fixture) throws IOException {
        unzip(fixture, dataDir());
        Utils.delete(dataDir().resolve("state").toFile());
        assertCarriesOn(fixture);
    }

    @Test
    void theFirstReleasesStateIsRefusedUntilEveryLostOffsetIsSetAndNeedsThatOnlyOnce() throws IOException {
        unzip(StoredStateIT.FIXTURES.resolve(StoredStateIT.FIRST_RELEASE).resolve(FILE), dataDir());
        try (EmbeddedBroker broker = startBroker();
                Rig rig = rig(broker);
                Operator operator = new Operator(rig)) {
            rig.upgraded = true;
            expectInput(rig);
            Map<TopicPartition, OffsetAndMetadata> saved = new HashMap<>();
            GroupOffsets.committed(operator.admin, "shoal")
                    .forEach((partition, next) -> saved.put(partition, new OffsetAndMetadata(next.offset())));
            operator.deleteGroup();
            rig.assertRefused("no longer has its offsets in graph-edges and shoal-graph-chunks-repartition");
            operator.setOffsets(List.of(rig.topics.input()), OffsetSpec.latest());
            rig.assertRefused("no longer has its offsets in shoal-graph-chunks-repartition");

            operator.setOffsets(rig.application.queues(rig.shards), OffsetSpec.earliest());
            rig.assertRefused("were set by hand", "--adopt-topics");
            Cluster.await(
                    operator.admin.alterConsumerGroupOffsets("shoal", saved).all());
            rig.adoptTopics = true;
            rig.process(List.of());
            rig.adoptTopics = false;
            operator.deleteGroup();
            rig.process(List.of(new GraphEvent("default", EdgeEvent.removeGraph())));
        }
    }

    @Test
    @EnabledIfSystemProperty(
            named = StoredStateIT.NEW_RELEASE,
            matches = ".+",
            disabledReason = "run once for each release")
    void writeTheFixtureOfThisRelease() throws IOException {
        Churn churn = new Churn(8, GRAPHS);
        try (EmbeddedBroker broker = startBroker();
                Rig rig = rig(broker)) {
            rig.send(List.of(
                    new GraphEvent("removed", EdgeEvent.add("a", "b")),
                    new GraphEvent("removed", EdgeEvent.removeGraph())));
            do {
                ProcessorService service = rig.start(INSTANCE);
                rig.awaitAndCheck();
                long goal = rig.sent() + 1500;
                rig.until(() -> {
                    rig.send(churn.next(20));
                    return rig.applied() >= goal;
                });
                rig.stop(service);
            } while (!isInTheMiddleOfARound(rig));
        }
        Path release = StoredStateIT.FIXTURES.resolve(System.getProperty(StoredStateIT.NEW_RELEASE));
        zip(dataDir(), Files.createDirectories(release).resolve(FILE));
    }

    private void assertCarriesOn(Path fixture) {
        try (EmbeddedBroker broker = startBroker();
                Rig rig = rig(broker)) {
            rig.upgraded = fixture.getParent().endsWith(StoredStateIT.FIRST_RELEASE);
            expectInput(rig);
            assertThat(isInTheMiddleOfARound(rig)).isTrue();

            rig.start(INSTANCE);
            rig.awaitAndCheck();
            Churn later = new Churn(9, "default", "second", "removed");
            later.next((int) rig.sent());
            rig.send(later.next(1000));
            rig.awaitAndCheck();
        }
    }

    private static void expectInput(Rig rig) {
        PlainJson decoder = new PlainJson();
        rig.read(rig.topics.input()).forEach(record -> rig.expect(decoder.decode(record.value(), 0)));
    }

    /** Whether records wait for a shard and for a coordinator. The names are spelt out, as part of what is stored. */
    private static boolean isInTheMiddleOfARound(Rig rig) {
        try (Admin admin = rig.cluster.connect()) {
            var committed =
                    Cluster.await(admin.listConsumerGroupOffsets("shoal").partitionsToOffsetAndMetadata());
            return Stream.of("shoal-shard-orders", "shoal-shard-coordinators")
                    .allMatch(topic -> rig.read(topic).stream().anyMatch(record -> {
                        OffsetAndMetadata next = committed.get(new TopicPartition(topic, record.partition()));
                        return next != null && record.offset() >= next.offset();
                    }));
        }
    }

    private Path dataDir() {
        return folder.resolve(INSTANCE);
    }

    private EmbeddedBroker startBroker() {
        return EmbeddedBroker.start(dataDir().resolve("broker"), 0);
    }

    private Rig rig(EmbeddedBroker broker) {
        Rig rig = new Rig(broker.bootstrapServers(), folder, TopicNames.DEFAULTS, new Application("shoal"));
        rig.graph = GraphSettings.builder().window(Duration.ofMinutes(30)).build();
        rig.shards = 3;
        return rig;
    }

    /** RocksDB's own log is left out: it is no state, and names the machine. */
    private static void zip(Path from, Path to) throws IOException {
        try (Stream<Path> tree = Files.walk(from);
                var zip = new ZipOutputStream(Files.newOutputStream(to, StandardOpenOption.CREATE_NEW))) {
            for (Path file : tree.filter(Files::isRegularFile).sorted().toList()) {
                if (!file.getFileName().toString().startsWith("LOG")) {
                    zip.putNextEntry(new ZipEntry(from.relativize(file).toString()));
                    Files.copy(file, zip);
                }
            }
        }
    }

    private static void unzip(Path from, Path to) throws IOException {
        try (var zip = new ZipInputStream(Files.newInputStream(from))) {
            for (ZipEntry entry = zip.getNextEntry(); entry != null; entry = zip.getNextEntry()) {
                Path file = to.resolve(entry.getName());
                Files.createDirectories(file.getParent());
                Files.copy(zip, file);
            }
        }
    }
}
