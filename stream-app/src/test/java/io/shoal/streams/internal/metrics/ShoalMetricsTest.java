package io.shoal.streams.internal.metrics;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.AlertKind;
import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.records.Misread;
import io.shoal.streams.internal.records.Skip;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.LabelLookup;
import io.shoal.streams.internal.view.LocalGraphs;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class ShoalMetricsTest {
    private final LocalGraphs graphs = new LocalGraphs();
    private final ShoalMetrics metrics = new ShoalMetrics(graphs::summaries);

    @AfterEach
    void close() {
        metrics.close();
    }

    @Test
    void countsWhatTheProcessorReports() {
        OptionalLong none = OptionalLong.empty();
        List<Change> changes = List.of(
                new Change.Moved(none, OptionalLong.of(1), List.of("new")),
                new Change.Moved(OptionalLong.of(2), OptionalLong.of(1), List.of("a", "b")),
                new Change.Alert("surge", 1, "", none, List.of()),
                new Change.Batch(7, 3, 2, 2, 1, 0));

        metrics.batchApplied(7, new BatchResult(1, 0, changes), 20_000_000, 0);
        metrics.deadLettered(DeadLetterNote.of(0, "bad", List.of()));
        metrics.skipped(Skip.NO_EDGE);
        metrics.misread(Misread.TIME_IN_1970);
        metrics.restoring(40);
        metrics.limits(() -> 5, 100, 10);

        assertThat(metrics.scrape().lines())
                .contains(
                        "shoal_events_total 7.0",
                        "shoal_moves_total 2.0",
                        "shoal_dead_letters_total 1.0",
                        "shoal_skipped_total{reason=\"no-edge\"} 1.0",
                        "shoal_misreads_total{sign=\"time-in-1970\"} 1.0",
                        "shoal_misreads_total{sign=\"late\"} 0.0",
                        "shoal_alerts_total{kind=\"surge\"} 1.0",
                        "shoal_alerts_total{kind=\"dense-group\"} 0.0",
                        "shoal_batch_seconds_bucket{le=\"0.01\"} 0",
                        "shoal_batch_seconds_bucket{le=\"0.025\"} 1",
                        "shoal_delay_seconds_count 1",
                        "shoal_restore_remaining_records 40.0",
                        "shoal_stored_entries 5.0",
                        "shoal_stored_entries_limit 100.0",
                        "shoal_graphs_limit 10.0");
    }

    @Test
    void updatesAreAlertsAndAreCountedApartTooAndEveryKindStartsAtZero() {
        OptionalLong none = OptionalLong.empty();
        List<Change> changes = List.of(
                new Change.Alert("flood", 1, "", none, List.of(), List.of(), 1, 0, false),
                new Change.Alert("flood", 2, "", none, List.of(), List.of(), 1, 0, true),
                new Change.Alert("fan", 3, "", none, List.of(), List.of(), 1, 0, true),
                new Change.Batch(7, 3, 2, 2, 1, 0));

        metrics.batchApplied(7, new BatchResult(1, 0, changes), 1, 0);

        assertThat(metrics.scrape().lines().filter(line -> line.startsWith("shoal_alert")))
                .hasSize(2 * AlertKind.values().length)
                .filteredOn(line -> !line.endsWith(" 0.0"))
                .containsExactlyInAnyOrder(
                        "shoal_alerts_total{kind=\"flood\"} 2.0",
                        "shoal_alerts_total{kind=\"fan\"} 1.0",
                        "shoal_alert_updates_total{kind=\"flood\"} 1.0",
                        "shoal_alert_updates_total{kind=\"fan\"} 1.0");
    }

    @Test
    void onlyAGraphThatChoosesItsResolutionHasThatAndItsEvidence() {
        Change.Batch auto = new Change.Batch(7, 3, 2, 2, 1, 0, OptionalDouble.of(130), OptionalDouble.of(-0.25));
        Map<String, Change.Batch> summaries = Map.of("auto", auto, "fixed", new Change.Batch(7, 3, 2, 2, 1, 0));

        try (ShoalMetrics both = new ShoalMetrics(() -> summaries)) {
            assertThat(both.scrape().lines())
                    .filteredOn(line -> line.matches("shoal_graph_(resolution|evidence).*"))
                    .containsExactlyInAnyOrder(
                            "shoal_graph_resolution{graph=\"auto\"} 130.0",
                            "shoal_graph_evidence{graph=\"auto\"} -0.25");
        }
    }

    @Test
    void onlyTheLargestGraphsGetALabelAndOnlyWhileTheyAreHere() {
        LocalGraphs.Task task = graphs.open(0);
        for (int size = 1; size <= 80; size++) {
            GraphEngine engine = new GraphEngine(GraphSettings.defaults());
            engine.apply(IntStream.range(0, size)
                    .mapToObj(leaf -> EdgeEvent.add("hub", "leaf" + leaf))
                    .toList());
            task.share("g" + size, new EngineView(engine, LabelLookup.NONE));
        }
        task.ready();

        List<String> lines = metrics.scrape().lines().toList();

        assertThat(lines).contains("shoal_graphs 80.0", "shoal_edges 3240.0");
        assertThat(lines)
                .filteredOn(line -> line.startsWith("shoal_graph_edges{"))
                .hasSize(GraphGauges.MAX_LABELLED)
                .contains("shoal_graph_edges{graph=\"g31\"} 31.0");
        task.close();
        assertThat(metrics.scrape()).contains("shoal_graphs 0.0").doesNotContain("graph=");
    }
}
