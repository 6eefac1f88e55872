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
import java.util.Arrays;
import java.util.OptionalLong;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/** A graph or one community as a batch left it, to be written out at a client's own speed. Vertices count from 0. */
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
        VertexIndex index = view.names();
        int[] vertices = community.isPresent()
                ? CommunityQueries.members(view, at, community.getAsLong())
                : IntStream.range(0, index.slots()).filter(view::has).toArray();
        GraphEdges graph = withEdges ? VertexQueries.edgesOf(view) : null;
        long maxEdges = 0;
        if (graph != null) {
            // An edge is two arcs, but a self-loop is one.
            long arcs = Arrays.stream(vertices).mapToLong(graph::arcCount).sum();
            maxEdges = Math.min(at.summary().edges(), (arcs + vertices.length) / 2);
        }
        long bytes = (long) VERTEX_BYTES * vertices.length + EDGE_BYTES * maxEdges;
        if (bytes > maxBytes || maxEdges > Integer.MAX_VALUE / 4) {
            throw new QueryException(
                    Reason.TOO_LARGE,
                    "this export needs " + (bytes >> 20) + " MiB of memory and may take " + (maxBytes >> 20)
                            + ": export one community or the memberships alone, or give Shoal a larger heap");
        }
        GraphCopy copy = new GraphCopy(view, at.seq(), vertices, (int) maxEdges);
        if (graph != null) {
            copy.addEdges(graph, vertices, positions(vertices, index.slots()));
        }
        return copy;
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
                    ends.add(near);
                    ends.add(far);
                    weights.add(weight);
                }
            });
        }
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
