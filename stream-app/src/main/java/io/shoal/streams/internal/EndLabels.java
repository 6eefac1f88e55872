package io.shoal.streams.internal;

/** The names to show for the two ends of an edge. An end that has none has the empty one. */
public record EndLabels(String source, String target) {
    public static final EndLabels NONE = new EndLabels("", "");

    public boolean isEmpty() {
        return source.isEmpty() && target.isEmpty();
    }
}
