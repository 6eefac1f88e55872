package io.shoal.streams.internal.api.query;

import io.shoal.streams.internal.view.GraphVersion;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.Long2LongMap;
import it.unimi.dsi.fastutil.longs.Long2LongOpenHashMap;
import org.jspecify.annotations.Nullable;

/**
 * One graph's last clusters, from which the next are found, so that all viewers see one picture that changes slowly.
 */
public final class ClusterMemory {
    private Long2LongMap anchorByCommunity = new Long2LongOpenHashMap(0);
    private @Nullable GraphVersion version;

    /** One batch has one clustering, however often it is asked for. */
    synchronized Clustering update(CommunityGraph graph) {
        int[] earlier = new int[graph.count()];
        int[] earlierAnchors = new int[graph.count()];
        // By id, not by rank: a cluster holds together after its anchor has gone.
        Long2IntOpenHashMap numberByAnchor = new Long2IntOpenHashMap();
        for (int rank = 0; rank < graph.count(); rank++) {
            long id = graph.id(rank);
            long anchor = anchorByCommunity.getOrDefault(id, id);
            numberByAnchor.putIfAbsent(anchor, numberByAnchor.size());
            earlier[rank] = numberByAnchor.get(anchor);
            earlierAnchors[rank] = graph.rankOf(anchor);
        }
        if (!graph.hasEdges() || graph.version().equals(version)) {
            return new Clustering(graph, earlier, earlierAnchors);
        }
        Clustering clusters = new Clustering(graph, graph.divide(earlier), earlierAnchors);
        anchorByCommunity = new Long2LongOpenHashMap(graph.count());
        for (int rank = 0; rank < graph.count(); rank++) {
            anchorByCommunity.put(graph.id(rank), graph.id(clusters.anchor(clusters.clusterOf(rank))));
        }
        version = graph.version();
        return clusters;
    }
}
