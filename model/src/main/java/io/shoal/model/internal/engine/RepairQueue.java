package io.shoal.model.internal.engine;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Volumes;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.function.IntToDoubleFunction;

/**
 * The communities that are due for repair, longest waiting first, in either engine.
 *
 * <p>A community is due once a share of its volume has changed, so a repair's cost is spread over the changes that
 * called for it. All are due when {@link PastPasses} finds that the total weight calls for it.
 */
public final class RepairQueue {
    /** A repair can make others due, as when two halves merge; a batch passes over the queue this many times. */
    public static final int PASSES = 2;

    // The odd digits keep whole-number weights off the thresholds, where rounding would make scaled weights differ.
    static final double CHANGED_SHARE = 0.20000002;
    private static final double ARCS_PER_CHANGE = 64.0000064;

    /** Marks a community that is queued; it stays so whatever is added. */
    private static final double DUE = Double.NEGATIVE_INFINITY;

    private final Labels labels;
    private final Volumes volumes;
    private final RenewedVertices renewed;
    private final PastPasses pastPasses;
    private final int volumePerWeight;
    private final IntLinkedOpenHashSet queue = new IntLinkedOpenHashSet();
    private double[] changed = DoubleArrays.EMPTY_ARRAY;
    private int leftInPass;
    private int leftToRescale;
    private boolean rescaling;

    /** The repairs of a pass or a change of resolution that have left the queue, but take more batches. */
    private int underWay;

    /**
     * Starts with no community due.
     *
     * @param volumes by label; the caller keeps them current
     * @param degrees by vertex
     * @param innerWeight the weight inside communities
     * @param totalWeight what drift is first measured from
     */
    public RepairQueue(
            Labels labels,
            Volumes volumes,
            IntToDoubleFunction degrees,
            DoubleSupplier innerWeight,
            GraphSettings settings,
            double totalWeight) {
        renewed = new RenewedVertices(labels, degrees);
        this.labels = labels;
        this.volumes = volumes;
        volumePerWeight = settings.directed() ? 1 : 2;
        pastPasses = new PastPasses(labels, volumes, innerWeight, settings, totalWeight);
    }

    /** How many arcs the repairs of a batch may read: a base, and more for each change in the batch. */
    public static double allowance(int baseArcs, double changes) {
        return baseArcs + ARCS_PER_CHANGE * changes;
    }

    /** Counts weight that the edges of a member have gained or lost. */
    public void weightChanged(int label, double weight) {
        volumeChanged(label, volumePerWeight * weight);
    }

    /** The parts of communities that are due by themselves. */
    public RenewedVertices renewed() {
        return renewed;
    }

    /** Counts volume, outgoing plus incoming, that a community has gained or lost. */
    public void volumeChanged(int label, double volume) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] += volume;
        if (changed[label] > CHANGED_SHARE * volumes.both(label)) {
            makeDue(label);
        }
    }

    /** Call once a batch, when its edges are in, with the count of its changes. */
    public void followTotalWeight(double total, long edges, long changes) {
        if (pastPasses.follow(total, edges, changes, leftInPass + underWay == 0)) {
            makeAllDue(0);
            leftInPass = queue.size();
        }
    }

    /** Makes every community due, because the resolution has changed. */
    void startRescaling() {
        makeAllDue(0);
        leftToRescale = queue.size();
        rescaling = true;
    }

    /**
     * Goes on after a restart, with so many repairs left. Which communities those were is not stored, so all are due,
     * in an order that differs with each restart.
     */
    void resumeRescaling(int left) {
        makeAllDue(new SplittableRandom(left).nextInt(Math.max(1, labels.count())));
        leftToRescale = Math.min(left, queue.size());
        rescaling = true;
    }

    /** How many repairs it will take until the last change of resolution has reached every community. */
    int leftToRescale() {
        return leftToRescale + (rescaling ? underWay : 0);
    }

    /** Whether the {@link #next} community is due because all are. */
    boolean isInPass() {
        return leftInPass > 0 || leftToRescale > 0;
    }

    /** Takes how many of the communities that left the queue {@linkplain #isInPass in a pass} are not yet repaired. */
    void setUnderWay(int repairs) {
        underWay = repairs;
        rescaling = leftToRescale() > 0;
    }

    private void makeAllDue(int first) {
        for (int index = 0; index < labels.count(); index++) {
            makeDue(labels.labelAt((first + index) % labels.count()));
        }
    }

    public void makeDue(int label) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] = DUE;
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
        renewed.repaired(label);
        boolean due = queue.remove(label);
        if (due && leftToRescale > 0) {
            leftToRescale--;
        }
        if (due && leftInPass > 0) {
            leftInPass--;
        }
        return due;
    }

    /**
     * Takes a restored community to be this far, from 0 to 1, on its way to a repair. The true figure is not stored,
     * and starting all at 0 would let frequent restarts put repairs off for ever.
     */
    void resume(int label, double progress) {
        volumeChanged(label, progress * CHANGED_SHARE * volumes.both(label));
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
