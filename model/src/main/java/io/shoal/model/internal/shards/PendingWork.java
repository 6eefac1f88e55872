package io.shoal.model.internal.shards;

import io.shoal.model.internal.changes.Labels;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;

/**
 * What the coming rounds have to do about a {@link WorkingPartition}. What one batch leaves undone waits for the next.
 */
final class PendingWork {

    private final Labels labels;
    private IntLinkedOpenHashSet frontier = new IntLinkedOpenHashSet();
    private IntLinkedOpenHashSet suspects = new IntLinkedOpenHashSet();

    PendingWork(Labels labels) {
        this.labels = labels;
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
}
