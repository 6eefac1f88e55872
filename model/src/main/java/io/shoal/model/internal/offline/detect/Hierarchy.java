package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.Aggregation;
import io.shoal.model.internal.louvain.Blocks;
import io.shoal.model.internal.louvain.Network;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Louvain's scheme for any objective: move nodes, make a node of each community, and again until nothing joins. */
final class Hierarchy {
    /** Improves a partition of a network's nodes in place. */
    @FunctionalInterface
    interface Mover {
        void move(Network network, int[] communityOf);
    }

    private Hierarchy() {}

    static Network network(StaticGraph graph, Volumes volumes) {
        Network.Builder builder = new Network.Builder(graph.size(), graph.firstArc(graph.size()));
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            for (int arc = graph.firstArc(vertex); arc < graph.firstArc(vertex + 1); arc++) {
                builder.addArc(graph.neighbour(arc), graph.weight(arc));
            }
            builder.endNode();
        }
        return builder.build(volumes, graph.size());
    }

    static int[] singletons(int nodes) {
        return IntStream.range(0, nodes).toArray();
    }

    /** The levels, finest first, of a search that begins at {@code start}, which it overwrites. At least one. */
    static List<Partition> climb(Network base, int[] start, Mover mover) {
        List<Partition> levels = new ArrayList<>();
        int[] nodeOf = singletons(base.size());
        Network network = base;
        for (int[] communityOf = start; ; communityOf = singletons(network.size())) {
            mover.move(network, communityOf);
            Blocks blocks = Blocks.of(communityOf, network.size());
            if (blocks.count() == network.size()) {
                return levels.isEmpty() ? List.of(Partition.of(nodeOf)) : levels;
            }
            Arrays.setAll(nodeOf, vertex -> blocks.parent(nodeOf[vertex]));
            levels.add(Partition.of(nodeOf));
            network = Aggregation.of(network, blocks);
        }
    }

    /** A result with levels beneath it, found on {@code inside}: the network without the arcs between its communities. */
    static Detection beneath(Partition top, Network inside, Mover mover) {
        List<Partition> levels = new ArrayList<>(climb(inside, singletons(inside.size()), mover));
        levels.remove(top);
        levels.add(top);
        return new Detection(levels, null);
    }
}
