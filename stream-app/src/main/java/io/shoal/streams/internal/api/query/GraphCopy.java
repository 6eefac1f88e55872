package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A graph or a part of it as a batch left it, to be written out at a client's own speed. Vertices count from 0. */
public final class GraphCopy {
    private static final int VERTEX_BYTES = 32;
    private static final int EDGE_BYTES = 16;

    private final long seq;
    private final boolean directed;
    private final String[] names;
    private final long[] communities;
    private final IntArrayList ends;
    private final DoubleArrayList weights;

    private GraphCopy(GraphView view, long seq, int[] vertices, int maxEdges) {
        this.seq = seq;
        directed = view.edges().map(GraphEdges::directed).orElse(false);
        names = Arrays.stream(vertices).mapToObj(view.names()::name).toArray(String[]::new);
        communities = Arrays.stream(vertices).mapToLong(view::communityOf).toArray();
        ends = new IntArrayList(2 * maxEdges);
        weights = new DoubleArrayList(maxEdges);
    }

    /**
     * Copies one community, or else the whole graph.
     *
     * @param maxBytes the memory that the copy may take; a larger one is refused before it is begun
     */
    public static GraphCopy of(
            GraphView view, GraphVersion at, OptionalLong community, boolean withEdges, long maxBytes) {
        int[] vertices = community.isPresent()
                ? CommunityQueries.members(view, at, community.getAsLong())
                : IntStream.range(0, view.names().slots()).filter(view::has).toArray();
        return among(view, at, vertices, withEdges, maxBytes);
    }

    /** Copies those of some vertices that exist, such as an alert's. */
    public static GraphCopy ofVertices(
            GraphView view, GraphVersion at, List<String> ids, boolean withEdges, long maxBytes) {
        return among(view, at, view.findAll(ids), withEdges, maxBytes);
    }

    /** The same with their neighbours and the edges to those, but not the edges from one such neighbour to another. */
    public static GraphCopy withContacts(GraphView view, GraphVersion at, List<String> ids, long maxBytes) {
        GraphEdges graph = VertexQueries.edgesOf(view);
        int[] members = view.findAll(ids);
        long arcs = Arrays.stream(members).mapToLong(graph::arcCount).sum();
        requireRoom(Math.min(members.length + arcs, at.summary().vertices()), arcs, maxBytes);
        IntSet all = new IntLinkedOpenHashSet(members);
        for (int member : members) {
            for (int position = 0; position < graph.arcCount(member); position++) {
                all.add(graph.neighbour(member, position));
            }
        }
        int[] vertices = all.toIntArray();
        GraphCopy copy = new GraphCopy(view, at.seq(), vertices, (int) arcs);
        copy.addEdges(graph, members, positions(members, view.names().slots()));
        copy.addOuterEdges(graph, members, positions(vertices, view.names().slots()));
        return copy;
    }

    private static GraphCopy among(GraphView view, GraphVersion at, int[] vertices, boolean withEdges, long maxBytes) {
        GraphEdges graph = withEdges ? VertexQueries.edgesOf(view) : null;
        long maxEdges = 0;
        if (graph != null) {
            // An edge is two arcs, but a self-loop is one.
            long arcs = Arrays.stream(vertices).mapToLong(graph::arcCount).sum();
            maxEdges = Math.min(at.summary().edges(), (arcs + vertices.length) / 2);
        }
        requireRoom(vertices.length, maxEdges, maxBytes);
        GraphCopy copy = new GraphCopy(view, at.seq(), vertices, (int) maxEdges);
        if (graph != null) {
            copy.addEdges(graph, vertices, positions(vertices, view.names().slots()));
        }
        return copy;
    }

    private static void requireRoom(long vertices, long edges, long maxBytes) {
        long bytes = VERTEX_BYTES * vertices + EDGE_BYTES * edges;
        if (bytes > maxBytes || edges > Integer.MAX_VALUE / 4) {
            throw new QueryException(
                    Reason.TOO_LARGE,
                    "this export needs " + (bytes >> 20) + " MiB of memory and may take " + (maxBytes >> 20)
                            + ": export one community or the memberships alone, or give Shoal a larger heap");
        }
    }

    public long seq() {
        return seq;
    }

    public boolean directed() {
        return directed;
    }

    public int vertexCount() {
        return names.length;
    }

    public String name(int vertex) {
        return names[vertex];
    }

    public long community(int vertex) {
        return communities[vertex];
    }

    public int edgeCount() {
        return weights.size();
    }

    public int source(int edge) {
        return ends.getInt(2 * edge);
    }

    public int target(int edge) {
        return ends.getInt(2 * edge + 1);
    }

    public double weight(int edge) {
        return weights.getDouble(edge);
    }

    private void addEdges(GraphEdges graph, int[] vertices, IntUnaryOperator positions) {
        for (int vertex : vertices) {
            int near = positions.applyAsInt(vertex);
            graph.forEachOwnEdge(vertex, (source, target, weight) -> {
                int far = positions.applyAsInt(target);
                if (far != VertexIndex.ABSENT) {
                    addEdge(near, far, weight);
                }
            });
        }
    }

    /** The members come first among the {@code positions}. */
    private void addOuterEdges(GraphEdges graph, int[] members, IntUnaryOperator positions) {
        for (int near = 0; near < members.length; near++) {
            for (int arc = 0; arc < graph.arcCount(members[near]); arc++) {
                int far = positions.applyAsInt(graph.neighbour(members[near], arc));
                if (far >= members.length) {
                    boolean incoming = graph.isIncoming(members[near], arc);
                    addEdge(incoming ? far : near, incoming ? near : far, graph.weight(members[near], arc));
                }
            }
        }
    }

    private void addEdge(int source, int target, double weight) {
        ends.add(source);
        ends.add(target);
        weights.add(weight);
    }

    /** Where each of the vertices stands among them: an array if they fill much of the graph, else a hash table. */
    private static IntUnaryOperator positions(int[] vertices, int slots) {
        if (vertices.length < slots / 4) {
            Int2IntOpenHashMap table = new Int2IntOpenHashMap(vertices.length);
            table.defaultReturnValue(VertexIndex.ABSENT);
            for (int position = 0; position < vertices.length; position++) {
                table.put(vertices[position], position);
            }
            return table;
        }
        int[] array = new int[slots];
        Arrays.fill(array, VertexIndex.ABSENT);
        for (int position = 0; position < vertices.length; position++) {
            array[vertices[position]] = position;
        }
        return vertex -> array[vertex];
    }
}
