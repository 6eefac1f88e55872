package io.shoal.streams.internal;

import io.shoal.model.EdgeEvent;

/** An edge event, the name of the graph it belongs to, and the labels that came with it. */
public record GraphEvent(String graph, EdgeEvent event, EndLabels labels) {
    public static final String DEFAULT_GRAPH = "default";

    /** The time of an event that has none, and is to take the time at which it is sent. */
    public static final long UNTIMED = Long.MIN_VALUE;

    public GraphEvent(String graph, EdgeEvent event) {
        this(graph, event, EndLabels.NONE);
    }

    /** Another event of the same graph, between the same ends. */
    public GraphEvent with(EdgeEvent other) {
        return new GraphEvent(graph, other, labels);
    }

    public GraphEvent withoutLabels() {
        return labels.isEmpty() ? this : new GraphEvent(graph, event);
    }
}
