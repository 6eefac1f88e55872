package io.shoal.streams.internal.api.query;

import io.shoal.streams.internal.api.query.Answers.Cluster;
import io.shoal.streams.internal.api.query.Answers.ClusterMap;
import io.shoal.streams.internal.api.query.Answers.Location;
import io.shoal.streams.internal.api.query.Answers.MappedCluster;
import io.shoal.streams.internal.api.query.Answers.MappedCommunity;
import io.shoal.streams.internal.api.query.Answers.Remainder;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import it.unimi.dsi.fastutil.ints.IntComparator;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Questions about clusters, the level above the communities. Each copies what it needs. Its result finds the clusters,
 * which is slow, and needs the view no longer.
 */
public final class ClusterQueries {
    /** How many of these may be unfinished at once. */
    public static final int MAX_AT_ONCE = 2;

    static final int MAX_COMMUNITIES = 50_000;

    /**
     * A copy and its clustering take up to some 80 bytes an arc, so those under way stay within a tenth of the heap.
     */
    private static final int MAX_ARCS =
            (int) Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 10 / 80 / MAX_AT_ONCE);

    private final CommunityGraph graph;
    private final Clustering clusters;

    private ClusterQueries(CommunityGraph graph, ClusterMemory memory) {
        this.graph = graph;
        clusters = memory.update(graph);
    }

    /** The clusters with the most members, and those of the communities to {@code locate}. */
    public static Supplier<ClusterMap> overview(
            GraphView view, GraphVersion at, ClusterMemory memory, int limit, List<Long> locate) {
        CommunityGraph graph = new CommunityGraph(view, at, MAX_COMMUNITIES, MAX_ARCS);
        return () -> new ClusterQueries(graph, memory).overview(limit, locate);
    }

    /** The largest communities of the cluster that holds this one. */
    public static Supplier<Cluster> cluster(
            GraphView view, GraphVersion at, ClusterMemory memory, long community, int limit) {
        CommunityQueries.requireCommunity(view, at, community);
        CommunityGraph graph = new CommunityGraph(view, at, MAX_COMMUNITIES, MAX_ARCS);
        int rank = graph.rankOf(community);
        if (rank == CommunityGraph.ABSENT) {
            throw new QueryException(
                    Reason.TOO_LARGE,
                    "community " + community + " is in no cluster: only the " + MAX_COMMUNITIES + " largest are");
        }
        return () -> new ClusterQueries(graph, memory).cluster(rank, limit);
    }

    private ClusterMap overview(int limit, List<Long> locate) {
        IntComparator largestFirst = (left, right) -> {
            int order = Integer.compare(clusters.size(right), clusters.size(left));
            return order == 0 ? Integer.compare(left, right) : order;
        };
        int[] shown = Page.first(limit).select(clusters.count(), largestFirst);
        int[] circleOfCluster = positions(shown, clusters.count());
        int[] circleOf = new int[graph.count()];
        Arrays.setAll(circleOf, rank -> circleOfCluster[clusters.clusterOf(rank)]);

        GraphVersion at = graph.version();
        Remainder rest = new Remainder(
                at.summary().communities()
                        - Arrays.stream(shown).map(clusters::communities).sum(),
                at.summary().vertices()
                        - Arrays.stream(shown).map(clusters::size).sum());
        List<Location> located = locate.stream()
                .filter(community -> graph.rankOf(community) != CommunityGraph.ABSENT)
                .map(community -> new Location(community, anchorId(clusters.clusterOf(graph.rankOf(community)))))
                .toList();
        return new ClusterMap(
                at.graph(),
                at.seq(),
                Arrays.stream(shown).mapToObj(this::mapped).toList(),
                graph.weightsBetween(shown.length, circleOf).heaviest(circle -> anchorId(shown[circle])),
                rest,
                located,
                graph.isEstimated(),
                note());
    }

    private Cluster cluster(int member, int limit) {
        int cluster = clusters.clusterOf(member);
        int[] shown = IntStream.range(0, graph.count())
                .filter(rank -> clusters.clusterOf(rank) == cluster)
                .limit(limit)
                .toArray();
        WeightTable weights = graph.weightsBetween(shown.length, positions(shown, graph.count()));
        return new Cluster(
                graph.version().graph(),
                graph.version().seq(),
                anchorId(cluster),
                clusters.communities(cluster),
                clusters.size(cluster),
                Arrays.stream(shown).mapToObj(graph::mapped).toList(),
                weights.heaviest(circle -> graph.id(shown[circle])),
                graph.isEstimated(),
                note());
    }

    private MappedCluster mapped(int cluster) {
        MappedCommunity anchor = graph.mapped(clusters.anchor(cluster));
        return new MappedCluster(
                anchorId(cluster),
                clusters.communities(cluster),
                clusters.size(cluster),
                anchor.hub(),
                anchor.hubLabel());
    }

    private long anchorId(int cluster) {
        return graph.id(clusters.anchor(cluster));
    }

    private @Nullable String note() {
        return graph.hasEdges() ? null : Answers.NO_EDGES;
    }

    /** For each number below {@code count}, where it stands among those shown, if it does. */
    private static int[] positions(int[] shown, int count) {
        int[] positions = new int[count];
        Arrays.fill(positions, CommunityGraph.ABSENT);
        for (int position = 0; position < shown.length; position++) {
            positions[shown[position]] = position;
        }
        return positions;
    }
}
