package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.codec.registry.LoopbackRegistry;
import io.shoal.streams.internal.codec.registry.Recorded;
import io.shoal.streams.internal.records.PlainJson;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Avro and Protobuf on a real broker, with a registry that fails and comes back. */
class RegistryIT {
    private static final String WARNING = "Waiting for the schema registry";
    private static final String EDGE = "{'type':'record','name':'Edge','fields':[{'name':'source','type':'int'},"
            + "{'name':'target','type':'int'}%s]}";

    private final LoopbackRegistry registry = new LoopbackRegistry();

    @TempDir
    Path folder;

    private Rig rig;

    @BeforeEach
    void createRig() {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.ordered = false;
        rig.records = RecordSettings.builder()
                .schemaRegistry(registry.url(), Map.of())
                .build();
        registry.avro(1, EDGE.formatted(""));
        registry.avro(2, EDGE.formatted(",{'name':'note','type':'null'}"));
    }

    @AfterEach
    void close() {
        rig.close();
        registry.close();
    }

    @Test
    void aPartitionWaitsForTheRegistryAndLosesNothing() throws Exception {
        try (LogCapture log = new LogCapture()) {
            send(0, 1, 0);
            rig.start("one");
            rig.awaitAndCheck();

            registry.goDown();
            send(0, 2, 10);
            send(0, 1, 20);
            rig.until(() -> log.text().contains(WARNING));
            send(1, 1, 30);
            rig.until(() -> rig.applied() >= 20);
            await().during(Duration.ofSeconds(2)).pollInSameThread().until(() -> rig.applied() == 20);
            assertThat(log.text()).contains(registry.url() + " refused the connection");

            registry.comeBack();
            rig.awaitAndCheck();
            assertThat(log.text()).contains("The schema registry answers again");
            assertThat(rig.read(rig.topics.deadLetters())).isEmpty();
        }
    }

    @Test
    void anInstanceStopsPromptlyWhileTheRegistryHangs() throws Exception {
        registry.hang();
        for (int partition = 0; partition < 3; partition++) {
            send(partition, 1, 10 * partition);
        }
        try (LogCapture log = new LogCapture()) {
            ProcessorService waiting = rig.start("one");
            rig.until(() -> log.text().contains("did not answer within 5 s"));
            long start = System.nanoTime();
            rig.stop(waiting);

            assertThat(Duration.ofNanos(System.nanoTime() - start)).isLessThan(Duration.ofSeconds(4));
            assertThat(log.text()).doesNotContain("Stopped without a last commit");
        }
        registry.recover();
        rig.start("one");
        rig.awaitAndCheck();
        assertThat(rig.read(rig.topics.deadLetters())).isEmpty();
    }

    @Test
    void aSchemaThatTheRegistryDeniesMakesOneDeadLetter() throws Exception {
        rig.sendRaw(new ProducerRecord<>(rig.topics.input(), 0, null, LoopbackRegistry.framed(9, new byte[2])));
        send(0, 1, 0);
        rig.start("one");
        rig.awaitAndCheck();

        assertThat(rig.read(rig.topics.deadLetters())).hasSize(1);
    }

    @Test
    void theAvroRecipeWorks() throws Exception {
        expect("{'source':'ana','target':'bo','weight':12.5,'timestamp':1767607200123}");
        expect("{'source':'bo','target':'cy','weight':12.5,'timestamp':1767607200123}");

        runRecipe("payments", "confluent-avro-1", "confluent-avro-2");
    }

    @Test
    void theProtobufRecipeWorks() throws Exception {
        expect("{'source':0,'target':3,'timestamp':1767607200000}");
        expect("{'source':3,'target':4,'timestamp':1767607200000}");

        runRecipe("trips", "confluent-protobuf-trip");
    }

    /** Runs the command that the docs give for a topic, on records that a real client wrote. */
    private void runRecipe(String topic, String... names) throws Exception {
        String start = "./shoal run --input-topic " + topic;
        String page = Files.readString(Path.of("../docs/registry.md"));
        assertThat(page).contains(start);
        String flags = page.substring(page.indexOf(start) + start.length(), page.indexOf("```", page.indexOf(start)))
                .replace("http://localhost:8081", registry.url())
                .replace("'", "")
                .replaceAll("[\\s\\\\]+", " ");
        Recorded.serveFrom(registry);
        for (String name : names) {
            rig.sendRaw(new ProducerRecord<>(rig.topics.input(), 0, null, Recorded.bytes(name)));
        }
        try (RunProcess shoal = new RunProcess(rig, "one", flags.strip())) {
            rig.awaitAndCheck();
        }
    }

    /** Ten edges along a path. Avro writes a number below 64 as its double, in one byte. */
    private void send(int partition, int schemaId, int first) throws Exception {
        for (int source = first; source < first + 10; source++) {
            byte[] value = LoopbackRegistry.framed(schemaId, new byte[] {(byte) (2 * source), (byte) (2 * source + 2)});
            rig.sendRaw(new ProducerRecord<>(rig.topics.input(), partition, 1_767_607_200_000L, null, value));
            expect("{'source':%d,'target':%d,'timestamp':1767607200000}".formatted(source, source + 1));
        }
    }

    private void expect(String json) {
        rig.expect(new PlainJson().decode(json.replace('\'', '"').getBytes(UTF_8), 0));
    }
}
