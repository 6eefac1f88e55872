package io.shoal.streams.internal.records;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.streams.internal.GraphEvent;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RowTableTest {
    private static final long WINDOW = 40;

    private final Map<Integer, Update> stored = new TreeMap<>();
    private final Map<String, LiveGraph> graphs = new TreeMap<>();
    private final List<GraphEvent> given = new ArrayList<>();
    private GraphSettings settings = GraphSettings.defaults();
    private RowTable table = restore();

    @Test
    void aPaymentThatIsCorrectedAndDeletedLeavesWhatOtherRowsGave() {
        put("1", edge("g", "a", "b", 0.1, 0));
        put("2", edge("g", "b", "a", 1e20, 0));
        put("2", edge("g", "b", "a", 50, 0));
        assertThat(edges("g")).containsExactly(Map.entry("a b", 50.1));
        put("2");
        assertThat(edges("g")).containsExactly(Map.entry("a b", 0.1));
        put("1");
        assertThat(edges("g")).isEmpty();
        assertThat(table.edges()).isZero();
    }

    @Test
    void aTruncationTakesBackWhatWasWrittenBeforeItWhicheverComesFirst() {
        apply(new Update("old", List.of(edge("g", "a", "b", 1, 0)), 1));
        apply(new Update("again", List.of(edge("g", "a", "c", 1, 0)), 2));
        apply(new Update("again", List.of(edge("g", "a", "c", 1, 0)), 6));
        table = restore();
        apply(Update.truncation(5));
        table = restore();
        apply(new Update("slow", List.of(edge("g", "a", "d", 1, 0)), 3));
        apply(new Update("new", List.of(edge("g", "a", "e", 1, 0)), 7));
        assertThat(edges("g")).containsOnlyKeys("a c", "a e");
    }

    @Test
    void aSecondSnapshotSaysNothing() {
        put("1", edge("g", "a", "b", 5, 1));
        put("1", edge("g", "a", "b", 5, 2));
        assertThat(given).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource({"false,false,false", "true,true,false", "false,true,true", "true,false,true", "false,false,true"})
    void theGraphIsTheSumOfTheRowsInsideTheWindow(boolean directed, boolean unweighted, boolean windowed) {
        var builder = GraphSettings.builder().directed(directed).unweighted(unweighted);
        settings = (windowed ? builder.window(Duration.ofMillis(WINDOW)) : builder).build();
        table = restore();
        var random = new Random(1);
        Map<String, List<GraphEvent>> rows = new HashMap<>();
        for (int step = 0; step < 4000; step++) {
            String id = "" + random.nextInt(30);
            List<GraphEvent> version = new ArrayList<>();
            for (int left = random.nextInt(3); left > 0; left--) {
                version.add(edge(
                        "g" + random.nextInt(2),
                        "v" + random.nextInt(4),
                        "v" + random.nextInt(4),
                        random.nextInt(4) / 10.0,
                        step - random.nextInt(60)));
            }
            if (step % 500 == 250) {
                apply(Update.truncation(0));
                rows.clear();
            } else if (step % 500 == 499) {
                apply(Update.of(new GraphEvent("g0", EdgeEvent.removeGraph().at(step))));
                rows.values().forEach(row -> row.removeIf(edge -> edge.graph().equals("g0")));
            }
            apply(new Update(id, List.copyOf(version)));
            rows.put(id, version);
            if (step % 97 == 0) {
                table = restore();
            }
            assertEqualsSum(rows.values().stream().flatMap(List::stream).toList(), step);
        }
        assertThat(stored).as("slots are used again").hasSizeLessThanOrEqualTo(30);
    }

    @Test
    void rowsExpireWithTheWindow() {
        settings = GraphSettings.builder().window(Duration.ofMillis(WINDOW)).build();
        table = restore();
        for (int time = 0; time < 1000; time++) {
            put("" + time, edge("g", "a", "b", 1, time));
        }
        assertThat(table.edges()).isEqualTo(WINDOW);
        assertThat(stored).hasSizeLessThanOrEqualTo((int) WINDOW + 1);
    }

    private void assertEqualsSum(List<GraphEvent> rows, int step) {
        graphs.forEach((name, graph) -> {
            Map<String, Double> expected = new TreeMap<>();
            rows.stream()
                    .filter(edge -> edge.graph().equals(name))
                    .map(GraphEvent::event)
                    .filter(edge ->
                            edge.weight() > 0 && (settings.window().isEmpty() || edge.time() > graph.time() - WINDOW))
                    .forEach(edge -> expected.merge(pair(edge.source(), edge.target()), edge.weight(), Double::sum));
            Map<String, Double> found = edges(name);
            assertThat(found.keySet()).as("step %d", step).isEqualTo(expected.keySet());
            expected.forEach((pair, weight) ->
                    assertThat(found.get(pair)).isCloseTo(settings.unweighted() ? 1 : weight, within(1e-12)));
        });
    }

    private RowTable restore() {
        var clocks = new GraphClocks(settings, new ReadReport(warning -> {}, skip -> {}, sign -> {}));
        graphs.forEach((name, graph) -> clocks.advance(name, graph.time()));
        var restored = new RowTable(settings, clocks, stored::put);
        stored.forEach(restored::restore);
        return restored;
    }

    private void put(String id, GraphEvent... edges) {
        apply(new Update(id, List.of(edges)));
    }

    private void apply(Update update) {
        table.apply(update, event -> {
            given.add(event);
            graphs.computeIfAbsent(event.graph(), name -> new LiveGraph(settings))
                    .apply(event.event());
        });
    }

    private Map<String, Double> edges(String name) {
        LiveGraph graph = graphs.get(name);
        graph.expire();
        Map<String, Double> edges = new TreeMap<>();
        graph.forEachEdge((source, target, weight) ->
                edges.put(pair(graph.names().name(source), graph.names().name(target)), weight));
        return edges;
    }

    private String pair(String source, String target) {
        return settings.directed() || source.compareTo(target) <= 0 ? source + " " + target : target + " " + source;
    }

    private static GraphEvent edge(String graph, String source, String target, double weight, long time) {
        return new GraphEvent(graph, EdgeEvent.add(source, target, weight).at(time));
    }
}
