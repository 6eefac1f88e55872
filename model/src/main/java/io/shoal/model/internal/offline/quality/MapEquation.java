package io.shoal.model.internal.offline.quality;

import io.shoal.model.internal.graph.Volumes;

/**
 * The two-level map equation (Rosvall and Bergstrom, 2008): the bits that a step of a random walk takes to describe,
 * with one codebook for each community and one for entering them. Less is better. Linear time.
 */
public final class MapEquation {
    private static final double LOG_2 = Math.log(2);

    private MapEquation() {}

    /** The code length in bits, on a graph from {@link RandomWalk#of}; 0 if it has no edges. */
    public static double codeLength(StaticGraph flow, Partition partition) {
        Volumes crossing = new Volumes(partition.count());
        flow.forEachEdge((source, target, steps) -> {
            if (partition.community(source) != partition.community(target)) {
                crossing.addEdge(partition.community(source), partition.community(target), steps, flow.directed());
            }
        });
        double length = 0;
        double[] visits = new double[partition.count()];
        for (int vertex = 0; vertex < flow.size(); vertex++) {
            visits[partition.community(vertex)] += flow.volumes().in(vertex);
            length -= plogp(flow.volumes().in(vertex));
        }
        double entering = 0;
        for (int community = 0; community < partition.count(); community++) {
            entering += crossing.in(community);
            length += communityTerms(visits[community], crossing.out(community), crossing.in(community));
        }
        return Math.max(0, length + plogp(entering));
    }

    /** The terms of the equation that depend on one community alone. */
    public static double communityTerms(double visits, double exits, double entries) {
        return plogp(visits + exits) - plogp(exits) - plogp(entries);
    }

    /** {@code p * log2(p)}, which tends to 0 as p does. */
    public static double plogp(double share) {
        return share > 0 ? share * Math.log(share) / LOG_2 : 0;
    }
}
