package io.shoal.streams.internal.api.query;

import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.LiveGraph;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;

/**
 * The links of some vertices: all of them if they are few, else about {@link #BUDGET}, with weights scaled up so that
 * sums over them are unbiased. The same graph gives the same sample, so an estimate does not flicker.
 */
final class LinkSample {
    static final int BUDGET = 400_000;

    private final Adjacency adjacency;
    private final IntUnaryOperator vertexAt;
    private final int vertices;
    private final long links;

    private LinkSample(Adjacency adjacency, IntUnaryOperator vertexAt, int vertices, long links) {
        this.adjacency = adjacency;
        this.vertexAt = vertexAt;
        this.vertices = vertices;
        this.links = links;
    }

    static LinkSample of(LiveGraph graph, int[] vertices) {
        long links =
                Arrays.stream(vertices).mapToLong(graph.adjacency()::linkCount).sum();
        return new LinkSample(graph.adjacency(), index -> vertices[index], vertices.length, links);
    }

    /** Of a vertex that is not in the sample it reads one int, in array order. */
    static LinkSample ofAll(LiveGraph graph) {
        return new LinkSample(graph.adjacency(), slot -> slot, graph.slots(), 2 * graph.edgeCount());
    }

    /** All the links, sampled or not. */
    long count() {
        return links;
    }

    boolean isPartial() {
        return links > BUDGET;
    }

    /** An edge between two of the vertices comes once from each end, and a self-loop once at twice its weight. */
    void forEach(Visitor visitor) {
        int stride = (int) Math.max(1, (links + BUDGET - 1) / BUDGET);
        SplittableRandom random = new SplittableRandom(1);
        int position = 0;
        for (int index = 0; index < vertices; index++) {
            int vertex = vertexAt.applyAsInt(index);
            int count = adjacency.linkCount(vertex);
            // The step varies, or it could fall in with a pattern in the graph.
            for (; position < count; position += stride == 1 ? 1 : random.nextInt(1, 2 * stride)) {
                int neighbour = Adjacency.neighbour(adjacency.links(vertex)[position]);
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
