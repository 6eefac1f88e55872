package io.shoal.streams.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Condition;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.GraphEvent;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import org.junit.jupiter.api.Test;

/**
 * Records of Debezium 3.7.1 with its default converter, as {@code DebeziumIT.writeSample} got them: a key, a tab and a
 * value on each line.
 */
class DebeziumSampleTest {
    private static final GraphSettings DIRECTED =
            GraphSettings.builder().directed(true).build();

    private final RecordSettings.Builder settings = RecordSettings.builder()
            .envelope(Envelope.DEBEZIUM)
            .field(Part.SOURCE, "payer")
            .field(Part.TARGET, "payee")
            .field(Part.WEIGHT, "amount");
    private final List<String> warnings = new ArrayList<>();
    private final ReadReport report = new ReadReport(warnings::add, skip -> {}, sign -> {});

    @Test
    void theGraphIsTheTableAfterEachRecord() throws IOException {
        assertThat(graphsAfterEach(sample(), DIRECTED))
                .containsExactly(
                        "ana>bo 500.00", // the snapshot
                        "ana>bo 500.10",
                        "ana>bo 500.10, bo>cy 1234567.89", // an insert
                        "ana>bo 50.10, bo>cy 1234567.89", // a corrected amount
                        "ana>bo 50.10, bo>di 1234567.89", // another payee
                        "ana>bo 50.00, bo>di 1234567.89", // another key: a delete, a tombstone and an insert
                        "ana>bo 50.00, bo>di 1234567.89",
                        "ana>bo 50.10, bo>di 1234567.89",
                        "ana>bo 50.10", // no payee
                        "ana>bo 0.10", // a delete and its tombstone
                        "ana>bo 0.10",
                        ""); // a truncation
        assertThat(warnings).isEmpty();
    }

    @Test
    void aSnapshotThatComesTwiceCountsOnce() throws IOException {
        List<String> sample = sample();
        List<String> twice = List.of(sample.get(0), sample.get(1), sample.get(0), sample.get(1));

        assertThat(graphsAfterEach(twice, DIRECTED)).endsWith("ana>bo 500.10", "ana>bo 500.10", "ana>bo 500.10");
    }

    @Test
    void aRowCountsOnceItMatchesAndItsDeleteNeedNotMatch() throws IOException {
        settings.where(new Condition("status", false, Set.of("settled")));
        List<String> graphs = graphsAfterEach(sample(), DIRECTED);

        assertThat(graphs.get(2)).isEqualTo("ana>bo 500.10");
        assertThat(graphs.get(4)).isEqualTo("ana>bo 50.10, bo>di 1234567.89");
        assertThat(graphs.get(9)).isEqualTo("ana>bo 0.10");
    }

    @Test
    void aTimestampColumnPlacesRowsInTheWindow() throws IOException {
        settings.field(Part.TIMESTAMP, "paid_at");
        GraphSettings lastHour = GraphSettings.builder()
                .directed(true)
                .window(Duration.ofHours(1))
                .build();
        List<String> graphs = graphsAfterEach(sample(), lastHour);

        assertThat(read(reader(), sample().get(1))
                        .get(0)
                        .events()
                        .get(0)
                        .event()
                        .time())
                .isEqualTo(Instant.parse("2026-03-01T09:30:00.250Z").toEpochMilli());
        // The row of 10:00 pushes out that of 9:00, whose correction and delete then change nothing.
        assertThat(graphs.subList(2, 4)).containsOnly("ana>bo 0.10, bo>cy 1234567.89");
        assertThat(graphs.get(5)).isEqualTo("bo>di 1234567.89");
        assertThat(graphs).endsWith("ana>bo 0.10", "ana>bo 0.10", "ana>bo 0.10", "");
    }

    private List<String> graphsAfterEach(List<String> records, GraphSettings graphSettings) {
        RecordReader reader = reader();
        RowTable rows = new RowTable(graphSettings, new GraphClocks(graphSettings, report), RowTable.Storage.NONE);
        LiveGraph graph = new LiveGraph(graphSettings);
        List<String> graphs = new ArrayList<>();
        for (String record : records) {
            read(reader, record).forEach(update -> rows.apply(update, event -> graph.apply(event.event())));
            graph.expire();
            graphs.add(describe(graph));
        }
        return graphs;
    }

    private RecordReader reader() {
        RecordSettings built = settings.build();
        return new RecordReader(
                built, RecordDecoder.of(built), new FieldWatch(built, report), GraphEvent.DEFAULT_GRAPH);
    }

    private static List<Update> read(RecordReader reader, String record) {
        String[] keyAndValue = record.split("\t", -1);
        return reader.read(bytes(keyAndValue[0]), bytes(keyAndValue[1]), 0);
    }

    private static byte[] bytes(String text) {
        return text.isEmpty() ? null : text.getBytes(UTF_8);
    }

    private static String describe(LiveGraph graph) {
        Set<String> edges = new TreeSet<>();
        graph.forEachEdge((source, target, weight) -> edges.add(graph.names().name(source) + ">"
                + graph.names().name(target) + " " + BigDecimal.valueOf(weight).setScale(2, RoundingMode.HALF_EVEN)));
        return String.join(", ", edges);
    }

    private static List<String> sample() throws IOException {
        try (InputStream in = DebeziumSampleTest.class.getResourceAsStream("debezium-postgres.tsv")) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }
}
