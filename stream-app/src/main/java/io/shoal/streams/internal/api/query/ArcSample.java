package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.GraphEdges;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * The arcs of some vertices: all of them if they are few, else about {@link #BUDGET}, with weights scaled up so that
 * sums over them are unbiased. The same graph gives the same sample, so an estimate does not flicker.
 */
final class ArcSample {
    static final int BUDGET = 400_000;

    private final GraphEdges graph;
    private final IntUnaryOperator vertexAt;
    private final int vertices;
    private final long arcs;

    private ArcSample(GraphEdges graph, IntUnaryOperator vertexAt, int vertices, long arcs) {
        this.graph = graph;
        this.vertexAt = vertexAt;
        this.vertices = vertices;
        this.arcs = arcs;
    }

    static ArcSample of(GraphEdges graph, int[] vertices) {
        long arcs = Arrays.stream(vertices).mapToLong(graph::arcCount).sum();
        return new ArcSample(graph, index -> vertices[index], vertices.length, arcs);
    }

    /** Of a vertex that is not in the sample it reads one int, in array order. */
    static ArcSample ofAll(GraphEdges graph) {
        return new ArcSample(graph, slot -> slot, graph.slots(), 2 * graph.edgeCount());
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
            int count = graph.arcCount(vertex);
            // The step varies, or it could fall in with a pattern in the graph.
            for (; position < count; position += stride == 1 ? 1 : random.nextInt(1, 2 * stride)) {
                int neighbour = graph.neighbour(vertex, position);
                double weight = graph.weight(vertex, position) * stride;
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
