package io.shoal.streams.internal.api.query;

import java.util.Arrays;

/** The clusters of one {@link CommunityGraph}, numbered from 0. Each is named by one of its communities, its anchor. */
final class Clustering {
    private final int[] clusterOf;
    private final int[] anchors;
    private final int[] sizes;
    private final int[] communities;

    /**
     * Names each cluster after the earlier one that gives it the most members, of those whose anchor it holds; or else
     * after its largest community.
     *
     * @param clusterOf by rank, numbered in the order of their first communities
     * @param earlierAnchors by rank, the rank of the community's earlier anchor, or {@link CommunityGraph#ABSENT}
     */
    Clustering(CommunityGraph graph, int[] clusterOf, int[] earlierAnchors) {
        this.clusterOf = clusterOf;
        int count = Arrays.stream(clusterOf).max().orElse(-1) + 1;
        sizes = new int[count];
        communities = new int[count];
        int[] followers = new int[graph.count()];
        for (int rank = 0; rank < graph.count(); rank++) {
            sizes[clusterOf[rank]] += graph.size(rank);
            communities[clusterOf[rank]]++;
            int anchor = earlierAnchors[rank];
            if (anchor != CommunityGraph.ABSENT && clusterOf[anchor] == clusterOf[rank]) {
                followers[anchor] += graph.size(rank);
            }
        }
        anchors = new int[count];
        Arrays.fill(anchors, CommunityGraph.ABSENT);
        for (int rank = 0; rank < graph.count(); rank++) {
            int anchor = anchors[clusterOf[rank]];
            if (anchor == CommunityGraph.ABSENT || followers[rank] > followers[anchor]) {
                anchors[clusterOf[rank]] = rank;
            }
        }
    }

    int count() {
        return anchors.length;
    }

    int clusterOf(int rank) {
        return clusterOf[rank];
    }

    /** The rank of the community that names it. */
    int anchor(int cluster) {
        return anchors[cluster];
    }

    /** The members of all its communities. */
    int size(int cluster) {
        return sizes[cluster];
    }

    int communities(int cluster) {
        return communities[cluster];
    }
}
