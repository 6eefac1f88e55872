package io.shoal.model.internal.offline.quality;

import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.Volumes;

/**
 * The share of the weight that lies inside communities, less the resolution times the share that chance would put there
 * (Newman and Girvan, 2004; Leicht and Newman, 2008, if directed). It is 0 for a graph with no edges. Linear time.
 */
public final class Modularity {
    private Modularity() {}

    public static double of(StaticGraph graph, Partition partition, double resolution) {
        if (graph.edgeCount() == 0) {
            return 0;
        }
        Volumes volumes = new Volumes(partition.count());
        for (int vertex = 0; vertex < graph.size(); vertex++) {
            volumes.add(partition.community(vertex), graph.volumes(), vertex);
        }
        double totalVolume = graph.directed() ? graph.totalWeight() : 2 * graph.totalWeight();
        double expected = 0;
        for (int community = 0; community < partition.count(); community++) {
            expected += (volumes.out(community) / totalVolume) * (volumes.in(community) / totalVolume);
        }
        return 1 - cut(graph, partition) / graph.totalWeight() - resolution * expected;
    }

    /** The weight of the edges between communities. */
    public static double cut(StaticGraph graph, Partition partition) {
        CompensatedSum cut = new CompensatedSum();
        graph.forEachEdge((source, target, weight) -> {
            if (partition.community(source) != partition.community(target)) {
                cut.add(weight);
            }
        });
        return cut.value();
    }
}
