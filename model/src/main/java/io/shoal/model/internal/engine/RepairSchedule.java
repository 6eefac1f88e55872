package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.LiveGraph;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;

/**
 * Says which communities are due for repair, and how much repair a batch may do.
 *
 * <p>A community is due once a share of its volume has changed, so a repair's cost is spread over the changes that
 * called for it. All are due once the total weight has drifted, since that shifts the best size for a community. Those
 * that do not fit a batch's allowance wait in line for the next.
 */
public final class RepairSchedule {
    // The odd digits keep whole-number weights off the thresholds, where rounding would make scaled weights differ.
    public static final double CHANGED_SHARE = 0.20000002;
    public static final double DRIFT_FACTOR = 1.50000015;
    private static final double ARCS_PER_CHANGE = 64.0000064;
    private static final int ARCS_PER_BATCH = 4096;

    /** Marks a community that is in line; it stays so whatever is added. */
    private static final double DUE = Double.NEGATIVE_INFINITY;

    private final LiveGraph graph;
    private final ModularityTotals totals;
    private final IntArrayFIFOQueue line = new IntArrayFIFOQueue();
    private double[] changed = DoubleArrays.EMPTY_ARRAY;
    private double weightAtLastDrift;
    private double batchWeight;
    private long batchChanges;
    private double allowance;

    RepairSchedule(LiveGraph graph, ModularityTotals totals) {
        this.graph = graph;
        this.totals = totals;
        weightAtLastDrift = graph.totalWeight();
    }

    void edgeChanged(int sourceLabel, int targetLabel, double weight) {
        batchChanges++;
        batchWeight += weight;
        double volume = graph.directed() ? weight : 2 * weight;
        volumeChanged(sourceLabel, volume);
        volumeChanged(targetLabel, volume);
    }

    /** Counts volume, outgoing plus incoming, that a community has gained or lost. */
    void volumeChanged(int label, double volume) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] += volume;
        if (changed[label] > CHANGED_SHARE * totals.volumes().both(label)) {
            makeDue(label);
        }
    }

    /**
     * Takes a restored community to be this far, from 0 to 1, on its way to a repair. The true figure is not stored, and
     * starting all at 0 would let frequent restarts put repairs off for ever.
     */
    void resume(int label, double progress) {
        volumeChanged(label, progress * CHANGED_SHARE * totals.volumes().both(label));
    }

    void makeDue(int label) {
        changed = DoubleArrays.grow(changed, label + 1);
        if (changed[label] != DUE) {
            changed[label] = DUE;
            line.enqueue(label);
        }
    }

    /** Sets the allowance, once the batch's edges are in. A few heavy edges count as much as many light ones. */
    void startRepairs() {
        double total = graph.totalWeight();
        double changes = Math.max((double) batchChanges, graph.edgeCount() * Math.min(1, batchWeight / total));
        allowance = ARCS_PER_BATCH + ARCS_PER_CHANGE * changes;
        batchChanges = 0;
        batchWeight = 0;
        if (total > weightAtLastDrift * DRIFT_FACTOR || total < weightAtLastDrift / DRIFT_FACTOR) {
            weightAtLastDrift = total;
            Labels labels = totals.labels();
            for (int index = 0; index < labels.count(); index++) {
                makeDue(labels.labelAt(index));
            }
        }
    }

    /** How many communities are in line, or 0 if the allowance is spent. */
    int waiting() {
        return allowance > 0 ? line.size() : 0;
    }

    /** The first in line, which counts as repaired from now on. It may have emptied while it waited. */
    int next() {
        int label = line.dequeueInt();
        changed[label] = 0;
        return label;
    }

    void spend(int arcs) {
        allowance -= arcs;
    }
}
