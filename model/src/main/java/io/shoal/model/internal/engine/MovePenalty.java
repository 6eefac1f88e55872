package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.LiveGraph;

/**
 * The penalty for a move: what it must gain, in units of weight, before it is worth telling every consumer about.
 *
 * <p>One penalty for all would buy the most modularity per move, but would freeze light vertices beside heavy ones. So
 * the penalty is a share of the geometric mean of the vertex's degree and the mean degree. A vertex that is new, or has
 * moved in this batch already, costs nothing more to move.
 */
public final class MovePenalty {
    private static final double BASE_RATE = 0.023;

    /** A penalty is never more than this share of the vertex's degree. */
    private static final double MAX_DEGREE_SHARE = 0.4;

    /** The penalty reaches half its value at this many edges: in a small graph each move matters, and there are few. */
    private static final double HALF_RATE_EDGES = 500;

    private final LiveGraph graph;
    private final Labels labels;
    private final double stability;
    private double rate;

    MovePenalty(LiveGraph graph, Labels labels, double stability) {
        this.graph = graph;
        this.labels = labels;
        this.stability = stability;
    }

    /** What all penalties in a graph are proportional to. */
    public static double rate(double stability, double totalWeight, int vertices, long edges) {
        double maturity = edges / (edges + HALF_RATE_EDGES);
        return stability * BASE_RATE * maturity * Math.sqrt(2 * totalWeight / vertices);
    }

    public static double penalty(double rate, double degree) {
        return Math.min(rate * Math.sqrt(degree), MAX_DEGREE_SHARE * degree);
    }

    /** Sets the penalties for the graph as it now is. */
    void update() {
        rate = rate(stability, graph.totalWeight(), graph.names().size(), graph.edgeCount());
    }

    double[] of(int[] vertices) {
        double[] penalties = new double[vertices.length];
        for (int index = 0; index < vertices.length; index++) {
            penalties[index] = of(vertices[index]);
        }
        return penalties;
    }

    double of(int vertex) {
        return labels.before(vertex) == labels.of(vertex) ? penalty(rate, graph.degree(vertex)) : 0;
    }
}
