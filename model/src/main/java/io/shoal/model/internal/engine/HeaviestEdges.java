package io.shoal.model.internal.engine;

import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.GraphEdges;
import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;

/** The weight of each vertex's heaviest edge to another, and their sum: about what a spanning forest can hold. */
public final class HeaviestEdges {
    private final CompensatedSum sum = new CompensatedSum();

    private double[] weights = DoubleArrays.EMPTY_ARRAY;
    private boolean[] lightened = BooleanArrays.EMPTY_ARRAY;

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

    /** Of all the vertices of a graph. */
    static HeaviestEdges of(GraphEdges graph) {
        HeaviestEdges all = new HeaviestEdges();
        for (int vertex = 0; vertex < graph.slots(); vertex++) {
            all.set(vertex, find(graph, vertex));
        }
        return all;
    }

    public double weightAt(int vertex) {
        return vertex < weights.length ? weights[vertex] : 0;
    }

    public void set(int vertex, double weight) {
        weights = DoubleArrays.grow(weights, vertex + 1);
        sum.add(-weights[vertex]);
        sum.add(weight);
        weights[vertex] = weight;
    }

    /** Notes a change in an edge of the vertex. One that has become lighter counts until the next {@link #refresh}. */
    void edgeChanged(int vertex, double before, double after) {
        if (after > weightAt(vertex)) {
            set(vertex, after);
        } else if (after < before) {
            lightened = BooleanArrays.grow(lightened, vertex + 1);
            lightened[vertex] = true;
        }
    }

    void refresh(GraphEdges graph, int vertex) {
        if (vertex < lightened.length && lightened[vertex]) {
            lightened[vertex] = false;
            set(vertex, find(graph, vertex));
        }
    }

    public double sum() {
        return sum.value();
    }
}
