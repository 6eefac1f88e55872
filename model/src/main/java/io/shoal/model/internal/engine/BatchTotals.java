package io.shoal.model.internal.engine;

import io.shoal.model.internal.state.Scale;

/**
 * What an engine knows of its edges at the end of a batch.
 * @param hidesGroups see {@link ResolutionTuner#hidesGroups}
 * @param changedShare the share of the weight, up to 1, that the batch added or removed
 */
public record BatchTotals(
        long edges, double weight, PartitionFit fit, Scale scale, boolean hidesGroups, double changedShare) {}
