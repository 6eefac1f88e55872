package io.shoal.model.internal.engine;

/**
 * What an engine knows of its edges at the end of a batch.
 *
 * @param changedShare the share of the weight, up to 1, that the batch added or removed
 */
public record BatchTotals(long edges, double weight, double modularity, double changedShare) {}
