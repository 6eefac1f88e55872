package io.shoal.model;

import static io.shoal.model.CheckedEngine.clique;
import static io.shoal.model.CheckedEngine.edges;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SmallGraphsTest {
    private static final String TRIANGLE_AND_SQUARE = "a-b b-c c-a c-d d-e e-f f-g g-d";

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 1000})
    void aTriangleAndASquareHaveModularity47In128(int batchSize) {
        CheckedEngine graph = new CheckedEngine();
        graph.apply(edges(TRIANGLE_AND_SQUARE), batchSize);

        assertThat(graph.modularity()).isCloseTo(47.0 / 128, within(1e-12));
        assertThat(graph.engine.members(graph.idOf("a"))).containsExactly("a", "b", "c");
        assertThat(graph.engine.members(graph.idOf("d"))).containsExactly("d", "e", "f", "g");
    }

    @Test
    void aSelfLoopCountsOnceInTheWeightAndTwiceInTheDegree() {
        CheckedEngine graph = new CheckedEngine();
        Change.Batch summary = graph.apply(edges("a-a b-c")).summary();

        assertThat(summary).isEqualTo(new Change.Batch(2, 3, 2, 2, 2, 0.5));
    }

    @Test
    void directionDecidesWhatIsOneEdge() {
        List<EdgeEvent> bothWays = edges("a-b b-a");
        GraphSettings directed = GraphSettings.builder().directed(true).build();

        assertThat(new CheckedEngine().apply(bothWays).summary().edges()).isEqualTo(1);
        assertThat(new CheckedEngine(directed).apply(bothWays).summary().edges())
                .isEqualTo(2);
    }

    @Test
    void aDirectedCycleFallsIntoEqualArcs() {
        CheckedEngine graph =
                new CheckedEngine(GraphSettings.builder().directed(true).build());
        graph.apply(edges("a-b b-c c-d d-e e-f f-g g-h h-i i-a"), 1);

        assertThat(graph.modularity()).isCloseTo(1.0 / 3, within(1e-12));
    }

    @Test
    void anEmptiedGraphHasModularityZeroAndNeverReusesAnId() {
        CheckedEngine graph = new CheckedEngine();
        graph.apply(edges("a-b"));
        long first = graph.idOf("a");

        assertThat(graph.apply(EdgeEvent.removeGraph()).summary()).isEqualTo(new Change.Batch(2, 0, 0, 0, 0, 0));
        graph.apply(edges("a-b"));
        assertThat(graph.idOf("a")).isGreaterThan(first);
    }

    @Test
    void addingNothingAndRemovingWhatIsNotThereChangeNothing() {
        BatchResult result = new CheckedEngine()
                .apply(EdgeEvent.add("a", "b", 0), EdgeEvent.remove("a", "b"), EdgeEvent.removeVertex("c"));

        assertThat(result.changes()).containsExactly(new Change.Batch(3, 0, 0, 0, 0, 0));
    }

    @Test
    void aHugeWeightThatComesAndGoesLeavesNoTrace() {
        CheckedEngine graph = new CheckedEngine();
        graph.apply(edges(TRIANGLE_AND_SQUARE));
        graph.apply(EdgeEvent.add("a", "e", 1e100));
        Change.Batch after = graph.apply(EdgeEvent.remove("a", "e")).summary();

        assertThat(after.weight()).isEqualTo(8);
        assertThat(after.modularity()).isCloseTo(47.0 / 128, within(1e-12));
    }

    @Test
    void anEventCountsUntilItIsAWholeWindowOld() {
        CheckedEngine graph = new CheckedEngine(
                GraphSettings.builder().window(Duration.ofMillis(10)).build());
        graph.apply(EdgeEvent.add("a", "b", 1).at(5), EdgeEvent.add("a", "b", 2).at(0));

        assertThat(graph.apply(EdgeEvent.add("c", "d", 4).at(9)).summary().weight())
                .isEqualTo(7);
        assertThat(graph.apply(EdgeEvent.add("c", "d", 0).at(10)).summary().weight())
                .isEqualTo(5);
        assertThat(graph.apply(EdgeEvent.set("a", "b", 8).at(0)).summary().weight())
                .isEqualTo(4);
    }

    @Test
    void idsAreKeptExactly() {
        List<String> ids = List.of("007", "7", "9007199254740993", "9007199254740992", "\u00e9", "e\u0301", "鱼", "🐟");
        CheckedEngine graph = new CheckedEngine();
        graph.apply(ids.stream().map(id -> EdgeEvent.add(id, id)).toList());

        assertThat(graph.oracle.communityOf()).containsOnlyKeys(ids);
    }

    @Test
    void anEventThatBreaksTheRulesCannotBeMade() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EdgeEvent.add("", "b"))
                .withMessageContaining("source");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EdgeEvent.add("a", "鱼".repeat(342)))
                .withMessageContaining("1026");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EdgeEvent.add("a", "\ud83d"))
                .withMessageContaining("surrogate");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EdgeEvent.add("a", "b", Double.NaN))
                .withMessageContaining("weight");
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.05, 1, 100})
    void aCommunityOfTwoCliquesHasThemAsSubCommunitiesAtAnyResolution(double resolution) {
        CheckedEngine graph =
                new CheckedEngine(GraphSettings.builder().resolution(resolution).build());
        List<EdgeEvent> events = new ArrayList<>(clique("a", 4));
        events.addAll(clique("b", 3));
        events.add(EdgeEvent.add("a0", "b0"));
        events.add(EdgeEvent.add("far", "away", 100_000));
        graph.apply(events);

        assertThat(graph.engine.subCommunities(graph.idOf("a0")))
                .containsExactly(List.of("a0", "a1", "a2", "a3"), List.of("b0", "b1", "b2"));
        assertThat(graph.engine.subCommunities(99)).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void tinyGraphsReachTheBestPossibleModularity(boolean directed) {
        GraphSettings settings = GraphSettings.builder().directed(directed).build();
        for (int seed = 0; seed < 100; seed++) {
            SplittableRandom random = new SplittableRandom(seed);
            List<EdgeEvent> events = IntStream.range(0, 10)
                    .mapToObj(
                            i -> EdgeEvent.add("v" + random.nextInt(7), "v" + random.nextInt(7), 1 + random.nextInt(3)))
                    .toList();
            CheckedEngine graph = new CheckedEngine(settings);
            graph.apply(events, seed % 2 == 0 ? 1 : 1000);

            SlowGraph slow = new SlowGraph(settings);
            slow.apply(events);
            double best = bestModularity(slow, List.copyOf(slow.vertices()), new HashMap<>(), 0);
            assertThat(graph.modularity()).as("seed %d", seed).isCloseTo(best, within(1e-9));
        }
    }

    /** Tries every partition that extends the one begun. */
    private static double bestModularity(SlowGraph graph, List<String> vertices, Map<String, Integer> begun, int used) {
        if (begun.size() == vertices.size()) {
            return graph.modularity(begun);
        }
        String next = vertices.get(begun.size());
        double best = -1;
        for (int community = 0; community <= used; community++) {
            begun.put(next, community);
            best = Math.max(best, bestModularity(graph, vertices, begun, Math.max(used, community + 1)));
        }
        begun.remove(next);
        return best;
    }
}
