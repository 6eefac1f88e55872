package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.offline.quality.Modularity;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * {@link Dclp} with more even sizes, by our own definition. A community is oversized if it is more than twice as large
 * as the community of the average vertex outside it. Inside each such community the search runs again, with no label
 * allowed more than half of it, and the parts are kept if they have positive modularity there, which a clique's never
 * have. Up to {@value #ROUNDS} such rounds, each of which costs at most as much as {@link Dclp}. Last, a vertex left
 * alone joins the community it has most weight with.
 */
final class Sdclp implements DetectionMethod {
    private static final int ROUNDS = 2;
    private static final double OVERSIZE = 2;
    private static final double MIN_MODULARITY = 1e-9;

    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        Partition partition = Dclp.run(graph, tuning, Propagation.UNLIMITED, random);
        for (int round = 0; round < ROUNDS; round++) {
            partition = divideOversized(graph, partition, tuning, random);
        }
        return Detection.of(placeLoners(graph, partition, random));
    }

    /** The limits strand vertices whose neighbours' labels are all too far from home, or full. */
    private static Partition placeLoners(StaticGraph graph, Partition partition, SplittableRandom random) {
        int[] labels = partition.labels();
        Votes votes = new Votes(partition.count());
        for (int vertex = 0; vertex < labels.length; vertex++) {
            if (partition.size(labels[vertex]) == 1) {
                for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
                    votes.add(partition.community(graph.neighbour(arc)), graph.weight(arc));
                }
                votes.count(community -> partition.size(community) > 1);
                labels[vertex] = votes.anyLeader(labels[vertex], random);
            }
        }
        return Partition.of(labels);
    }

    private static Partition divideOversized(
            StaticGraph graph, Partition partition, Tuning tuning, SplittableRandom random) {
        int[][] communities = partition.members();
        double squares = Arrays.stream(communities)
                .mapToDouble(members -> (double) members.length * members.length)
                .sum();
        int[] labels = partition.labels();
        int unusedLabel = partition.count();
        for (int[] members : communities) {
            double size = members.length;
            double usualSize = (squares - size * size) / Math.max(1, graph.size() - size);
            if (size <= OVERSIZE * usualSize) {
                break;
            }
            StaticGraph community = graph.induced(members);
            Partition parts = Dclp.run(community, tuning, (members.length + 1) / 2, random);
            if (Modularity.of(community, parts, 1) > MIN_MODULARITY) {
                for (int index = 0; index < members.length; index++) {
                    labels[members[index]] = unusedLabel + parts.community(index);
                }
                unusedLabel += parts.count();
            }
        }
        return Partition.of(labels);
    }
}
