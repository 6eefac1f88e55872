package io.shoal.model.internal.offline.detect;

import static io.shoal.model.internal.offline.detect.AlgorithmsTest.run;
import static io.shoal.model.internal.offline.quality.TestGraphs.TWO_TRIANGLES;
import static io.shoal.model.internal.offline.quality.TestGraphs.directed;
import static io.shoal.model.internal.offline.quality.TestGraphs.undirected;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.offline.generate.ErdosRenyi;
import io.shoal.model.internal.offline.generate.Planted;
import io.shoal.model.internal.offline.generate.PreferentialAttachment;
import io.shoal.model.internal.offline.quality.MapEquation;
import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.RandomWalk;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.model.internal.offline.quality.TestGraphs;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import nl.cwts.networkanalysis.Clustering;
import nl.cwts.networkanalysis.IterativeCPMClusteringAlgorithm;
import nl.cwts.networkanalysis.LeidenAlgorithm;
import nl.cwts.networkanalysis.LouvainAlgorithm;
import nl.cwts.networkanalysis.Network;
import nl.cwts.util.LargeDoubleArray;
import nl.cwts.util.LargeIntArray;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The searches that optimise a measure, held against exhaustive search and an outside implementation. */
class ObjectivesTest {
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void leidenFindsTheBestPartitionOfTinyGraphs(boolean directed) {
        for (int seed = 0; seed < 12; seed++) {
            StaticGraph graph = tiny(directed, seed);
            ToDoubleFunction<Partition> modularity = partition -> Modularity.of(graph, partition, 1);
            assertThat(modularity.applyAsDouble(
                            run(Algorithm.LEIDEN, graph, seed).partition()))
                    .as("seed %d", seed)
                    .isCloseTo(best(new int[graph.size()], 0, 0, modularity), within(1e-9));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void noSingleMoveShortensInfomapsCode(boolean directed) {
        for (int seed = 0; seed < 20; seed++) {
            StaticGraph graph = seed < 16 ? tiny(directed, seed) : TestGraphs.of(directed, new Planted(60, 130, seed));
            StaticGraph flow = RandomWalk.of(graph);
            Partition found = run(Algorithm.INFOMAP, graph, seed).partition();
            double length = MapEquation.codeLength(flow, found);
            for (int vertex = 0; vertex < graph.size(); vertex++) {
                for (int arc = graph.firstArc(vertex); arc <= graph.firstArc(vertex + 1); arc++) {
                    int[] labels = found.labels();
                    boolean alone = arc == graph.firstArc(vertex + 1);
                    labels[vertex] = alone ? found.count() : labels[graph.neighbour(arc)];
                    assertThat(MapEquation.codeLength(flow, Partition.of(labels)))
                            .as("seed %d", seed)
                            .isGreaterThan(length - 1e-9);
                }
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"LEIDEN", "LOUVAIN", "SPECTRAL"})
    void selfLoopsResolutionAndDirectionChangeWhatIsBest(Algorithm algorithm) {
        assertThat(run(algorithm, undirected("a-b"), 1).partition().count()).isEqualTo(1);
        assertThat(run(algorithm, undirected("a-b a-a b-b"), 1).partition().count())
                .isEqualTo(2);

        StaticGraph triangles = undirected(TWO_TRIANGLES);
        assertThat(Stream.of(0.0, 1.0, 100.0)
                        .map(resolution -> algorithm
                                .detect(triangles, new Tuning(resolution, null, null, null), 1)
                                .partition()
                                .count()))
                .containsExactly(1, 2, 6);

        // m is tied alike to both pairs. Chance explains its edge to x, which takes in much, better than the one to a.
        String edges = "a-b:5 b-a:5 x-y:5 y-x:5 m-a m-x a-x:2";
        Partition partition = run(algorithm, directed(edges), 1).partition();
        assertThat(partition.community(4)).isEqualTo(partition.community(0));
        Partition reversed =
                run(algorithm, directed(edges.replace("m-a m-x", "a-m x-m")), 1).partition();
        assertThat(reversed.community(4)).isEqualTo(reversed.community(2));
    }

    @Test
    void infomapLeavesADenseRandomGraphWhole() {
        StaticGraph graph = TestGraphs.of(false, new ErdosRenyi(200, 2000, 1));
        assertThat(run(Algorithm.INFOMAP, graph, 1).partition().count()).isEqualTo(1);
    }

    @Test
    void lanczosFindsTheGreatestEigenvalueAndNotTheLargestInSize() {
        double[] vector = Lanczos.leadingEigenvector(
                input -> IntStream.range(0, 500)
                        .mapToDouble(row -> (3 - row) * input[row])
                        .toArray(),
                500,
                new SplittableRandom(1));
        assertThat(Math.abs(vector[0])).isCloseTo(1, within(1e-9));
    }

    @Test
    void scoresAndSearchesMatchTheLibraryOfLeidensAuthors() {
        for (StaticGraph graph : List.of(
                TestGraphs.of(false, new Planted(1000, 4000, 12, 0.35, 1)),
                TestGraphs.of(false, PreferentialAttachment.barabasiAlbert(1000, 3000, 1))
                        .reweighted((source, target, weight) -> 1 + (source + target) % 4))) {
            double resolution = 1 / (2 * graph.totalWeight());
            double leiden = referenceMean(graph, new LeidenAlgorithm(resolution, 10, 0.01, new Random(1)));
            double louvain = referenceMean(graph, new LouvainAlgorithm(resolution, 1, new Random(1)));
            assertThat(mean(graph, Algorithm.LEIDEN)).isGreaterThan(0.995 * leiden);
            assertThat(mean(graph, Algorithm.LOUVAIN)).isGreaterThan(0.98 * louvain);
        }
    }

    private static double mean(StaticGraph graph, Algorithm algorithm) {
        return IntStream.range(0, 5)
                .mapToObj(seed -> algorithm.detect(graph, new Tuning(1, 3, null, null), seed))
                .mapToDouble(detection -> Modularity.of(graph, detection.partition(), 1))
                .average()
                .orElseThrow();
    }

    private static double referenceMean(StaticGraph graph, IterativeCPMClusteringAlgorithm reference) {
        LargeIntArray[] ends = {new LargeIntArray(0), new LargeIntArray(0)};
        LargeDoubleArray weights = new LargeDoubleArray(0);
        graph.forEachEdge((source, target, weight) -> {
            ends[0].append(source);
            ends[1].append(target);
            weights.append(weight);
        });
        Network network = new Network(graph.size(), true, ends, weights, false, true);
        double sum = 0;
        for (int run = 0; run < 5; run++) {
            Clustering clustering = reference.findClustering(network);
            double quality = reference.calcQuality(network, clustering);
            assertThat(Modularity.of(graph, Partition.of(clustering.getClusters()), 1))
                    .isCloseTo(quality, within(1e-9));
            sum += quality;
        }
        return sum / 5;
    }

    private static StaticGraph tiny(boolean directed, int seed) {
        SplittableRandom random = new SplittableRandom(seed);
        return TestGraphs.of(
                directed,
                Stream.generate(() ->
                                EdgeEvent.add("v" + random.nextInt(7), "v" + random.nextInt(7), random.nextInt(1, 9)))
                        .limit(11)
                        .iterator());
    }

    /** The greatest score over all ways to label the vertices from {@code next} on. */
    private static double best(int[] labels, int next, int used, ToDoubleFunction<Partition> score) {
        if (next == labels.length) {
            return score.applyAsDouble(Partition.of(labels));
        }
        double best = Double.NEGATIVE_INFINITY;
        for (int label = 0; label <= used; label++) {
            labels[next] = label;
            best = Math.max(best, best(labels, next + 1, Math.max(used, label + 1), score));
        }
        return best;
    }
}
