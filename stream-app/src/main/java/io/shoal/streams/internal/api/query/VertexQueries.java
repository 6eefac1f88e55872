package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.streams.internal.api.query.Answers.Edge;
import io.shoal.streams.internal.api.query.Answers.Member;
import io.shoal.streams.internal.api.query.Answers.Neighbour;
import io.shoal.streams.internal.api.query.Answers.Subgraph;
import io.shoal.streams.internal.api.query.Answers.Vertex;
import io.shoal.streams.internal.api.query.Answers.VertexCommunities;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import it.unimi.dsi.fastutil.longs.Long2DoubleOpenHashMap;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;

/** Questions about vertices. */
public final class VertexQueries {
    private static final int MAX_EDGES = 10_000;

    private VertexQueries() {}

    public static Vertex vertex(GraphView view, GraphVersion at, String id, Page page) {
        int vertex = require(view, at, id);
        long community = view.communityOf(vertex);
        GraphEdges graph = view.edges().orElse(null);
        return new Vertex(
                at.graph(),
                at.seq(),
                id,
                view.labelOf(vertex),
                community,
                view.size(community),
                graph == null ? null : graph.degree(vertex),
                graph == null ? null : graph.arcCount(vertex),
                graph == null ? List.of() : neighbours(view, graph, vertex, page),
                graph == null ? Answers.NO_EDGES : null);
    }

    /** A self-loop goes wherever its vertex does, so it counts towards no community. */
    public static VertexCommunities communities(GraphView view, GraphVersion at, String id, Page page) {
        int vertex = require(view, at, id);
        GraphEdges graph = edgesOf(view);
        Long2DoubleOpenHashMap weights = new Long2DoubleOpenHashMap();
        for (int position = 0; position < graph.arcCount(vertex); position++) {
            int neighbour = graph.neighbour(vertex, position);
            if (neighbour != vertex) {
                weights.addTo(view.communityOf(neighbour), graph.weight(vertex, position));
            }
        }
        return new VertexCommunities(
                at.graph(),
                at.seq(),
                id,
                view.communityOf(vertex),
                graph.degree(vertex),
                weights.size(),
                CommunityQueries.heaviest(view, weights, page));
    }

    /** The vertex with this id, which must exist. */
    public static int require(GraphView view, GraphVersion at, String id) {
        int vertex = view.find(id);
        if (vertex == VertexIndex.ABSENT) {
            throw new QueryException(Reason.NOT_FOUND, "graph " + at.graph() + " has no vertex " + SafeText.quoted(id));
        }
        return vertex;
    }

    public static Subgraph subgraph(GraphView view, GraphVersion at, List<String> ids) {
        GraphEdges graph = edgesOf(view);
        VertexIndex names = view.names();
        IntSet chosen = new IntLinkedOpenHashSet();
        List<Member> members = new ArrayList<>();
        List<String> missing = new ArrayList<>();
        for (String id : new LinkedHashSet<>(ids)) {
            int vertex = view.find(id);
            if (vertex == VertexIndex.ABSENT) {
                missing.add(id);
            } else {
                chosen.add(vertex);
                members.add(member(view, vertex));
            }
        }
        List<Edge> edges = new ArrayList<>();
        for (int vertex : chosen.toIntArray()) {
            graph.forEachOwnEdge(vertex, (source, target, weight) -> {
                if (edges.size() <= MAX_EDGES && chosen.contains(target)) {
                    edges.add(new Edge(names.name(source), names.name(target), weight));
                }
            });
        }
        boolean truncated = edges.size() > MAX_EDGES;
        List<Edge> shown = truncated ? edges.subList(0, MAX_EDGES) : edges;
        return new Subgraph(at.graph(), at.seq(), graph.directed(), members, missing, shown, truncated);
    }

    static GraphEdges edgesOf(GraphView view) {
        return view.edges()
                .orElseThrow(
                        () -> new QueryException(
                                Reason.TOO_LARGE,
                                "this needs more edges than can be fetched from the shards at once: ask for one community or the memberships alone, or give Shoal a larger heap"));
    }

    /** Best-connected first, and then by id. */
    static IntComparator byDegree(GraphView view) {
        VertexIndex names = view.names();
        IntComparator byId = (left, right) -> names.name(left).compareTo(names.name(right));
        GraphEdges graph = view.edges().orElse(null);
        if (graph == null) {
            return byId;
        }
        IntComparator byDegree = (left, right) -> Double.compare(graph.degree(right), graph.degree(left));
        return byDegree.thenComparing(byId);
    }

    static Member member(GraphView view, int vertex) {
        Double degree = view.edges().map(graph -> graph.degree(vertex)).orElse(null);
        return new Member(view.names().name(vertex), view.labelOf(vertex), view.communityOf(vertex), degree);
    }

    private static List<Neighbour> neighbours(GraphView view, GraphEdges graph, int vertex, Page page) {
        VertexIndex names = view.names();
        IntComparator heaviestFirst = (left, right) -> {
            int order = Double.compare(graph.weight(vertex, right), graph.weight(vertex, left));
            if (order == 0) {
                order = names.name(graph.neighbour(vertex, left)).compareTo(names.name(graph.neighbour(vertex, right)));
            }
            return order == 0
                    ? Boolean.compare(graph.isIncoming(vertex, left), graph.isIncoming(vertex, right))
                    : order;
        };
        List<Neighbour> neighbours = new ArrayList<>();
        for (int position : page.select(graph.arcCount(vertex), heaviestFirst)) {
            int other = graph.neighbour(vertex, position);
            String direction = graph.isIncoming(vertex, position) ? "in" : "out";
            neighbours.add(new Neighbour(
                    names.name(other),
                    view.labelOf(other),
                    view.communityOf(other),
                    graph.weight(vertex, position),
                    graph.directed() ? direction : null));
        }
        return neighbours;
    }
}
