package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.records.PlainJson;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.ReadPosition;
import java.io.IOException;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens what each release has stored, and carries on from it. A fixture is the topics of an application that was
 * stopped with work under way, one record a line: the topic's role, the partition, and key and value in Base64.
 * Fixtures are added and never changed.
 */
class StoredStateIT {
    static final Path FIXTURES = Path.of("src/test/resources/stored-state");
    static final String NEW_RELEASE = "shoal.fixture";
    private static final String[] GRAPHS = {"default", "second"};
    static final String FIRST_RELEASE = "0.1.0";
    private static final Map<String, Supplier<GraphSettings.Builder>> SHAPES = Map.of(
            "plain.txt.gz", GraphSettings::builder,
            "directed-unweighted-window.txt.gz",
                    () -> GraphSettings.builder()
                            .directed(true)
                            .unweighted(true)
                            .window(Duration.ofMinutes(30)),
            "auto.txt.gz", () -> GraphSettings.builder().autoResolution());

    @TempDir
    Path folder;

    static List<Path> fixtures() throws IOException {
        try (Stream<Path> files = Files.walk(FIXTURES)) {
            return files.filter(file -> file.toString().endsWith(".txt.gz"))
                    .sorted()
                    .toList();
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void opensAndCarriesOn(Path fixture) throws Exception {
        try (Rig rig = rig(fixture)) {
            assertCarriesOn(fixture, rig);
        }
    }

    @Test
    void theFirstReleasesStateGetsItsResolutionChosenAndItsCommunitiesConfirmed() throws Exception {
        Path fixture = FIXTURES.resolve(FIRST_RELEASE).resolve("plain.txt.gz");
        try (Rig rig = rig(fixture)) {
            rig.graph = GraphSettings.builder().autoResolution().build();
            assertCarriesOn(fixture, rig);

            assertThat(rig.oracle("default").summary().resolution().orElseThrow())
                    .isGreaterThan(1);
            assertThat(rig.confirmed()).hasAtLeastOneElementOfType(Change.Born.class);
            List<ConsumerRecord<byte[], byte[]>> manifests = rig.read(topic(rig, "manifest"));
            assertThat(manifests.get(manifests.size() - 1).value()).asString().startsWith("format=6\n");
        }
    }

    private static void assertCarriesOn(Path fixture, Rig rig) throws Exception {
        // The first start creates the topics. A fixture has no offsets, and none of its chunks has been applied.
        Preflight.run(rig.deployment("one"), () -> false);
        load(fixture, rig);
        rig.start("one");
        rig.awaitAndCheck();
        assertThat(rig.oracle("default").summary().edges()).isPositive();

        Churn later = new Churn(7, "default", "second", "removed");
        later.next(3500);
        rig.send(later.next(1000));
        rig.awaitAndCheck();
    }

    @Test
    @EnabledIfSystemProperty(named = NEW_RELEASE, matches = ".+", disabledReason = "run once for each release")
    void writeTheFixturesOfThisRelease() throws Exception {
        Path release = Files.createDirectories(FIXTURES.resolve(System.getProperty(NEW_RELEASE)));
        for (String shape : SHAPES.keySet()) {
            Path fixture = release.resolve(shape);
            try (Rig rig = rig(fixture);
                    var file = Files.newOutputStream(fixture, StandardOpenOption.CREATE_NEW);
                    var out = new PrintStream(new GZIPOutputStream(file), false, US_ASCII)) {
                write(rig, out);
            }
        }
    }

    private static void write(Rig rig, PrintStream out) {
        Churn churn = new Churn(6, GRAPHS);
        ProcessorService service = rig.start("one");
        rig.send(List.of(
                new GraphEvent("removed", EdgeEvent.add("a", "b")),
                new GraphEvent("removed", EdgeEvent.removeGraph())));
        for (int save = 0; save < 30; save++) {
            rig.send(churn.next(100));
            rig.until(() -> rig.applied() == rig.sent());
        }
        rig.stop(service);
        for (String role : List.of("manifest", "changelog", "changes", "alerts")) {
            // Positions mean nothing in other topics; the fixture of a whole deployment has them.
            rig.read(topic(rig, role)).stream()
                    .filter(record -> !ReadPosition.isKey(record.key()))
                    .forEach(record -> print(role, record, out));
        }
        long stopped = System.currentTimeMillis();
        rig.send(churn.next(200));
        rig.start("one");
        rig.awaitAndCheck();
        rig.read(topic(rig, "chunks")).stream()
                .filter(record -> record.timestamp() > stopped)
                .forEach(record -> print("chunks", record, out));
        rig.read(rig.topics.input()).forEach(record -> print("input", record, out));
    }

    private static void load(Path fixture, Rig rig) throws Exception {
        PlainJson decoder = new PlainJson();
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        try (var in = new GZIPInputStream(Files.newInputStream(fixture))) {
            for (String line : new String(in.readAllBytes(), US_ASCII).lines().toList()) {
                String[] parts = line.split(" ");
                byte[] key = Base64.getDecoder().decode(parts[2]);
                byte[] value = parts[3].equals("-") ? null : Base64.getDecoder().decode(parts[3]);
                if (parts[0].equals("input")) {
                    rig.expect(decoder.decode(value, 0));
                } else {
                    records.add(new ProducerRecord<>(topic(rig, parts[0]), Integer.valueOf(parts[1]), key, value));
                }
            }
        }
        rig.sendRaw(records);
    }

    private static void print(String role, ConsumerRecord<byte[], byte[]> record, PrintStream out) {
        Base64.Encoder base64 = Base64.getEncoder();
        String value = record.value() == null ? "-" : base64.encodeToString(record.value());
        out.print(role + " " + record.partition() + " " + base64.encodeToString(record.key()) + " " + value + "\n");
    }

    /** The internal names are spelt out because they are part of what is stored. */
    private static String topic(Rig rig, String role) {
        return switch (role) {
            case "manifest" -> rig.application.id() + "-graph-manifest";
            case "changelog" -> rig.application.id() + "-graph-state-changelog";
            case "chunks" -> rig.application.id() + "-graph-chunks-repartition";
            case "changes" -> rig.topics.changes();
            case "alerts" -> rig.topics.alerts();
            default -> throw new IllegalArgumentException(role);
        };
    }

    private Rig rig(Path fixture) {
        Rig rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.graph = SHAPES.get(fixture.getFileName().toString()).get().build();
        rig.upgraded = fixture.getParent().endsWith(FIRST_RELEASE);
        rig.memberships = false;
        // A later manifest knows the ids of the topics, and the records are loaded into new ones.
        rig.adoptTopics = !rig.upgraded && !fixture.getParent().endsWith("format-2");
        return rig;
    }
}
