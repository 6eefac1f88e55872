package io.shoal.model.internal.offline.quality;

import static io.shoal.model.internal.offline.quality.TestGraphs.TWO_TRIANGLES;
import static io.shoal.model.internal.offline.quality.TestGraphs.directed;
import static io.shoal.model.internal.offline.quality.TestGraphs.undirected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shoal.model.EdgeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.assertj.core.data.Offset;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QualityTest {
    private static final Offset<Double> EXACT = within(1e-12);
    private static final Partition HALVES = Partition.of(0, 0, 0, 1, 1, 1);

    @Test
    void aTriangleAndASquareJoinedByOneEdge() {
        StaticGraph graph = undirected("a-b b-c c-a c-d d-e e-f f-g g-d");
        Partition partition = Partition.of(0, 0, 0, 1, 1, 1, 1);
        assertThat(Modularity.of(graph, partition, 1)).isCloseTo(47.0 / 128, EXACT);
        assertThat(Modularity.of(graph, partition, 2)).isCloseTo(7.0 / 8 - 2 * 130.0 / 256, EXACT);
        assertThat(Modularity.cut(graph, partition)).isEqualTo(1);
    }

    @Test
    void aSelfLoopCountsOnceInTheWeightAndTwiceInTheDegree() {
        StaticGraph graph = undirected("a-a:2 a-b b-a");
        assertThat(graph.edgeCount()).isEqualTo(2);
        assertThat(Modularity.of(graph, Partition.of(0, 1), 1)).isCloseTo(0.5 - (36.0 + 4) / 64, EXACT);
        assertThat(codeLength(graph, Partition.of(0, 0))).isCloseTo(bits(6, 2) / 8, EXACT);
    }

    @Test
    void directedModularityPairsOutgoingWithIncomingWeight() {
        assertThat(Modularity.of(directed(TWO_TRIANGLES), HALVES, 1)).isCloseTo(6.0 / 7 - 24.0 / 49, EXACT);
        assertThat(Modularity.of(directed("a-a:2 a-b b-a:3"), Partition.of(0, 1), 1))
                .isCloseTo(2.0 / 6 - (3.0 * 5 + 3 * 1) / 36, EXACT);
    }

    @Test
    void codeLengthAddsTheIndexToEachCommunitysCodebook() {
        assertThat(codeLength(undirected(TWO_TRIANGLES), HALVES))
                .isCloseTo((bits(1, 1) + 2 * bits(2, 2, 3, 1)) / 14, EXACT);
    }

    @Test
    void directedFlowIsPageRankWithoutItsTeleports() {
        // Teleports land on a and b alike, and b also gets 0.85 of a's rank.
        StaticGraph flow = RandomWalk.of(directed("a-b b-c"));
        assertThat(flow.volumes().in(0)).isZero();
        assertThat(flow.volumes().in(1)).isCloseTo(1 / 2.85, EXACT);
        assertThat(flow.volumes().in(2)).isCloseTo(1.85 / 2.85, EXACT);
        assertThat(MapEquation.codeLength(flow, Partition.of(0, 0, 1))).isCloseTo(bits(1, 1.85) / 2.85, EXACT);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e-12, 1e90})
    void scalingAllWeightsChangesNoScore(double scale) {
        for (StaticGraph graph : List.of(undirected(TWO_TRIANGLES + " a-a"), directed(TWO_TRIANGLES + " a-a"))) {
            StaticGraph scaled = graph.reweighted((source, target, weight) -> weight * scale);
            assertThat(Modularity.of(scaled, HALVES, 1)).isCloseTo(Modularity.of(graph, HALVES, 1), EXACT);
            assertThat(codeLength(scaled, HALVES)).isCloseTo(codeLength(graph, HALVES), EXACT);
        }
    }

    @Test
    void aGraphWithNoEdgesScoresZero() {
        for (StaticGraph graph : List.of(undirected(""), directed("a-b:0"))) {
            assertThat(Modularity.of(graph, Partition.of(), 1)).isZero();
            assertThat(codeLength(graph, Partition.of())).isZero();
        }
    }

    @Test
    void agreementOfTwoHalvesWithThreePairs() {
        Agreement agreement = Agreement.of(HALVES, Partition.of(0, 0, 1, 1, 2, 2));
        assertThat(agreement.nmi()).isCloseTo(4.0 / 3 * Math.log(2) / Math.log(6), EXACT);
        assertThat(agreement.ari()).isCloseTo(8.0 / 33, EXACT);
    }

    @Test
    void agreementOfTrivialPartitions() {
        assertThat(Agreement.of(Partition.of(3, 3, 3), Partition.of(0, 0, 0))).isEqualTo(new Agreement(1, 1));
        assertThat(Agreement.of(Partition.of(2, 1, 0), Partition.of(0, 1, 2))).isEqualTo(new Agreement(1, 1));
        assertThat(Agreement.of(Partition.of(0, 0, 0), Partition.of(0, 1, 2))).isEqualTo(new Agreement(0, 0));
    }

    @Test
    void communitiesAreNumberedLargestFirst() {
        assertThat(Partition.of(7, 4, 4, 2).labels()).containsExactly(1, 0, 0, 2);
    }

    @Test
    void aSnapshotLeavesOutVerticesThatAreGoneAndKeepsDirection() {
        List<EdgeEvent> events = List.of(
                EdgeEvent.add("gone", "a"),
                EdgeEvent.add("b", "a", 2),
                EdgeEvent.add("a", "b", 3),
                EdgeEvent.add("c", "b"),
                EdgeEvent.add("c", "c"),
                EdgeEvent.removeVertex("gone"));
        StaticGraph graph = TestGraphs.of(true, events.iterator());
        assertThat(graph.size()).isEqualTo(3);
        assertThat(edges(graph)).containsExactlyInAnyOrder("ba2.0", "ab3.0", "cb1.0", "cc1.0");
        assertThat(edges(graph.induced(new int[] {1, 2}))).containsExactlyInAnyOrder("cb1.0", "cc1.0");
        assertThat(edges(graph.inside(Partition.of(0, 0, 1)))).containsExactlyInAnyOrder("ba2.0", "ab3.0", "cc1.0");
    }

    private static List<String> edges(StaticGraph graph) {
        List<String> edges = new ArrayList<>();
        graph.forEachEdge((source, target, weight) -> edges.add(graph.name(source) + graph.name(target) + weight));
        return edges;
    }

    private static double codeLength(StaticGraph graph, Partition partition) {
        return MapEquation.codeLength(RandomWalk.of(graph), partition);
    }

    /** The length of the best code for words that are used this often. */
    private static double bits(double... uses) {
        double total = Arrays.stream(uses).sum();
        return Arrays.stream(uses)
                .map(use -> use * Math.log(total / use) / Math.log(2))
                .sum();
    }
}
