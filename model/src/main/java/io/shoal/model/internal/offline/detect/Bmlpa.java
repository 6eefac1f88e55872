package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.Leiden;
import io.shoal.model.internal.louvain.SparseSums;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Objects;
import java.util.SplittableRandom;

/**
 * Balanced multi-label propagation (Wu et al., 2012). Starting from {@link RoughCores}, a vertex sums its neighbours'
 * belonging coefficients by weight, divides by the largest, drops those below the threshold p and normalises the rest.
 * Here vertices take turns in random order, which cannot swing to and fro as simultaneous steps do, and keep at most
 * {@value #MAX_LABELS} labels, so that a hub among leaves costs no more than linear memory. It ignores direction and
 * self-loops. At most {@value #MAX_ROUNDS} passes over the edges and their ends' labels.
 */
final class Bmlpa implements DetectionMethod {
    static final int MAX_LABELS = 32;

    private static final int MAX_ROUNDS = 100;
    private static final double DEFAULT_THRESHOLD = 0.7;

    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        double threshold = Objects.requireNonNullElse(tuning.threshold(), DEFAULT_THRESHOLD);
        Belonging[] belongings = RoughCores.of(graph);
        SparseSums sums = new SparseSums(graph.size());
        boolean changed = true;
        for (int round = 0; round < MAX_ROUNDS && changed; round++) {
            changed = false;
            for (int vertex : Leiden.shuffledNodes(graph.size(), random)) {
                hear(graph, vertex, belongings, sums);
                if (sums.size() > 0) {
                    Belonging next = Belonging.take(sums, threshold * Belonging.heaviest(sums), MAX_LABELS);
                    changed |= !next.hasSameLabels(belongings[vertex]);
                    belongings[vertex] = next;
                }
            }
        }
        return Detection.of(Cover.of(graph, belongings));
    }

    private static void hear(StaticGraph graph, int vertex, Belonging[] belongings, SparseSums sums) {
        for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
            Belonging heard = belongings[graph.neighbour(arc)];
            for (int index = 0; index < heard.size(); index++) {
                // The sums take no 0, to which the very least weights would round.
                sums.add(heard.label(index), Math.max(Double.MIN_VALUE, graph.weight(arc) * heard.strength(index)));
            }
        }
    }
}
