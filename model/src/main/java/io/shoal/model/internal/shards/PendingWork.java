package io.shoal.model.internal.shards;

import static io.shoal.model.internal.engine.RepairSchedule.CHANGED_SHARE;
import static io.shoal.model.internal.engine.RepairSchedule.DRIFT_FACTOR;

import io.shoal.model.internal.changes.Labels;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;

/** What the coming rounds have to do about a {@link WorkingPartition}. What one batch leaves undone waits for the next. */
final class PendingWork {
    private final WorkingPartition working;
    private final Labels labels;
    private final IntLinkedOpenHashSet due = new IntLinkedOpenHashSet();
    private IntLinkedOpenHashSet frontier = new IntLinkedOpenHashSet();
    private IntLinkedOpenHashSet suspects = new IntLinkedOpenHashSet();
    private double[] changed = DoubleArrays.EMPTY_ARRAY;
    private double weightAtLastDrift;

    PendingWork(WorkingPartition working) {
        this.working = working;
        labels = working.labels();
    }

    /** The vertex may now be better off in another community. */
    void addToFrontier(int vertex) {
        frontier.add(vertex);
    }

    IntList takeFrontier() {
        IntList taken = new IntArrayList(frontier);
        frontier = new IntLinkedOpenHashSet();
        return taken;
    }

    /** The community may have come apart. */
    void suspect(int label) {
        suspects.add(label);
    }

    /** The suspects that are large enough to be in pieces. */
    IntList takeSuspects() {
        IntList taken = new IntArrayList(suspects);
        taken.removeIf(label -> labels.size(label) < 2);
        suspects = new IntLinkedOpenHashSet();
        return taken;
    }

    /** Counts volume that a community has gained or lost. Once that is a good share of it, it is due for repair. */
    void volumeChanged(int label, double volume) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] += volume;
        if (changed[label] > CHANGED_SHARE * working.volumes().both(label)) {
            makeDue(label);
        }
    }

    /** Makes all communities due if the total weight has drifted, since that shifts the best size for one. */
    void followTotalWeight() {
        double total = working.totalWeight();
        if (total > weightAtLastDrift * DRIFT_FACTOR || total < weightAtLastDrift / DRIFT_FACTOR) {
            weightAtLastDrift = total;
            for (int index = 0; index < labels.count(); index++) {
                makeDue(labels.labelAt(index));
            }
        }
    }

    void makeDue(int label) {
        due.add(label);
    }

    /** The communities that are due, longest waiting first. They stay so until they are {@link #repaired}. */
    IntList due() {
        IntList line = new IntArrayList(due);
        line.removeIf(label -> labels.size(label) == 0 && repaired(label));
        return line;
    }

    /** Returns whether it was due. */
    boolean repaired(int label) {
        changed = DoubleArrays.grow(changed, label + 1);
        changed[label] = 0;
        return due.remove(label);
    }
}
