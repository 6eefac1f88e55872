package io.shoal.streams.internal;

import io.shoal.model.EdgeEvent;

/** An edge event and the name of the graph it belongs to. */
public record GraphEvent(String graph, EdgeEvent event) {
    public static final String DEFAULT_GRAPH = "default";

    /** The time of an event that has none, and is to take the time at which it is sent. */
    public static final long UNTIMED = Long.MIN_VALUE;
}
