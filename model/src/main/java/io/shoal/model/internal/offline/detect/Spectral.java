package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.SplittableRandom;

/**
 * Newman's leading eigenvector method (2006; Leicht and Newman, 2008, if directed). A group is cut by the signs of the
 * leading eigenvector of its generalised modularity matrix, and its parts again, until no cut raises modularity. Each
 * cut is tuned by moving single vertices, greedily rather than by the paper's Kernighan-Lin passes. Memory is linear;
 * a cut takes up to about a thousand passes over its group's edges.
 */
final class Spectral implements DetectionMethod {
    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        NullModel model = NullModel.of(graph.totalWeight(), graph.directed(), tuning.resolution());
        int[] labels = new int[graph.size()];
        Deque<int[]> groups =
                new ArrayDeque<>(Arrays.asList(Components.of(graph).members()));
        while (!groups.isEmpty()) {
            int[] members = groups.pop();
            StaticGraph group = graph.induced(members);
            ModularityMatrix matrix = new ModularityMatrix(group, members, graph.volumes(), model);
            Partition parts = Components.of(group, matrix.bestCut(random));
            for (int[] part : parts.members()) {
                Arrays.setAll(part, index -> members[part[index]]);
                if (parts.count() > 1) {
                    groups.push(part);
                } else {
                    Arrays.stream(part).forEach(vertex -> labels[vertex] = part[0]);
                }
            }
        }
        return Detection.of(Partition.of(labels));
    }
}
