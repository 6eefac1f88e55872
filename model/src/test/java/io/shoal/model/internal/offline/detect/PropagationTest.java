package io.shoal.model.internal.offline.detect;

import static io.shoal.model.internal.offline.detect.AlgorithmsTest.run;
import static io.shoal.model.internal.offline.quality.TestGraphs.clique;
import static io.shoal.model.internal.offline.quality.TestGraphs.undirected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.offline.generate.PreferentialAttachment;
import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.model.internal.offline.quality.TestGraphs;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class PropagationTest {
    @ParameterizedTest
    @EnumSource(names = {"SLPA", "BMLPA"})
    void aVertexSharedByTwoCliquesBelongsToBoth(Algorithm algorithm) {
        for (int seed = 0; seed < 20; seed++) {
            int others = 3 + seed % 5;
            StaticGraph graph = undirected(
                    clique("mabcdefg".substring(0, others + 1)) + clique("mtuvwxyz".substring(0, others + 1)));
            Cover cover = Objects.requireNonNull(run(algorithm, graph, seed).cover());
            Belonging shared = cover.communities(0);
            assertThat(shared.size()).as("seed %d", seed).isEqualTo(2);
            assertThat(shared.strength(0) + shared.strength(1)).isCloseTo(1, within(1e-12));
            assertThat(shared.strength(0)).isGreaterThanOrEqualTo(shared.strength(1));
            assertThat(IntStream.range(1, graph.size())
                            .map(vertex -> cover.communities(vertex).size()))
                    .as("seed %d", seed)
                    .containsOnly(1);
            assertThat(cover.communities(1).label(0))
                    .isNotEqualTo(cover.communities(2 * others).label(0));
        }
    }

    @Test
    void bmlpaDropsAMembershipBelowTheThreshold() {
        StaticGraph graph = undirected(clique("mabcde") + clique("mwxyz"));
        Belonging both = Objects.requireNonNull(Algorithm.BMLPA
                        .detect(graph, new Tuning(1, null, null, 0.8), 1)
                        .cover())
                .communities(0);
        assertThat(both.strength(1)).isCloseTo(4.0 / 9, within(1e-12));
        Belonging one = Objects.requireNonNull(Algorithm.BMLPA
                        .detect(graph, new Tuning(1, null, null, 0.9), 1)
                        .cover())
                .communities(0);
        assertThat(one.size()).isEqualTo(1);
    }

    @Test
    void theManyLabelsOfAStarFoldIntoOneCommunity() {
        StaticGraph star = TestGraphs.of(
                false,
                IntStream.range(0, 500)
                        .mapToObj(leaf -> EdgeEvent.add("hub", "leaf" + leaf))
                        .iterator());
        Detection detection = run(Algorithm.BMLPA, star, 1);
        assertThat(detection.partition().count()).isEqualTo(1);
        assertThat(Objects.requireNonNull(detection.cover()).communities(0).size())
                .isEqualTo(1);
    }

    @Test
    void lpaEndsWithEveryVertexInItsBestLinkedCommunity() {
        StaticGraph graph = TestGraphs.of(false, new Planted(400, 900, 1));
        Partition partition = run(Algorithm.LPA, graph, 1).partition();
        assertThat(partition.count()).isGreaterThan(1);
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            int[] arcs = new int[partition.count()];
            for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
                arcs[partition.community(graph.neighbour(arc))]++;
            }
            assertThat(arcs[partition.community(vertex)])
                    .isEqualTo(Arrays.stream(arcs).max().orElseThrow());
        }
    }

    @Test
    void withOneHopEachCommunityLiesAroundOneVertex() {
        StaticGraph graph = hubs();
        Partition partition =
                Algorithm.DCLP.detect(graph, new Tuning(1, null, 1, null), 1).partition();
        assertThat(partition.count()).isLessThan(graph.size() / 2);
        for (int[] members : partition.members()) {
            assertThat(IntStream.range(0, graph.size()))
                    .anyMatch(origin -> Arrays.stream(members)
                            .allMatch(member -> member == origin || graph.linked(origin, member)));
        }
    }

    @Test
    void aLimitPreventsTheFloodAndSdclpEvensOutTheLargest() {
        StaticGraph graph = hubs();
        assertThat(run(Algorithm.LPA, graph, 1).partition().size(0)).isGreaterThan(graph.size() * 9 / 10);
        Partition limited = run(Algorithm.DCLP, graph, 1).partition();
        assertThat(limited.size(0)).isLessThan(graph.size() / 2);
        assertThat(Modularity.of(graph, limited, 1)).isGreaterThan(0.1);
        Partition even = run(Algorithm.SDCLP, graph, 1).partition();
        assertThat(even.size(0) - even.size(4)).isLessThan(limited.size(0) - limited.size(4));
    }

    @Test
    void sdclpLeavesAnOversizedCliqueWhole() {
        StaticGraph graph = undirected(clique("abcdefghijkl") + clique("uvw") + clique("xyz"));
        assertThat(run(Algorithm.SDCLP, graph, 1).partition().size(0)).isEqualTo(12);
    }

    private static StaticGraph hubs() {
        return TestGraphs.of(false, PreferentialAttachment.barabasiAlbert(500, 2500, 1));
    }
}
