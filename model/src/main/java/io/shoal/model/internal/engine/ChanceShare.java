package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The share of the weight that chance would put within communities: the sum of each one's outgoing times its incoming
 * share. It is a running sum, so a batch pays only for the communities whose volume it has changed.
 */
public final class ChanceShare {
    private final Labels labels;
    private final Volumes volumes;
    private final CompensatedSum sum = new CompensatedSum();
    private final IntArrayList staleLabels = new IntArrayList();
    private boolean[] stale = BooleanArrays.EMPTY_ARRAY;

    /** By label, in units that keep a product from overflowing or vanishing. */
    private double[] products = DoubleArrays.EMPTY_ARRAY;

    private double unit;

    /** @param volumes by label */
    public ChanceShare(Labels labels, Volumes volumes) {
        this.labels = labels;
        this.volumes = volumes;
    }

    public void volumeChanged(int label) {
        stale = BooleanArrays.grow(stale, label + 1);
        if (!stale[label]) {
            stale[label] = true;
            staleLabels.add(label);
        }
    }

    /** Sums all communities afresh the next time, and so drops the rounding error of greater volumes. */
    void startOver() {
        unit = 0;
    }

    /** Takes the outgoing volume of all communities, which must be above 0. */
    public double of(double totalVolume) {
        if (CompensatedSum.dwarfs(totalVolume, unit) || CompensatedSum.dwarfs(unit, totalVolume) || unit == 0) {
            unit = totalVolume;
            sum.clear();
            Arrays.fill(products, 0);
            for (int index = 0; index < labels.count(); index++) {
                volumeChanged(labels.labelAt(index));
            }
        }
        products = DoubleArrays.grow(products, labels.limit());
        staleLabels.forEach((int label) -> {
            sum.add(-products[label]);
            products[label] = labels.size(label) == 0 ? 0 : (volumes.out(label) / unit) * (volumes.in(label) / unit);
            sum.add(products[label]);
            stale[label] = false;
        });
        staleLabels.clear();
        double units = totalVolume / unit;
        return sum.value() / (units * units);
    }
}
