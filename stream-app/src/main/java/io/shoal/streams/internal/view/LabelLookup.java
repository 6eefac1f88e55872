package io.shoal.streams.internal.view;

/** The labels of one graph's vertices. Any thread may ask. */
@FunctionalInterface
public interface LabelLookup {
    LabelLookup NONE = vertex -> "";

    /** Empty if it has none. */
    String labelOf(String vertex);
}
