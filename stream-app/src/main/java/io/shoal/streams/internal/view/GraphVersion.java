package io.shoal.streams.internal.view;

import io.shoal.model.Change;

/** The end of a batch: what its {@code batch} event says, and whether the graph is listed after it. */
public record GraphVersion(String graph, long seq, long time, Change.Batch summary, boolean listed) {}
