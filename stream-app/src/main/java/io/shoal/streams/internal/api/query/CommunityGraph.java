package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.engine.CommunityClusters;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.streams.internal.api.query.Answers.CommunitySize;
import io.shoal.streams.internal.api.query.Answers.MappedCommunity;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A copy of the graph whose nodes are the largest communities, by rank, to be clustered while the engine goes on.
 * Beyond a budget of arcs its edges are a sample.
 */
final class CommunityGraph {
    static final int ABSENT = -1;

    private final GraphVersion version;
    private final List<CommunitySize> communities;
    private final Long2IntOpenHashMap rankById;
    private final @Nullable String[] hubs;
    private final @Nullable String[] hubLabels;
    private final double[] innerWeights;
    private final IntArrayList ends = new IntArrayList();
    private final DoubleArrayList weights = new DoubleArrayList();
    private final boolean hasEdges;
    private final boolean estimated;

    CommunityGraph(GraphView view, GraphVersion version, int maxCommunities, int maxArcs) {
        this.version = version;
        communities = CommunityQueries.largest(view, Page.first(maxCommunities));
        rankById = new Long2IntOpenHashMap(communities.size());
        rankById.defaultReturnValue(ABSENT);
        for (int rank = 0; rank < communities.size(); rank++) {
            rankById.put(communities.get(rank).community(), rank);
        }
        hubs = new String[communities.size()];
        hubLabels = new String[communities.size()];
        innerWeights = new double[communities.size()];
        GraphEdges graph = view.edges().orElse(null);
        hasEdges = graph != null;
        if (graph == null) {
            estimated = false;
        } else {
            ArcSample arcs = ArcSample.ofAll(graph, maxArcs);
            estimated = arcs.isPartial() || view.isSampled();
            copy(view, arcs);
        }
    }

    GraphVersion version() {
        return version;
    }

    int count() {
        return communities.size();
    }

    /** {@link #ABSENT} for a community that is gone or is not among the largest. */
    int rankOf(long community) {
        return rankById.get(community);
    }

    long id(int rank) {
        return communities.get(rank).community();
    }

    int size(int rank) {
        return communities.get(rank).size();
    }

    MappedCommunity mapped(int rank) {
        return new MappedCommunity(
                id(rank), size(rank), hubs[rank], hubLabels[rank], hasEdges ? innerWeights[rank] : null);
    }

    boolean hasEdges() {
        return hasEdges;
    }

    boolean isEstimated() {
        return estimated;
    }

    /** See {@link CommunityClusters#divide}. */
    int[] divide(int[] earlier) {
        return new CommunityClusters(count(), ends, weights).divide(earlier);
    }

    /** The weight between some circles; {@code circleOf} gives each community's, or {@link #ABSENT}. */
    WeightTable weightsBetween(int circles, int[] circleOf) {
        WeightTable table = new WeightTable(circles);
        for (int edge = 0; edge < weights.size(); edge++) {
            int one = circleOf[ends.getInt(2 * edge)];
            int other = circleOf[ends.getInt(2 * edge + 1)];
            if (one != ABSENT && other != ABSENT) {
                table.add(one, other, weights.getDouble(edge));
            }
        }
        return table;
    }

    private void copy(GraphView view, ArcSample arcs) {
        int[] hubVertices = new int[count()];
        Arrays.fill(hubVertices, VertexIndex.ABSENT);
        IntComparator byDegree = VertexQueries.byDegree(view);
        arcs.forEach(new ArcSample.Visitor() {
            private int current = VertexIndex.ABSENT;
            private int near;

            @Override
            public void visit(int vertex, int neighbour, double weight) {
                // A vertex's arcs come in a row, so what concerns the vertex is done once.
                if (vertex != current) {
                    current = vertex;
                    near = rankOf(view.communityOf(vertex));
                    if (near != ABSENT
                            && (hubVertices[near] == VertexIndex.ABSENT
                                    || byDegree.compare(vertex, hubVertices[near]) < 0)) {
                        hubVertices[near] = vertex;
                    }
                }
                if (near != ABSENT) {
                    addArc(near, rankOf(view.communityOf(neighbour)), weight / 2);
                }
            }
        });
        for (int rank = 0; rank < count(); rank++) {
            int hub = hubVertices[rank] == VertexIndex.ABSENT ? view.members(id(rank))[0] : hubVertices[rank];
            hubs[rank] = view.names().name(hub);
            hubLabels[rank] = view.labelOf(hub);
        }
    }

    private void addArc(int near, int far, double weight) {
        if (far == near) {
            innerWeights[near] += weight;
        } else if (far != ABSENT && weight > 0) {
            ends.add(near);
            ends.add(far);
            weights.add(weight);
        }
    }
}
