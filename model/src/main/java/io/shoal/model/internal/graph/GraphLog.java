package io.shoal.model.internal.graph;

/** Receives the facts from which a {@link LiveGraph} can be rebuilt. Expiry is not among them: it follows from time. */
public interface GraphLog {
    GraphLog NONE = new GraphLog() {};

    default void named(int vertex, String name) {}

    /** The edge now has this weight. With a window it is always 0, and cancels the edge's contributions. */
    default void weightSet(int source, int target, double weight) {}

    /** With a window: this weight counts towards the edge until its time expires. */
    default void contributed(int source, int target, double weight, long time) {}

    /** With a window: the edge's latest contribution of this weight and time now counts for the rest alone. */
    default void lowered(int source, int target, double weight, long time, double rest) {}
}
