package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.Aggregation;
import io.shoal.model.internal.louvain.Blocks;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.offline.quality.MapEquation;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.RandomWalk;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;

/**
 * Infomap (Rosvall and Bergstrom, 2008; Rosvall, Axelsson and Bergstrom, 2009): Louvain's scheme on the two-level map
 * equation, then rounds that move parts of communities and single vertices again while that pays. The lower levels are
 * the same scheme run inside each community, not the multilevel map equation. A round takes time and memory close to
 * linear in the edges.
 */
final class Infomap implements DetectionMethod {
    private static final int MAX_RESTARTS = 10;
    private static final int SMALL_GRAPH_EDGES = 10_000;
    private static final int MAX_ROUNDS = 10;
    private static final double WORTHWHILE_BITS = 1e-4;

    @Override
    public Detection detect(StaticGraph graph, Tuning tuning, SplittableRandom random) {
        StaticGraph flow = RandomWalk.of(graph);
        Network network = Hierarchy.network(flow, flow.volumes());
        Hierarchy.Mover mover = (level, communityOf) -> new MapMoving(level, flow.directed(), communityOf).run(random);
        ToDoubleFunction<Partition> brevity = partition -> -MapEquation.codeLength(flow, partition);
        // Where there is no structure, no division at all gives the shortest code, and moves may not get there.
        Best<Partition> best = new Best<>(Components.of(flow), brevity);
        for (int restart = tuning.restartsFor(graph.edgeCount(), MAX_RESTARTS, SMALL_GRAPH_EDGES);
                restart > 0;
                restart--) {
            Best<Partition> search = new Best<>(top(network, Hierarchy.singletons(graph.size()), mover), brevity);
            double gain = 1;
            for (int round = 0; round < MAX_ROUNDS && gain > WORTHWHILE_BITS; round++) {
                int[] communityOf = moveParts(flow, network, search.result(), mover);
                gain = search.offer(top(network, communityOf, mover));
            }
            best.offer(search.result());
        }
        return Hierarchy.beneath(best.result(), inside(flow, best.result()), mover);
    }

    private static Partition top(Network network, int[] start, Hierarchy.Mover mover) {
        List<Partition> levels = Hierarchy.climb(network, start, mover);
        return levels.get(levels.size() - 1);
    }

    private static int[] moveParts(StaticGraph flow, Network network, Partition partition, Hierarchy.Mover mover) {
        int[] labels = Hierarchy.singletons(flow.size());
        mover.move(inside(flow, partition), labels);
        Blocks parts = Blocks.of(labels, labels.length);
        int[] communityOfPart = new int[parts.count()];
        for (int vertex = 0; vertex < labels.length; vertex++) {
            communityOfPart[parts.parent(vertex)] = partition.community(vertex);
        }
        mover.move(Aggregation.of(network, parts), communityOfPart);
        for (int vertex = 0; vertex < labels.length; vertex++) {
            labels[vertex] = communityOfPart[parts.parent(vertex)];
        }
        return labels;
    }

    private static Network inside(StaticGraph flow, Partition partition) {
        StaticGraph inside = flow.inside(partition);
        return Hierarchy.network(inside, inside.volumes());
    }
}
