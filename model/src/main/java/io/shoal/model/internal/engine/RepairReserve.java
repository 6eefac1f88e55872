package io.shoal.model.internal.engine;

import it.unimi.dsi.fastutil.ints.Int2LongLinkedOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;
import java.util.function.IntConsumer;

/**
 * Keeps the cost of repairs in proportion to the <em>count</em> of changes, whatever their weight.
 *
 * <p>A community has paid for its repair once enough of its arcs have changed, as it has whenever weights are alike. One
 * that a few heavy edges have upset draws on a reserve, which all changes fill. So a rare heavy change is repaired at
 * once, while an edge that swings for ever empties the reserve, and its community waits in line.
 */
final class RepairReserve {
    /** A repair this small costs too little to put off. */
    static final int FREE_ARCS = 1024;

    private static final int ARCS_PER_OWN_CHANGE = 8;
    private static final int ARCS_PER_ANY_CHANGE = 4;

    /** The reserve holds up to four passes over the graph. */
    private static final int MAX_ARCS_PER_EDGE = 8;

    private final IntConsumer makeDue;
    private final Int2LongLinkedOpenHashMap waitingArcs = new Int2LongLinkedOpenHashMap();
    private long[] changedArcs = LongArrays.EMPTY_ARRAY;
    private long spentArcs;
    private long maxArcs;

    /** @param makeDue is given each label whose repair is paid for, and must {@link #forget} it */
    RepairReserve(IntConsumer makeDue) {
        this.makeDue = makeDue;
    }

    void arcsChanged(int label, int arcs) {
        changedArcs = LongArrays.grow(changedArcs, label + 1);
        changedArcs[label] += arcs;
        if (!waitingArcs.isEmpty() && waitingArcs.containsKey(label) && hasPaid(label, waitingArcs.get(label))) {
            makeDue.accept(label);
        }
    }

    /** Asks for the repair of a community with so many arcs. */
    void request(int label, long arcs) {
        if (hasPaid(label, arcs)) {
            makeDue.accept(label);
        } else {
            waitingArcs.put(label, arcs);
            payForWaiting();
        }
    }

    /** Call once a batch. */
    void refill(long edges, long changes) {
        maxArcs = MAX_ARCS_PER_EDGE * edges;
        spentArcs = Math.max(0, spentArcs - ARCS_PER_ANY_CHANGE * changes);
        payForWaiting();
    }

    void forget(int label) {
        waitingArcs.remove(label);
        if (label < changedArcs.length) {
            changedArcs[label] = 0;
        }
    }

    private boolean hasPaid(int label, long arcs) {
        return arcs <= FREE_ARCS + ARCS_PER_OWN_CHANGE * changedArcs[label];
    }

    private void payForWaiting() {
        while (!waitingArcs.isEmpty() && spentArcs <= maxArcs) {
            int label = waitingArcs.firstIntKey();
            spentArcs += waitingArcs.get(label);
            makeDue.accept(label);
        }
    }
}
