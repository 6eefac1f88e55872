package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.LiveGraph;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * The arcs of some vertices: all of them if they are few, else about {@link #BUDGET}, with weights scaled up so that
 * sums over them are unbiased. The same graph gives the same sample, so an estimate does not flicker.
 */
final class ArcSample {
    static final int BUDGET = 400_000;

    private final Adjacency adjacency;
    private final IntUnaryOperator vertexAt;
    private final int vertices;
    private final long arcs;

    private ArcSample(Adjacency adjacency, IntUnaryOperator vertexAt, int vertices, long arcs) {
        this.adjacency = adjacency;
        this.vertexAt = vertexAt;
        this.vertices = vertices;
        this.arcs = arcs;
    }

    static ArcSample of(LiveGraph graph, int[] vertices) {
        long arcs =
                Arrays.stream(vertices).mapToLong(graph.adjacency()::arcCount).sum();
        return new ArcSample(graph.adjacency(), index -> vertices[index], vertices.length, arcs);
    }

    /** Of a vertex that is not in the sample it reads one int, in array order. */
    static ArcSample ofAll(LiveGraph graph) {
        return new ArcSample(graph.adjacency(), slot -> slot, graph.slots(), 2 * graph.edgeCount());
    }

    /** All the arcs, sampled or not. */
    long count() {
        return arcs;
    }

    boolean isPartial() {
        return arcs > BUDGET;
    }

    /** An edge between two of the vertices comes once from each end, and a self-loop once at twice its weight. */
    void forEach(Visitor visitor) {
        int stride = (int) Math.max(1, (arcs + BUDGET - 1) / BUDGET);
        SplittableRandom random = new SplittableRandom(1);
        int position = 0;
        for (int index = 0; index < vertices; index++) {
            int vertex = vertexAt.applyAsInt(index);
            int count = adjacency.arcCount(vertex);
            // The step varies, or it could fall in with a pattern in the graph.
            for (; position < count; position += stride == 1 ? 1 : random.nextInt(1, 2 * stride)) {
                int neighbour = Adjacency.neighbour(adjacency.arcs(vertex)[position]);
                double weight = Adjacency.weightAt(adjacency.weights(vertex), position) * stride;
                visitor.visit(vertex, neighbour, neighbour == vertex ? 2 * weight : weight);
            }
            position -= count;
        }
    }

    @FunctionalInterface
    interface Visitor {
        void visit(int vertex, int neighbour, double weight);
    }
}
