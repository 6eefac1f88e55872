package io.shoal.model.internal.graph;

/**
 * The groups of arrays that are indexed by vertex, and the lengths that each takes as a graph grows.
 *
 * <p>Each grows by half, as usual, but at other sizes than the rest. Otherwise one batch would copy them all.
 */
public enum VertexArrays {
    ARCS,
    WEIGHTS,
    VOLUMES,
    LABELS,
    MARGINS,
    FOREST,
    RENEWALS,
    STAYS;

    private static final double GROWTH = 1.5;
    private static final int GROUPS = values().length;

    /** The group's least length that holds so many vertices. */
    @SuppressWarnings("EnumOrdinal") // Any order will do, and no result depends on it.
    public int lengthFor(int vertices) {
        double length = Math.pow(GROWTH, (double) ordinal() / GROUPS);
        while ((int) length < vertices) {
            length *= GROWTH;
        }
        return (int) length;
    }
}
