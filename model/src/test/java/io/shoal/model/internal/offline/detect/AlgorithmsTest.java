package io.shoal.model.internal.offline.detect;

import static io.shoal.model.internal.offline.quality.TestGraphs.byName;
import static io.shoal.model.internal.offline.quality.TestGraphs.clique;
import static io.shoal.model.internal.offline.quality.TestGraphs.directed;
import static io.shoal.model.internal.offline.quality.TestGraphs.undirected;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.offline.quality.Agreement;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.model.internal.offline.quality.TestGraphs;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What must hold for every algorithm. */
@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class AlgorithmsTest {
    @ParameterizedTest
    @EnumSource
    void separatesCliquesJoinedByOneEdge(Algorithm algorithm) {
        StaticGraph graph = undirected(clique("abcdef") + clique("uvwxyz") + "a-z");
        assertThat(run(algorithm, graph, 1).partition())
                .isEqualTo(byName(graph, name -> name.compareTo("m") < 0 ? 0 : 1));
    }

    @ParameterizedTest
    @EnumSource
    void weightsDecideWhereEveryPairIsLinked(Algorithm algorithm) {
        StaticGraph graph = undirected(clique("abcdefgh") + (clique("aceg") + clique("bdfh")).replace(" ", ":50 "));
        assertThat(run(algorithm, graph, 1).partition()).isEqualTo(Partition.of(0, 1, 0, 1, 0, 1, 0, 1));
    }

    @ParameterizedTest
    @EnumSource
    void recoversPlantedCommunities(Algorithm algorithm) {
        for (boolean directed : List.of(false, true)) {
            StaticGraph graph = TestGraphs.of(directed, new Planted(240, 2400, 8, 0.1, 3));
            Partition truth = byName(graph, name -> Integer.parseInt(name) % 8);
            assertThat(Agreement.of(run(algorithm, graph, 1).partition(), truth).nmi())
                    .isGreaterThan(0.95);
        }
    }

    @ParameterizedTest
    @EnumSource
    void handlesEmptyGraphsAndSelfLoops(Algorithm algorithm) {
        assertThat(run(algorithm, undirected(""), 1).levels()).containsExactly(Partition.of());
        assertThat(run(algorithm, directed("a-b:0"), 1).levels()).containsExactly(Partition.of());
        assertThat(run(algorithm, undirected("a-a b-b:3"), 1).levels()).containsExactly(Partition.of(0, 1));
        assertThat(run(algorithm, directed("a-a b-b:3"), 1).levels()).containsExactly(Partition.of(0, 1));
        assertThat(run(algorithm, undirected("a-b c-c"), 1).partition()).isEqualTo(Partition.of(0, 0, 1));
    }

    @ParameterizedTest
    @EnumSource
    void endsOnTiesAndWildWeightsWithoutJoiningComponents(Algorithm algorithm) {
        for (String edges : List.of(
                "a-b b-c c-d d-e e-f f-a",
                "a-d a-e a-f b-d b-e b-f c-d c-e c-f",
                "a-b a-c a-d a-e a-f",
                "a-b:1e100 b-c:1e-300 c-d:4.9e-324 d-e e-a:1e-20 f-f:1e50 f-a:4.9e-324")) {
            for (StaticGraph graph : List.of(undirected(edges + " x-y"), directed(edges + " x-y"))) {
                Partition partition = run(algorithm, graph, 1).partition();
                assertThat(partition.vertices()).isEqualTo(8);
                assertThat(partition.members()[partition.community(7)])
                        .as(edges)
                        .doesNotContain(0, 1, 2, 3, 4, 5);
            }
        }
    }

    @ParameterizedTest
    @EnumSource
    void theResultFollowsTheSeedAndNotTheScaleOfTheWeights(Algorithm algorithm) {
        for (int seed = 0; seed < 4; seed++) {
            StaticGraph graph = TestGraphs.of(seed % 2 == 0, new Planted(90, 260, 6, 0.25, seed))
                    .reweighted((source, target, weight) -> 1 + (source + target) % 3);
            List<Partition> levels = run(algorithm, graph, seed).levels();
            for (double scale : new double[] {1, 1e-12, 1e90, 1e-200}) {
                StaticGraph scaled = graph.reweighted((source, target, weight) -> weight * scale);
                assertThat(run(algorithm, scaled, seed).levels())
                        .as("seed %d, scale %s", seed, scale)
                        .isEqualTo(levels);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEIDEN", "LOUVAIN", "INFOMAP"})
    void eachLevelJoinsCommunitiesOfTheOneBefore(Algorithm algorithm) {
        StaticGraph graph = TestGraphs.of(false, new Planted(600, 1500, 10, 0.1, 1));
        List<Partition> levels = run(algorithm, graph, 1).levels();
        assertThat(levels).hasSizeGreaterThan(1);
        for (int level = 1; level < levels.size(); level++) {
            Partition coarse = levels.get(level);
            assertThat(coarse.count()).isLessThan(levels.get(level - 1).count());
            for (int[] members : levels.get(level - 1).members()) {
                assertThat(coarse.members()[coarse.community(members[0])]).contains(members);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEIDEN", "SPECTRAL", "LPA", "DCLP", "SDCLP"})
    void communitiesAreConnected(Algorithm algorithm) {
        SplittableRandom seeds = new SplittableRandom(1);
        for (int round = 0; round < 5; round++) {
            StaticGraph graph = TestGraphs.of(false, new Planted(300, 420, seeds.nextLong()));
            Partition partition = run(algorithm, graph, round).partition();
            assertThat(Components.of(graph, partition.labels())).isEqualTo(partition);
        }
    }

    static Detection run(Algorithm algorithm, StaticGraph graph, long seed) {
        return algorithm.detect(graph, Tuning.DEFAULTS, seed);
    }
}
