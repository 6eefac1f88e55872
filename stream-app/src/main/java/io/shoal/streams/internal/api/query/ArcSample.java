package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.GraphEdges;
import it.unimi.dsi.fastutil.HashCommon;
import java.util.Arrays;
import java.util.function.IntUnaryOperator;

/**
 * The arcs of some vertices: all of them if they are few, else about a budget of them, with weights scaled up so that
 * sums over them are unbiased. What is taken of one vertex does not depend on the arcs of another, so a graph that has
 * changed a little gives nearly the same sample, and an estimate does not flicker.
 */
final class ArcSample {
    static final int BUDGET = 400_000;

    private final GraphEdges graph;
    private final IntUnaryOperator vertexAt;
    private final int vertices;
    private final long arcs;
    private final int stride;

    private ArcSample(GraphEdges graph, IntUnaryOperator vertexAt, int vertices, long arcs, int budget) {
        this.graph = graph;
        this.vertexAt = vertexAt;
        this.vertices = vertices;
        this.arcs = arcs;
        stride = (int) Math.max(1, (arcs + budget - 1) / budget);
    }

    static ArcSample of(GraphEdges graph, int[] vertices) {
        long arcs = Arrays.stream(vertices).mapToLong(graph::arcCount).sum();
        return new ArcSample(graph, index -> vertices[index], vertices.length, arcs, BUDGET);
    }

    /** Of a vertex that is not in the sample it reads one int, in array order. */
    static ArcSample ofAll(GraphEdges graph, int budget) {
        return new ArcSample(graph, slot -> slot, graph.slots(), 2 * graph.edgeCount(), budget);
    }

    /** All the arcs, sampled or not. */
    long count() {
        return arcs;
    }

    boolean isPartial() {
        return stride > 1;
    }

    /** An edge between two of the vertices comes once from each end, and a self-loop once at twice its weight. */
    void forEach(Visitor visitor) {
        for (int index = 0; index < vertices; index++) {
            int vertex = vertexAt.applyAsInt(index);
            int count = graph.arcCount(vertex);
            for (int start = 0; start < count; start += stride) {
                int position = start + offset(vertex, start);
                if (position < count) {
                    int neighbour = graph.neighbour(vertex, position);
                    double weight = graph.weight(vertex, position) * stride;
                    visitor.visit(vertex, neighbour, neighbour == vertex ? 2 * weight : weight);
                }
            }
        }
    }

    /** Which arc of a stride is taken. It varies, or it could fall in with a pattern in the graph. */
    private int offset(int vertex, int start) {
        return stride == 1 ? 0 : Math.floorMod(HashCommon.murmurHash3(((long) vertex << 32) | start), stride);
    }

    @FunctionalInterface
    interface Visitor {
        void visit(int vertex, int neighbour, double weight);
    }
}
