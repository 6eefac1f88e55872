package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.GraphClocks;
import io.shoal.streams.internal.records.JumpGuard;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.RecordDecoder;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.RowTable;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.topology.JumpGuards.Arrival;
import io.shoal.streams.internal.topology.flow.InputProgress;
import io.shoal.streams.internal.topology.flow.InputProgress.Kind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Opens an intake that was stored with rows, a suspect and a chunk half merged. A fixture is the store's keys and values
 * in hexadecimal. Fixtures are added and never changed.
 */
class StoredIntakeTest implements JumpGuard.Next<Arrival> {
    private static final Path FIXTURES = Path.of("src/test/resources/stored-state");
    private static final String FILE = "intake.txt";
    private static final HexFormat HEX = HexFormat.of();
    private static final RecordSettings RECORDS = RecordSettings.builder()
            .idFields(List.of("@key"))
            .maxTimeJump(Duration.ofSeconds(5))
            .build();
    private static final Update ROW = new Update("{id:\"1\"}", List.of(edge(2.5, 1)));

    private final MemoryIntakeStore memory = new MemoryIntakeStore();
    private final GraphClocks clocks =
            new GraphClocks(GraphSettings.defaults(), new ReadReport(warning -> {}, skip -> {}, sign -> {}));
    private final List<Parcel> passed = new ArrayList<>();

    static List<Path> fixtures() throws IOException {
        try (Stream<Path> files = Files.walk(FIXTURES)) {
            return files.filter(file -> file.endsWith(FILE)).toList();
        }
    }

    @ParameterizedTest
    @MethodSource("fixtures")
    void carriesOn(Path fixture) throws IOException {
        for (String line : Files.readAllLines(fixture)) {
            memory.records.put(Bytes.wrap(HEX.parseHex(line.split(" ")[0])), HEX.parseHex(line.split(" ")[1]));
        }
        var watch = new FieldWatch(RECORDS, new ReadReport(warning -> {}, skip -> {}, sign -> {}));
        Update tombstone = new RecordReader(RECORDS, new RecordDecoder(null), watch, "g")
                .read("{\"id\":1}".getBytes(UTF_8), null, 0)
                .get(0);
        List<GraphEvent> events = new ArrayList<>();
        RowTable rows = StoredRows.open(memory.store, GraphSettings.defaults(), clocks);
        rows.apply(new Update("truncated", List.of(edge(8, 1)), 4), events::add);
        rows.apply(tombstone, events::add);
        assertThat(events)
                .containsExactly(new GraphEvent("g", EdgeEvent.set("a", "é", 4).at(1000)));

        new JumpGuards(memory.store, RECORDS, 0, this).judge(0);
        assertThat(passed).singleElement().satisfies(suspect -> {
            assertThat(suspect.events()).containsExactly(edge(1, 60));
            assertThat(suspect.original().place()).containsExactly("edges", "0", "7");
            assertThat(suspect.original().record().value()).asString().isEqualTo("{}");
        });

        passed.clear();
        Aligner aligner = aligner();
        aligner.tick(0);
        assertThat(passed).isEmpty();
        offer(aligner, new InputProgress(Kind.QUIET, 1, 9, 0, List.of()));
        assertThat(passed).containsExactly(Parcel.of(edge(1, 30)));
    }

    @Test
    @EnabledIfSystemProperty(named = "shoal.fixture", matches = ".+", disabledReason = "run once for each release")
    void writeTheFixtureOfThisRelease() throws IOException {
        RowTable rows = StoredRows.open(memory.store, GraphSettings.defaults(), clocks);
        for (Update update : List.of(
                Update.truncation(5),
                new Update("gone", List.of(edge(9, 1))),
                ROW,
                new Update("other", List.of(edge(4, 1)), 6),
                new Update("gone", List.of()))) {
            rows.apply(update, event -> {});
        }
        var guards = new JumpGuards(memory.store, RECORDS, 0, this);
        var original = new Original(List.of("edges", "0", "7"), new Record<>(null, "{}".getBytes(UTF_8), 0));
        guards.offer(new Arrival(new Parcel(List.of(new Update("late", List.of(edge(1, 60)))), original), 0, 0));
        guards.save();
        Aligner aligner = aligner();
        offer(aligner, new InputProgress(Kind.ENDS, 0, 0, 0, List.of(2L, 9L)));
        offer(aligner, new InputProgress(Kind.EVENTS, 1, 1, 20_000, List.of()), edge(1, 20));
        offer(aligner, new InputProgress(Kind.EVENTS, 0, 2, 30_000, List.of()), edge(1, 10), edge(1, 30));
        aligner.save();

        List<String> lines = new ArrayList<>();
        try (var all = memory.records.all()) {
            all.forEachRemaining(
                    record -> lines.add(HEX.formatHex(record.key.get()) + " " + HEX.formatHex(record.value)));
        }
        Path release = Files.createDirectories(FIXTURES.resolve(System.getProperty("shoal.fixture")));
        Files.write(release.resolve(FILE), lines, StandardOpenOption.CREATE_NEW);
    }

    @Override
    public long timeOf(String graph) {
        return 1000;
    }

    @Override
    public void believe(Arrival arrival) {
        passed.add(arrival.parcel());
    }

    @Override
    public void refuse(Arrival arrival, BadEventException reason) {
        throw reason;
    }

    private Aligner aligner() {
        return new Aligner(memory.store, 0, 1 << 20, 0, (parcel, recordTime) -> passed.add(parcel));
    }

    private static void offer(Aligner aligner, InputProgress progress, GraphEvent... events) {
        Chunk.Packer packer = new Chunk.Packer("g");
        Arrays.stream(events).forEach(event -> packer.add(Parcel.of(event), 0));
        aligner.offer("g", packer.toBytes(progress), 0);
    }

    private static GraphEvent edge(double weight, long seconds) {
        return new GraphEvent("g", EdgeEvent.add("a", "é", weight).at(1000 * seconds));
    }
}
