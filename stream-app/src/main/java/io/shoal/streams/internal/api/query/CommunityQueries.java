package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.engine.SubCommunities;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.streams.internal.api.query.Answers.Community;
import io.shoal.streams.internal.api.query.Answers.CommunityPage;
import io.shoal.streams.internal.api.query.Answers.CommunitySize;
import io.shoal.streams.internal.api.query.Answers.NeighbourCommunity;
import io.shoal.streams.internal.api.query.Answers.SubCommunity;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.LabelLookup;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import it.unimi.dsi.fastutil.objects.Object2DoubleMap;
import it.unimi.dsi.fastutil.objects.Object2DoubleOpenHashMap;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Questions about communities. */
public final class CommunityQueries {
    /** How many calls of {@link #community} may be unfinished at once. */
    public static final int MAX_DIVISIONS = 8;

    private static final int MAX_NEIGHBOURS = 100;
    private static final int MAX_PARTS = 100;
    private static final int MAX_PART_MEMBERS = 100;

    /** A copy and its division take some 40 bytes an arc, so all those under way stay within a tenth of the heap. */
    private static final long MAX_ARCS_TO_DIVIDE =
            Math.min(2_000_000, Runtime.getRuntime().maxMemory() / 10 / 40 / MAX_DIVISIONS);

    private static final String TOO_LARGE =
            "This community has too many edges to be divided here. Export it and run shoal detect on the file.";

    private CommunityQueries() {}

    public static CommunityPage communities(GraphView view, GraphVersion at, Page page) {
        return new CommunityPage(at.graph(), at.seq(), at.summary().communities(), largest(view, page));
    }

    /** Copies what it needs. The result finds the sub-communities, which is slow, and needs the view no longer. */
    public static Supplier<Community> community(GraphView view, GraphVersion at, long id, Page page) {
        int[] members = members(view, at, id);
        List<String> shown = Arrays.stream(page.select(members.clone(), VertexQueries.byDegree(view)))
                .mapToObj(view.names()::name)
                .toList();
        int size = members.length;
        LabelLookup labels = view.labels();
        GraphEdges graph = view.edges().orElse(null);
        if (graph == null) {
            Map<String, String> named = labelsOfListed(labels, shown, List.of());
            return () -> new Community(
                    at.graph(),
                    at.seq(),
                    id,
                    size,
                    shown,
                    named,
                    null,
                    null,
                    List.of(),
                    List.of(),
                    false,
                    Answers.NO_EDGES);
        }
        ArcSample arcs = ArcSample.of(graph, members);
        Long2DoubleOpenHashMap weights = new Long2DoubleOpenHashMap();
        arcs.forEach((vertex, neighbour, weight) -> weights.addTo(view.communityOf(neighbour), weight));
        double inner = weights.remove(id) / 2;
        double outer = weights.values().doubleStream().sum();
        List<NeighbourCommunity> neighbours = heaviest(view, weights, Page.first(MAX_NEIGHBOURS));
        boolean estimated = arcs.isPartial();
        String note = arcs.count() > MAX_ARCS_TO_DIVIDE ? TOO_LARGE : null;
        Supplier<List<SubCommunity>> parts =
                note == null && page.offset() == 0 ? parts(view, graph, id, members, page.limit()) : List::of;
        return () -> {
            List<SubCommunity> found = parts.get();
            Map<String, String> named = labelsOfListed(labels, shown, found);
            return new Community(
                    at.graph(), at.seq(), id, size, shown, named, inner, outer, neighbours, found, estimated, note);
        };
    }

    static int[] members(GraphView view, GraphVersion at, long id) {
        requireCommunity(view, at, id);
        return view.members(id);
    }

    static void requireCommunity(GraphView view, GraphVersion at, long id) {
        if (view.size(id) == 0) {
            throw new QueryException(Reason.NOT_FOUND, "graph " + at.graph() + " has no community " + id);
        }
    }

    static List<CommunitySize> largest(GraphView view, Page page) {
        LongArrayList ids = new LongArrayList();
        IntArrayList sizes = new IntArrayList();
        view.forEachCommunity((community, size) -> {
            ids.add(community);
            sizes.add(size);
        });
        IntComparator order = (left, right) -> sizes.getInt(left) == sizes.getInt(right)
                ? Long.compare(ids.getLong(left), ids.getLong(right))
                : Integer.compare(sizes.getInt(right), sizes.getInt(left));
        return Arrays.stream(page.select(ids.size(), order))
                .mapToObj(index -> new CommunitySize(ids.getLong(index), sizes.getInt(index)))
                .toList();
    }

    static List<NeighbourCommunity> heaviest(GraphView view, Long2DoubleOpenHashMap weights, Page page) {
        long[] ids = weights.keySet().toLongArray();
        IntComparator heaviestFirst = (left, right) -> {
            int order = Double.compare(weights.get(ids[right]), weights.get(ids[left]));
            return order == 0 ? Long.compare(ids[left], ids[right]) : order;
        };
        return Arrays.stream(page.select(ids.length, heaviestFirst))
                .mapToObj(index -> new NeighbourCommunity(ids[index], view.size(ids[index]), weights.get(ids[index])))
                .toList();
    }

    private static Map<String, String> labelsOfListed(
            LabelLookup labels, List<String> members, List<SubCommunity> parts) {
        Map<String, String> listed = new LinkedHashMap<>();
        Stream.concat(members.stream(), parts.stream().flatMap(part -> part.members().stream()))
                .forEach(id -> listed.put(id, labels.labelOf(id)));
        listed.values().removeIf(String::isEmpty);
        return listed;
    }

    private static Supplier<List<SubCommunity>> parts(
            GraphView view, GraphEdges graph, long id, int[] members, int limit) {
        Optional<SubCommunities> copy = view.copyForDivision(id);
        Object2DoubleMap<String> degrees = new Object2DoubleOpenHashMap<>(members.length);
        for (int vertex : members) {
            degrees.put(view.names().name(vertex), graph.degree(vertex));
        }
        Comparator<String> byDegree = Comparator.comparingDouble((String name) -> -degrees.getDouble(name))
                .thenComparing(Comparator.naturalOrder());
        return () -> copy.map(SubCommunities::divide).orElse(List.of()).stream()
                .limit(MAX_PARTS)
                .map(part -> new SubCommunity(
                        part.size(),
                        part.stream()
                                .sorted(byDegree)
                                .limit(Math.min(limit, MAX_PART_MEMBERS))
                                .toList()))
                .toList();
    }
}
