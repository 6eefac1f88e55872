package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.MemoryLimits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Rows by id, and jumps in time, on a real broker. The graphs are held against a table that is kept here. */
class RowsIT {
    private static final long START = 1_600_000_000_000L;
    private static final long WINDOW_MILLIS = 1_000_000;
    private static final List<String> GRAPHS = List.of("a", "b", "c");

    private record Row(String graph, int source, int target, int weight, long time) {}

    private final Map<Integer, Row> table = new HashMap<>();
    private final Random random = new Random(7);
    private long time = START;
    private Rig rig;

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }

    @ParameterizedTest
    @CsvSource({"0,false", "2,true"})
    void theGraphsEqualTheTableAfterARestoreFromKafka(int shards, boolean windowed) throws Exception {
        rig.shards = shards;
        rig.records = RecordSettings.builder().idFields(List.of("@key")).build();
        rig.graph = windowed
                ? GraphSettings.builder()
                        .window(Duration.ofMillis(WINDOW_MILLIS))
                        .build()
                : rig.graph;
        for (String folder : List.of("one", "empty")) {
            change(3000);
            ProcessorService service = rig.start(folder);
            awaitTable(windowed);
            rig.stop(service);
        }
        rig.records = RecordSettings.builder()
                .idFields(List.of("id"))
                .sourcePrefix("u:")
                .build();
        rig.assertRefused("with --id-field '@key' and without --source-prefix");
    }

    @Test
    @Tag("long")
    void noVersionIsLostOrDoubledByKills() throws Exception {
        for (int kill = 0; kill < 4; kill++) {
            try (RunProcess run =
                    new RunProcess(rig, "folder" + kill / 2, "--id-field @key -X session.timeout.ms=6000")) {
                int goal = rig.read(rig.topics.changes()).size() + 100;
                rig.until(() -> {
                    run.assertAlive();
                    change(500);
                    return rig.read(rig.topics.changes()).size() > goal;
                });
            }
        }
        rig.records = RecordSettings.builder().idFields(List.of("@key")).build();
        rig.start("folder1");
        awaitTable(false);
    }

    @Test
    void rowsCountTowardsTheMemoryLimit() throws Exception {
        rig.records = RecordSettings.builder().idFields(List.of("@key")).build();
        rig.limits = new MemoryLimits(100, 10);
        rig.sendRaw(IntStream.range(0, 200)
                .mapToObj(id -> record(id, "{'source':1,'target':2}"))
                .toList());
        rig.assertStops(rig.start("one"), "--max-edges");
    }

    @Test
    void flagsMayChangeWhileNoRecordHasGivenAnEvent() throws Exception {
        rig.sendRaw(record(1, "{'before':null}"));
        ProcessorService service = rig.start("one");
        rig.until(() -> !rig.read(rig.topics.deadLetters()).isEmpty());
        rig.stop(service);
        rig.records = RecordSettings.builder().sourcePrefix("u:").build();
        rig.sendRaw(record(1, "{'source':1,'target':2,'timestamp':0}"));
        rig.expect(new GraphEvent(GraphEvent.DEFAULT_GRAPH, EdgeEvent.add("u:1", "2")));
        rig.start("one");
        rig.awaitAndCheck();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aSuspectOutlastsARestartAndIsDeadLetteredAsItCame(int shards) throws Exception {
        rig.shards = shards;
        rig.records = RecordSettings.builder().maxTimeJump(Duration.ofHours(1)).build();
        ProducerRecord<byte[], byte[]> wrong =
                record(0, "{ 'source':1, 'target':9, 'timestamp':1600032400, 'host':'x' }");
        wrong.headers().add("trace", new byte[] {7});
        rig.sendRaw(List.of(timed(START), wrong));
        ProcessorService service = rig.start("one");
        rig.awaitAndCheck();
        rig.stop(service);

        rig.sendRaw(timed(START + 1000));
        rig.start("empty");
        rig.awaitAndCheck();
        rig.until(() -> !rig.read(rig.topics.deadLetters()).isEmpty());
        assertThat(rig.read(rig.topics.deadLetters())).singleElement().satisfies(letter -> {
            assertThat(letter.key()).isEqualTo(wrong.key());
            assertThat(letter.value()).isEqualTo(wrong.value());
            assertThat(letter.headers().lastHeader("trace").value()).containsExactly(7);
            assertThat(letter.headers().lastHeader("__streams.errors.topic").value())
                    .asString(UTF_8)
                    .isEqualTo(rig.topics.input());
            assertThat(letter.headers().lastHeader("__streams.errors.offset").value())
                    .asString(UTF_8)
                    .isEqualTo("1");
        });
    }

    private ProducerRecord<byte[], byte[]> timed(long at) {
        rig.expect(
                new GraphEvent(GraphEvent.DEFAULT_GRAPH, EdgeEvent.add("1", "2").at(at)));
        return record(0, "{'source':1,'target':2,'timestamp':" + at + "}");
    }

    /** Rows come, go, and change their ends, weights and graphs. */
    private void change(int count) throws Exception {
        List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
        for (int change = 0; change < count; change++) {
            int id = random.nextInt(600);
            time += 2000;
            if (random.nextInt(4) == 0) {
                table.remove(id);
                records.add(record(id, null));
            } else {
                records.add(put(
                        id,
                        new Row(
                                GRAPHS.get(random.nextInt(3)),
                                random.nextInt(15),
                                random.nextInt(15),
                                1 + random.nextInt(999),
                                time)));
            }
        }
        // So that every graph has the same time at the end.
        GRAPHS.forEach(graph -> records.add(put(1000 + GRAPHS.indexOf(graph), new Row(graph, 0, 1, 1, time))));
        rig.sendRaw(records);
    }

    private ProducerRecord<byte[], byte[]> put(int id, Row row) {
        table.put(id, row);
        return record(
                id,
                "{'graph':'%s','source':%d,'target':%d,'weight':%d,'timestamp':%d}"
                        .formatted(row.graph(), row.source(), row.target(), row.weight(), row.time()));
    }

    private ProducerRecord<byte[], byte[]> record(int id, String json) {
        return new ProducerRecord<>(
                rig.topics.input(),
                ("" + id).getBytes(UTF_8),
                json == null ? null : json.replace('\'', '"').getBytes(UTF_8));
    }

    private void awaitTable(boolean windowed) {
        Map<String, List<Long>> expected = new HashMap<>();
        for (String graph : GRAPHS) {
            List<Row> rows = table.values().stream()
                    .filter(row -> row.graph().equals(graph) && (!windowed || row.time() > time - WINDOW_MILLIS))
                    .toList();
            long edges = rows.stream()
                    .map(row -> new HashSet<>(List.of(row.source(), row.target())))
                    .distinct()
                    .count();
            expected.put(
                    graph, List.of(edges, rows.stream().mapToLong(Row::weight).sum()));
        }
        await().atMost(Rig.WAIT_TIMEOUT).untilAsserted(() -> {
            Map<String, List<Long>> found = new HashMap<>();
            for (ConsumerRecord<byte[], byte[]> record : rig.read(rig.topics.changes())) {
                ChangeEvent event = ChangeDecoder.decode(record.value());
                if (event.change() instanceof Change.Batch batch) {
                    found.put(event.graph(), List.of(batch.edges(), Math.round(batch.weight())));
                }
            }
            assertThat(found).isEqualTo(expected);
        });
        assertThat(rig.read(rig.topics.deadLetters())).isEmpty();
    }
}
