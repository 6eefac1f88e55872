package io.shoal.model.internal.offline.quality;

import io.shoal.model.internal.graph.Volumes;
import java.util.Arrays;

/**
 * Where a random walker spends its steps. Undirected, that is in proportion to weight. Directed, it is PageRank with
 * teleportation 0.15, in which the walker teleports to an edge chosen by weight and only steps along edges are counted
 * (Lambiotte and Rosvall, 2012). At most 200 passes over the edges.
 */
public final class RandomWalk {
    private static final double TELEPORTATION = 0.15;
    private static final int MAX_ROUNDS = 200;
    private static final double SETTLED = 1e-14;

    private RandomWalk() {}

    /**
     * The graph with each weight replaced by the share of the steps that cross that edge (each way, if undirected). A
     * vertex's incoming volume is then its share of the visits.
     */
    public static StaticGraph of(StaticGraph graph) {
        if (!graph.directed()) {
            return graph.reweighted((source, target, weight) -> weight / graph.totalWeight() / 2);
        }
        Volumes volumes = graph.volumes();
        double[] ranks = pageRank(graph);
        double walking = walking(ranks, volumes);
        return graph.reweighted((source, target, weight) -> ranks[source] / walking * (weight / volumes.out(source)));
    }

    private static double[] pageRank(StaticGraph graph) {
        Volumes volumes = graph.volumes();
        double[] ranks = new double[graph.size()];
        double[] next = new double[graph.size()];
        Arrays.fill(ranks, 1.0 / graph.size());
        double change = 1;
        for (int round = 0; round < MAX_ROUNDS && change > SETTLED; round++) {
            double teleporting = 1 - (1 - TELEPORTATION) * walking(ranks, volumes);
            Arrays.setAll(next, vertex -> teleporting * (volumes.out(vertex) / graph.totalWeight()));
            graph.forEachEdge((source, target, weight) ->
                    next[target] += (1 - TELEPORTATION) * ranks[source] * (weight / volumes.out(source)));
            change = 0;
            for (int vertex = 0; vertex < ranks.length; vertex++) {
                change += Math.abs(next[vertex] - ranks[vertex]);
                ranks[vertex] = next[vertex];
            }
        }
        return ranks;
    }

    /** The rank of the vertices that have a way out. */
    private static double walking(double[] ranks, Volumes volumes) {
        double sum = 0;
        for (int vertex = 0; vertex < ranks.length; vertex++) {
            sum += volumes.out(vertex) > 0 ? ranks[vertex] : 0;
        }
        return sum;
    }
}
