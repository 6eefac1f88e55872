package io.shoal.model.internal.graph;

/**
 * A graph's edges, to read. Each edge is an <em>arc</em> at both its ends, and a self-loop is one arc. A vertex's arcs
 * are in no order, at the positions below {@link #arcCount}.
 */
public interface GraphEdges {
    boolean directed();

    long edgeCount();

    /** Every vertex, named or not, is below this. */
    int slots();

    /** The weight of a vertex's edges, whatever their direction. */
    double degree(int vertex);

    int arcCount(int vertex);

    int neighbour(int vertex, int position);

    double weight(int vertex, int position);

    /** Whether the edge comes in from the neighbour; never in an undirected graph. */
    boolean isIncoming(int vertex, int position);

    /** Visits a share of the edges at a vertex, such that over all vertices each edge is visited once. */
    void forEachOwnEdge(int vertex, EdgeVisitor visitor);
}
