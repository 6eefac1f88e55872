package io.shoal.model.internal.engine;

import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.GraphEdges;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/** The weight of each vertex's heaviest edge to another, and their sum: about what a spanning forest can hold. */
public final class HeaviestEdges {
    private final CompensatedSum sum = new CompensatedSum();
    private double[] weights = DoubleArrays.EMPTY_ARRAY;

    /** Reads all the vertex's arcs. */
    public static double find(GraphEdges graph, int vertex) {
        double heaviest = 0;
        for (int position = graph.arcCount(vertex) - 1; position >= 0; position--) {
            if (graph.neighbour(vertex, position) != vertex) {
                heaviest = Math.max(heaviest, graph.weight(vertex, position));
            }
        }
        return heaviest;
    }

    public double of(int vertex) {
        return vertex < weights.length ? weights[vertex] : 0;
    }

    public void set(int vertex, double weight) {
        weights = DoubleArrays.grow(weights, vertex + 1);
        sum.add(-weights[vertex]);
        sum.add(weight);
        weights[vertex] = weight;
    }

    /**
     * Notes the weight that an edge of the vertex has now. One that has become lighter counts until the next {@link
     * #set}.
     */
    void offer(int vertex, double weight) {
        if (weight > of(vertex)) {
            set(vertex, weight);
        }
    }

    public double sum() {
        return sum.value();
    }
}
