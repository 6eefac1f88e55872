package io.shoal.model;

/** What an {@link EdgeEvent} does. Removing what is not there changes nothing and is no error. */
public enum Operation {
    /** Adds the weight to the edge. */
    ADD,
    /** Replaces the edge's weight; 0 removes the edge. */
    SET,
    /** Removes the edge. */
    REMOVE,
    /** Removes every edge of the source. */
    REMOVE_VERTEX,
    /** Removes every edge. */
    REMOVE_GRAPH,
    /**
     * Takes the weight off the edge, and removes it at 0. With a window it undoes an event of the same weight and time
     * if there is one, and else takes from those that came last; outside the window it does nothing.
     * Without a window an unweighted graph keeps no weights, so any subtraction removes the edge.
     */
    SUBTRACT
}
