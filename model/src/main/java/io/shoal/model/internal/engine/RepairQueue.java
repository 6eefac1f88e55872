package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;

/**
 * The communities that are due for repair, longest waiting first, in either engine.
 *
 * <p>A community is due once a share of its volume has changed, so a repair's cost is spread over the changes that
 * called for it. Where a few heavy changes did that, it waits for the {@link RepairReserve}. All are due after a {@link WeightDrift}.
 */
public final class RepairQueue {
    /** A repair can make others due, as when two halves merge; a batch passes over the queue this many times. */
    public static final int PASSES = 2;

    // The odd digits keep whole-number weights off the thresholds, where rounding would make scaled weights differ.
    static final double CHANGED_SHARE = 0.20000002;
    private static final double ARCS_PER_CHANGE = 64.0000064;

    /** Marks a community that is queued, or waits for the reserve; it stays so whatever is added. */
    private static final double DUE = Double.NEGATIVE_INFINITY;

    private final Labels labels;
    private final Volumes volumes;
    private final RenewedVertices renewed;
    private final IntUnaryOperator arcCounts;
    private final WeightDrift drift;
    private final RepairReserve reserve = new RepairReserve(this::makeDue);
    private final int volumePerWeight;
    private final IntLinkedOpenHashSet queue = new IntLinkedOpenHashSet();
    private double[] changed = DoubleArrays.EMPTY_ARRAY;
    private int leftToRescale;
    private boolean paused;

    /**
     * Starts with no community due.
     *
     * @param volumes by label; the caller keeps them current
     * @param degrees by vertex
     * @param arcCounts by vertex
     * @param totalWeight what drift is first measured from
     */
    public RepairQueue(
            Labels labels,
            Volumes volumes,
            IntToDoubleFunction degrees,
            IntUnaryOperator arcCounts,
            boolean directed,
            double totalWeight) {
        renewed = new RenewedVertices(labels, degrees);
        this.labels = labels;
        this.volumes = volumes;
        volumePerWeight = directed ? 1 : 2;
        this.arcCounts = arcCounts;
        drift = new WeightDrift(totalWeight);
    }

    /** How many arcs the repairs of a batch may read: a base, and more for each change in the batch. */
    public static double allowance(int baseArcs, double changes) {
        return baseArcs + ARCS_PER_CHANGE * changes;
    }

    /** Counts weight that so many arcs of a member have gained or lost. */
    public void weightChanged(int label, double weight, int arcs) {
        volumeChanged(label, volumePerWeight * weight, arcs);
    }

    /** The parts of communities that are due by themselves. */
    public RenewedVertices renewed() {
        return renewed;
    }

    /** Counts volume, outgoing plus incoming, that a community has gained or lost on so many arcs. */
    public void volumeChanged(int label, double volume, int arcs) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] += volume;
        reserve.arcsChanged(label, arcs);
        if (changed[label] > CHANGED_SHARE * volumes.both(label)) {
            changed[label] = DUE;
            reserve.request(label, arcsOf(label));
        }
    }

    /** Takes time that follows the members. */
    public long arcsOf(int label) {
        int[] members = labels.members(label);
        long arcs = 0;
        for (int index = labels.size(label) - 1; index >= 0; index--) {
            arcs += arcCounts.applyAsInt(members[index]);
        }
        return arcs;
    }

    /** Call once a batch, when its edges are in, with the count of its changes. */
    public void followGraph(double totalWeight, long edges, long changes) {
        reserve.refill(edges, changes);
        WeightDrift.Response response = drift.follow(totalWeight, edges, changes);
        paused = response == WeightDrift.Response.PAUSE;
        if (response == WeightDrift.Response.REPAIR_ALL) {
            makeAllDue(0);
        }
    }

    /** Whether this batch must leave the due communities and the resolution alone, as the total weight swings. */
    public boolean isPaused() {
        return paused;
    }

    /** Makes every community due, because the resolution has changed. */
    void startRescaling() {
        makeAllDue(0);
        leftToRescale = queue.size();
    }

    /**
     * Goes on after a restart, with so many repairs left. Which communities those were is not stored, so all are due,
     * in an order that differs with each restart.
     */
    void resumeRescaling(int left) {
        makeAllDue(new SplittableRandom(left).nextInt(Math.max(1, labels.count())));
        leftToRescale = Math.min(left, queue.size());
    }

    /** How many repairs it will take until the last change of resolution has reached every community. */
    int leftToRescale() {
        return leftToRescale;
    }

    private void makeAllDue(int first) {
        for (int index = 0; index < labels.count(); index++) {
            makeDue(labels.labelAt((first + index) % labels.count()));
        }
    }

    public void makeDue(int label) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] = DUE;
        reserve.forget(label);
        queue.add(label);
    }

    /** The due communities that still have members. They stay due until they are {@link #repaired}. */
    public IntList due() {
        IntList due = new IntArrayList(queue);
        due.removeIf(label -> labels.size(label) == 0 && repaired(label));
        return due;
    }

    /** Returns whether it was due. */
    public boolean repaired(int label) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] = 0;
        reserve.forget(label);
        renewed.repaired(label);
        boolean due = queue.remove(label);
        if (due && leftToRescale > 0) {
            leftToRescale--;
        }
        return due;
    }

    /**
     * Takes a restored community to be this far, from 0 to 1, on its way to a repair. The true figure is not stored,
     * and starting all at 0 would let frequent restarts put repairs off for ever.
     */
    void resume(int label, double progress) {
        volumeChanged(label, progress * CHANGED_SHARE * volumes.both(label), 0);
    }

    int size() {
        return queue.size();
    }

    /** The first in the queue, which counts as repaired from now on. It may have emptied while it waited. */
    int next() {
        int label = queue.firstInt();
        repaired(label);
        return label;
    }
}
