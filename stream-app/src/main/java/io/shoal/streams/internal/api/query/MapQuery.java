package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.streams.internal.api.query.Answers.CommunityMap;
import io.shoal.streams.internal.api.query.Answers.CommunitySize;
import io.shoal.streams.internal.api.query.Answers.MappedCommunity;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The largest communities and the weight between them. The engine keeps no such weights, and should not pay for them
 * when nobody looks, so they are summed here: exactly while that is cheap, and from a sample of fixed size beyond that.
 * Arcs are sampled, not vertices, because one hub that is missed or caught would swing the estimate.
 */
public final class MapQuery {
    private static final int FEW_VERTICES = 200_000;
    private static final int NOT_SHOWN = -1;

    private final GraphView view;
    private final List<CommunitySize> shown;
    private final Long2IntOpenHashMap rankById = new Long2IntOpenHashMap();

    private MapQuery(GraphView view, int limit) {
        this.view = view;
        shown = CommunityQueries.largest(view, Page.first(limit));
        rankById.defaultReturnValue(NOT_SHOWN);
        for (int rank = 0; rank < shown.size(); rank++) {
            rankById.put(shown.get(rank).community(), rank);
        }
    }

    public static CommunityMap map(GraphView view, GraphVersion at, int limit) {
        MapQuery query = new MapQuery(view, limit);
        return view.edges().map(graph -> query.withEdges(graph, at)).orElseGet(() -> query.sizesOnly(at));
    }

    private CommunityMap sizesOnly(GraphVersion at) {
        List<MappedCommunity> places = shown.stream()
                .map(community -> new MappedCommunity(community.community(), community.size(), null, null, null))
                .toList();
        return new CommunityMap(
                at.graph(), at.seq(), at.summary().communities(), places, List.of(), false, Answers.NO_EDGES);
    }

    private CommunityMap withEdges(GraphEdges graph, GraphVersion at) {
        boolean few = shown.stream().mapToLong(CommunitySize::size).sum() <= FEW_VERTICES;
        ArcSample arcs = few ? ArcSample.of(graph, allMembers()) : ArcSample.ofAll(graph, ArcSample.BUDGET);

        int count = shown.size();
        WeightTable weights = new WeightTable(count);
        int[] hubs = new int[count];
        Arrays.fill(hubs, VertexIndex.ABSENT);
        IntComparator byDegree = VertexQueries.byDegree(view);
        arcs.forEach((vertex, neighbour, weight) -> {
            int near = rankOf(vertex);
            if (near == NOT_SHOWN) {
                return;
            }
            if (hubs[near] == VertexIndex.ABSENT
                    || (vertex != hubs[near] && byDegree.compare(vertex, hubs[near]) < 0)) {
                hubs[near] = vertex;
            }
            int far = rankOf(neighbour);
            if (far != NOT_SHOWN) {
                weights.add(near, far, weight / 2);
            }
        });

        List<MappedCommunity> places = new ArrayList<>();
        for (int rank = 0; rank < count; rank++) {
            CommunitySize community = shown.get(rank);
            int hub = hubs[rank] == VertexIndex.ABSENT ? view.members(community.community())[0] : hubs[rank];
            places.add(new MappedCommunity(
                    community.community(),
                    community.size(),
                    view.names().name(hub),
                    view.labelOf(hub),
                    weights.within(rank)));
        }
        return new CommunityMap(
                at.graph(),
                at.seq(),
                at.summary().communities(),
                places,
                weights.heaviest(rank -> shown.get(rank).community()),
                arcs.isPartial() || view.isSampled(),
                null);
    }

    private int[] allMembers() {
        return shown.stream()
                .flatMapToInt(community -> Arrays.stream(view.members(community.community())))
                .toArray();
    }

    private int rankOf(int vertex) {
        return rankById.get(view.communityOf(vertex));
    }
}
