package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.SparseSums;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Speaker-listener label propagation (Xie, Szymanski and Liu, 2011). In each round every vertex hears one label from the
 * memory of each neighbour, and remembers the one with the most weight. In the end it belongs to the labels that fill at
 * least the threshold's share of its memory. In one run a label often floods small groups by chance, so we keep the
 * best of several by modularity. Labels ignore direction and self-loops. A run takes {@value #ROUNDS} passes over the
 * edges, and as many ints for each vertex.
 */
final class Slpa implements DetectionMethod {
    private static final int ROUNDS = 100;
    private static final int MAX_RESTARTS = 200;
    private static final int SMALL_GRAPH_EDGES = 50;
    private static final double DEFAULT_THRESHOLD = 0.2;

    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        double threshold = Objects.requireNonNullElse(tuning.threshold(), DEFAULT_THRESHOLD);
        Best<Cover> best = new Best<>(run(graph, threshold, random), cover -> cover.modularity(graph));
        for (int left = tuning.restartsFor(graph.edgeCount(), MAX_RESTARTS, SMALL_GRAPH_EDGES) - 1; left > 0; left--) {
            best.offer(run(graph, threshold, random));
        }
        return Detection.of(best.result());
    }

    private static Cover run(StaticGraph graph, double threshold, SplittableRandom random) {
        int[][] memories = converse(graph, random);
        double least = threshold * (ROUNDS + 1);
        SparseSums counts = new SparseSums(graph.size());
        Belonging[] belongings = new Belonging[graph.size()];
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            for (int label : memories[vertex]) {
                counts.add(label, 1);
            }
            belongings[vertex] = Belonging.take(counts, least, Integer.MAX_VALUE);
        }
        return Cover.of(graph, belongings);
    }

    private static int[][] converse(StaticGraph graph, SplittableRandom random) {
        int[][] memories = new int[graph.size()][ROUNDS + 1];
        int[] lengths = new int[graph.size()];
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            memories[vertex][lengths[vertex]++] = vertex;
        }
        Votes votes = new Votes(graph.size());
        for (int round = 0; round < ROUNDS; round++) {
            for (int listener : Leiden.shuffledNodes(graph.size(), random)) {
                for (int arc = graph.firstArc(listener); arc < graph.firstArc(listener + 1); arc++) {
                    int speaker = graph.neighbour(arc);
                    votes.add(memories[speaker][random.nextInt(lengths[speaker])], graph.weight(arc));
                }
                votes.count(label -> true);
                memories[listener][lengths[listener]++] = votes.anyLeader(listener, random);
            }
        }
        return memories;
    }
}
