package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * Finds the best resolution for most of the vertices. Chance goes by volume squared, so one heavy edge or one dense
 * block would otherwise choose for all. A few <em>outsized</em> communities are therefore left out of the fit, as if
 * nothing joined them to the rest. The cap on the null model keeps them whole.
 *
 * @param volumes by label
 * @param arcCounts by vertex
 * @param heaviestEdges by vertex
 */
public record Bulk(Labels labels, Volumes volumes, IntUnaryOperator arcCounts, IntToDoubleFunction heaviestEdges) {
    private static final int MAX_OUTSIZED = 32;

    /** An outsized community has this many times the volume that is typical of the rest. */
    private static final double OUTSIZED_FACTOR = 8;

    /** Less than this share of the weight is lost in the rounding of the totals. */
    private static final double MIN_SHARE = 1e-6;

    /** Takes time that follows the number of communities, and the members of the outsized ones. */
    public double bestResolution(PartitionFit whole, double totalWeight) {
        int[] heaviest = heaviestLabels();
        double totalVolume = 0;
        for (int index = 0; index < labels.count(); index++) {
            totalVolume += volumes.both(labels.labelAt(index));
        }
        int outsized = 0;
        double outsizedShare = 0;
        double chanceShare = 0;
        double share = 0;
        double chanceOfRest = whole.chanceShare();
        int vertices = 0;
        for (int rank = 0; rank < heaviest.length; rank++) {
            int label = heaviest[rank];
            double own = volumes.both(label) / totalVolume;
            share += own;
            chanceOfRest -= (2 * volumes.out(label) / totalVolume) * (2 * volumes.in(label) / totalVolume);
            vertices += labels.size(label);
            if (2L * vertices >= whole.vertices() || 1 - share < MIN_SHARE) {
                break;
            }
            if (own > OUTSIZED_FACTOR * chanceOfRest / (1 - share)) {
                outsized = rank + 1;
                outsizedShare = share;
                chanceShare = chanceOfRest;
            }
        }
        if (outsized == 0) {
            return whole.bestResolution();
        }
        PartitionFit bulk = without(Arrays.copyOf(heaviest, outsized), outsizedShare, chanceShare, whole, totalWeight);
        return Math.max(whole.bestResolution(), bulk.bestResolution() / (1 - outsizedShare));
    }

    private PartitionFit without(
            int[] outsized, double share, double chanceOfRest, PartitionFit whole, double totalWeight) {
        int vertices = whole.vertices();
        double links = whole.innerLinks();
        double heaviestShare = whole.heaviestShare();
        for (int label : outsized) {
            vertices -= labels.size(label);
            for (int index = 0; index < labels.size(label); index++) {
                int member = labels.members(label)[index];
                links -= arcCounts.applyAsInt(member) / 2.0;
                heaviestShare -= heaviestEdges.applyAsDouble(member) / totalWeight;
            }
        }
        double rest = 1 - share;
        return new PartitionFit(
                vertices,
                whole.communities() - outsized.length,
                (whole.innerShare() - share) / rest,
                chanceOfRest / (rest * rest),
                links,
                heaviestShare / rest);
    }

    /** By volume, the greatest first. */
    private int[] heaviestLabels() {
        IntHeapPriorityQueue kept =
                new IntHeapPriorityQueue((first, second) -> Double.compare(volumes.both(first), volumes.both(second)));
        for (int index = 0; index < labels.count(); index++) {
            int label = labels.labelAt(index);
            if (labels.size(label) > 0
                    && (kept.size() < MAX_OUTSIZED || volumes.both(label) > volumes.both(kept.firstInt()))) {
                kept.enqueue(label);
                if (kept.size() > MAX_OUTSIZED) {
                    kept.dequeueInt();
                }
            }
        }
        int[] heaviest = new int[kept.size()];
        for (int rank = heaviest.length - 1; rank >= 0; rank--) {
            heaviest[rank] = kept.dequeueInt();
        }
        return heaviest;
    }
}
