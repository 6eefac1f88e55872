package io.shoal.model;

import java.nio.charset.StandardCharsets;
import java.util.Objects;

/**
 * One change to a graph. An event that exists is valid: the constructor refuses any other.
 *
 * @param operation what to do
 * @param source a vertex id of 1 to {@value #MAX_ID_BYTES} bytes of UTF-8; empty for {@link Operation#REMOVE_GRAPH}
 * @param target the other vertex id; empty for {@link Operation#REMOVE_VERTEX} and {@link Operation#REMOVE_GRAPH}
 * @param weight from 0 to {@value #MAX_WEIGHT}; removals ignore it
 * @param time when it happened, in epoch milliseconds
 */
public record EdgeEvent(Operation operation, String source, String target, double weight, long time) {
    /** The longest vertex id, in bytes of UTF-8. */
    public static final int MAX_ID_BYTES = 1024;

    /** The greatest weight of one event. */
    public static final double MAX_WEIGHT = 1e100;

    /**
     * Checks the event.
     *
     * @throws IllegalArgumentException if an id or the weight breaks the rules above
     */
    public EdgeEvent {
        Objects.requireNonNull(operation, "operation");
        source = operation == Operation.REMOVE_GRAPH ? "" : checkedId("source", source);
        target = operation == Operation.REMOVE_GRAPH || operation == Operation.REMOVE_VERTEX
                ? ""
                : checkedId("target", target);
        if (!(weight >= 0 && weight <= MAX_WEIGHT)) {
            throw new IllegalArgumentException("weight must be from 0 to 1e100, but is " + weight);
        }
    }

    /** Adds weight 1 to an edge, at time 0. */
    public static EdgeEvent add(String source, String target) {
        return add(source, target, 1);
    }

    /** Adds a weight to an edge, at time 0. */
    public static EdgeEvent add(String source, String target, double weight) {
        return new EdgeEvent(Operation.ADD, source, target, weight, 0);
    }

    /** Replaces an edge's weight, at time 0. */
    public static EdgeEvent set(String source, String target, double weight) {
        return new EdgeEvent(Operation.SET, source, target, weight, 0);
    }

    /** Takes a weight off an edge, at time 0. */
    public static EdgeEvent subtract(String source, String target, double weight) {
        return new EdgeEvent(Operation.SUBTRACT, source, target, weight, 0);
    }

    /** Removes an edge, at time 0. */
    public static EdgeEvent remove(String source, String target) {
        return new EdgeEvent(Operation.REMOVE, source, target, 1, 0);
    }

    /** Removes every edge of a vertex, at time 0. */
    public static EdgeEvent removeVertex(String vertex) {
        return new EdgeEvent(Operation.REMOVE_VERTEX, vertex, "", 1, 0);
    }

    /** Removes every edge, at time 0. */
    public static EdgeEvent removeGraph() {
        return new EdgeEvent(Operation.REMOVE_GRAPH, "", "", 1, 0);
    }

    /** The same event at another time, in epoch milliseconds. */
    public EdgeEvent at(long epochMillis) {
        return new EdgeEvent(operation, source, target, weight, epochMillis);
    }

    private static String checkedId(String field, String id) {
        if (id.isEmpty()) {
            throw new IllegalArgumentException(field + " must not be empty");
        }
        for (int index = 0; index < id.length(); index++) {
            // Half a surrogate pair has no UTF-8 form, so it could not be kept exactly.
            if (Character.isSurrogate(id.charAt(index)) && Character.isBmpCodePoint(id.codePointAt(index++))) {
                throw new IllegalArgumentException(field + " is not valid Unicode: it holds half a surrogate pair");
            }
        }
        // A char takes at most three bytes, so short ids need no encoding to be measured.
        if (id.length() > MAX_ID_BYTES / 3) {
            int bytes = id.getBytes(StandardCharsets.UTF_8).length;
            if (bytes > MAX_ID_BYTES) {
                throw new IllegalArgumentException(field + " must be at most 1,024 bytes, but has " + bytes);
            }
        }
        return id;
    }
}
