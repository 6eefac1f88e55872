package io.shoal.model.internal.graph;

import java.util.Arrays;

/**
 * The outgoing and incoming weight of vertices, blocks or communities. In an undirected graph both are the weighted
 * degree. The two lie side by side because they are always read together.
 */
public final class Volumes {
    private double[] values;

    public Volumes(int capacity) {
        values = new double[2 * capacity];
    }

    public double out(int index) {
        return values[2 * index];
    }

    public double in(int index) {
        return values[2 * index + 1];
    }

    /** Outgoing plus incoming. */
    public double both(int index) {
        return values[2 * index] + values[2 * index + 1];
    }

    public void add(int index, double out, double in) {
        values[2 * index] += out;
        values[2 * index + 1] += in;
    }

    public void add(int index, Volumes from, int fromIndex) {
        add(index, from.out(fromIndex), from.in(fromIndex));
    }

    public void subtract(int index, Volumes from, int fromIndex) {
        add(index, -from.out(fromIndex), -from.in(fromIndex));
    }

    /** Counts a change in the weight of an edge at both its ends. */
    public void addEdge(int source, int target, double weight, boolean directed) {
        double reverse = directed ? 0 : weight;
        add(source, weight, reverse);
        add(target, reverse, weight);
    }

    /** Changes nothing, but has the processor fetch both ends' volumes while it waits for their arcs. */
    void prefetch(int source, int target) {
        values[2 * source] += 0;
        values[2 * target] += 0;
    }

    public void clear(int index) {
        values[2 * index] = 0;
        values[2 * index + 1] = 0;
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    public void ensureCapacity(int capacity) {
        if (2 * capacity > values.length) {
            values = Arrays.copyOf(values, 2 * VertexArrays.VOLUMES.lengthFor(capacity));
        }
    }
}
