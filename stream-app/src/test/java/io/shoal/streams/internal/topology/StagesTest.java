package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalTopology;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.topology.flow.InputProgress;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.test.TestRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StagesTest {
    private static final Instant NOW = Instant.parse("2026-01-05T10:00:00Z");
    private static final TopicNames TOPICS = TopicNames.DEFAULTS;

    private final LocalGraphs graphs = new LocalGraphs();
    private TopologyTestDriver driver;

    @BeforeEach
    void start(@TempDir Path folder) {
        var settings = new TopologySettings(
                GraphSettings.defaults(),
                1000,
                TOPICS,
                RecordSettings.defaults(),
                1,
                true,
                Duration.ofDays(1),
                new MemoryLimits(99, 2));
        Properties properties = ShoalTopology.streamsProperties();
        properties.put("state.dir", folder.toString());
        properties.put(DeadLetters.MAX_BYTES_CONFIG, 10_000);
        driver = new TopologyTestDriver(
                EngineStage.wholeTopology(settings, graphs, ProcessorMetrics.NONE), properties, NOW);
    }

    @AfterEach
    void stop() {
        driver.close();
    }

    @Test
    void aVertexThatIsGoneLeavesATombstone() {
        send("{'source':'a/b','target':'c'}", NOW);
        send("{'op':'remove-vertex','source':'c'}", NOW);
        assertThat(read(TOPICS.memberships()))
                .extracting(record -> record.key() + " " + record.value())
                .containsExactlyInAnyOrder(
                        "default/a/b {\"v\":1,\"graph\":\"default\",\"seq\":1,\"vertex\":\"a/b\",\"community\":1}",
                        "default/c {\"v\":1,\"graph\":\"default\",\"seq\":1,\"vertex\":\"c\",\"community\":1}",
                        "default/a/b null",
                        "default/c null");
    }

    @Test
    void outputHasTheClocksTimeSoThatRetentionKeepsIt() {
        Instant start = Instant.ofEpochMilli(System.currentTimeMillis());
        send("{'source':1,'target':2}", Instant.ofEpochMilli(5));
        send("bad", Instant.ofEpochMilli(5));
        assertThat(read(TOPICS.changes())).isNotEmpty().allSatisfy(record -> {
            assertThat(record.getRecordTime()).isAfterOrEqualTo(start);
            assertThat(record.value()).contains("\"time\":5,");
        });
        assertThat(read(TOPICS.deadLetters()))
                .extracting(TestRecord::getRecordTime)
                .containsExactly(NOW);
    }

    @Test
    void anEventMayBeADayAheadOfItsRecordAndOfTheClock() {
        send("{'source':1,'target':2,'timestamp':'2026-01-06T10:00:00Z'}", NOW);
        send("{'source':1,'target':2,'timestamp':'2026-01-06T10:00:00.001Z'}", NOW);
        send("{'source':1,'target':2}", NOW.plus(Duration.ofDays(2)));
        assertThat(read(TOPICS.deadLetters()))
                .extracting(StagesTest::reason)
                .satisfiesExactly(
                        reason -> assertThat(reason).contains("its record's timestamp"),
                        reason -> assertThat(reason).contains("this machine's clock"));
    }

    @Test
    void aGraphTooManyIsDeadLetteredUntilAnotherIsRemoved() {
        for (String graph : List.of("a", "ab", "c")) {
            send("{'source':1,'target':2,'graph':'" + graph + "'}", NOW);
        }
        var letter = read(TOPICS.deadLetters()).get(0);
        assertThat(reason(letter)).contains("no room for the graph c", "--max-graphs");
        assertThat(graphs.find("c")).isEmpty();

        send("{'op':'remove-graph','graph':'a'}", NOW);
        send(letter.value(), NOW);
        assertThat(graphs.find("c")).isPresent();
    }

    @Test
    void aRemovedGraphReturnsWithItsCounters() {
        send("{'source':1,'target':2}", NOW);
        send("{'source':1,'target':2,'graph':'default2'}", NOW);
        send("{'op':'remove-graph'}", NOW);
        read(TOPICS.changes());
        send("{'source':1,'target':2}", NOW);
        assertThat(read(TOPICS.changes()))
                .extracting(TestRecord::value)
                .satisfiesExactly(
                        moved -> assertThat(moved).contains("\"seq\":5", "\"to\":2"),
                        batch -> assertThat(batch).contains("\"events\":3"));
    }

    @Test
    void aRecordTooLargeForTheDeadLetterTopicLeavesItsReasonAndPlace() {
        send("x".repeat(9000), NOW);
        var letter = read(TOPICS.deadLetters()).get(0);
        assertThat(letter.value()).isNull();
        assertThat(letter.headers().lastHeader("__streams.errors.exception").value())
                .asString(UTF_8)
                .isEqualTo("io.shoal.streams.internal.codec.BadEventException");
        assertThat(reason(letter)).contains("expected a JSON object", "9000 bytes do not fit");
        assertThat(letter.headers().lastHeader("__streams.errors.offset")).isNotNull();
    }

    @Test
    void chunksKeepEveryFieldAndRefuseOtherFormats() {
        List<EdgeEvent> events = List.of(
                EdgeEvent.add("é".repeat(512), "😀"),
                EdgeEvent.set("1", "2", 1e-300).at(-7),
                EdgeEvent.remove("1", "2").at(-7),
                EdgeEvent.removeVertex("1").at(Long.MAX_VALUE),
                EdgeEvent.removeGraph());
        List<Parcel> parcels = new ArrayList<>();
        events.forEach(event -> parcels.add(Parcel.of(new GraphEvent("g", event))));
        var subtraction = new GraphEvent("h", EdgeEvent.subtract("1", "2", 0.5));
        parcels.add(new Parcel(List.of(new Update("row", List.of(subtraction)), Update.truncation(7)), null));
        var chunk = new Chunk(9, new InputProgress(InputProgress.Kind.ENDS, 3, 4, -5, List.of(6L, 7L)), parcels);
        Chunk.Packer packer = new Chunk.Packer("g");
        parcels.forEach(parcel -> packer.add(parcel, 9));
        byte[] bytes = packer.toBytes(chunk.progress());
        assertThat(Chunk.decode("g", bytes)).isEqualTo(chunk);
        assertThat(Chunk.decode(
                        "g", HexFormat.of().parseHex("010000000000000009" + "81000161000162" + "0000000000000005")))
                .as("format 1")
                .isEqualTo(new Chunk(
                        9,
                        null,
                        List.of(Parcel.of(
                                new GraphEvent("g", EdgeEvent.set("a", "b", 1).at(5))))));

        assertThatThrownBy(() -> Chunk.decode("g", Arrays.copyOf(bytes, 100))).hasMessageContaining("damaged");
        bytes[0]++;
        assertThatThrownBy(() -> Chunk.decode("g", bytes)).hasMessageContaining("newer release");
    }

    @Test
    void aRecordGoesAlongOnlyWhereItIsWholeSoThatItsDeadLetterHoldsNothingThatWasApplied() {
        var original = new Original(List.of(), null);
        var first = new GraphEvent("g", EdgeEvent.add("1", "2"));
        List<Parcel> parcels = new ArrayList<>();
        ChunkRoutes.byGraph(List.of(first, first), original, (route, parcel) -> parcels.add(parcel));
        ChunkRoutes.byGraph(
                List.of(first, new GraphEvent("h", first.event())), original, (route, parcel) -> parcels.add(parcel));
        assertThat(parcels).extracting(Parcel::original).containsExactly(original, null, null);
    }

    @Test
    void keysSortByGraphAndThenByIndex() {
        List<GraphStore.Key> keys =
                List.of(new GraphStore.Key("a", 255), new GraphStore.Key("a", 1L << 40), new GraphStore.Key("a-", 0));
        List<Bytes> encoded = keys.stream().map(GraphStore.Key::encode).toList();
        assertThat(encoded).isSorted();
        assertThat(encoded).map(key -> GraphStore.Key.decode(key.get())).isEqualTo(keys);
    }

    private void send(String json, Instant time) {
        driver.createInputTopic(TOPICS.input(), new StringSerializer(), new StringSerializer())
                .pipeInput(json.replace('\'', '"'), time);
    }

    private List<TestRecord<String, String>> read(String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer())
                .readRecordsToList();
    }

    private static String reason(TestRecord<String, String> letter) {
        return new String(
                letter.headers().lastHeader("__streams.errors.message").value(), UTF_8);
    }
}
