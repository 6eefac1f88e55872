package io.shoal.model.internal.engine;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.VertexArrays;
import it.unimi.dsi.fastutil.booleans.BooleanArrays;
import it.unimi.dsi.fastutil.doubles.DoubleArrays;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Finds the parts of communities in which a new group may be forming, in either engine.
 *
 * <p>A new vertex starts with its first neighbour, so a new group grows inside the first community that it touches,
 * long before enough of that has changed for a repair. A vertex is <em>renewed</em> if more than half of its degree has
 * changed since its community was last repaired. The renewed members of a community are due for a repair of their own,
 * with the rest frozen, by the same rule as a whole community. That costs what changed, however large the community is.
 */
public final class RenewedVertices {
    /** Its odd digits do what those of {@link RepairQueue#CHANGED_SHARE} do. */
    private static final double RENEWED_SHARE = 0.50000005;

    /** Leaves and chains follow their neighbours anyway. */
    private static final int MIN_ARCS = 3;

    private static final int MIN_MEMBERS = 4;

    /** After a repair a part keeps this many of its latest, so that a small group soon counts in a busy community. */
    private static final int KEPT_MEMBERS = 256;

    private final Labels labels;
    private final IntToDoubleFunction degrees;
    private final Int2ObjectOpenHashMap<Part> partByLabel = new Int2ObjectOpenHashMap<>();
    private final IntLinkedOpenHashSet dueLabels = new IntLinkedOpenHashSet();
    private double[] changedByVertex = DoubleArrays.EMPTY_ARRAY;

    /** Whether that figure counts. A repair resets all members, and these flags fit a cache where the figures do not. */
    private boolean[] changed = BooleanArrays.EMPTY_ARRAY;

    /** The renewed members of one community, the latest to change last. Some may have moved on. */
    private static final class Part {
        final IntLinkedOpenHashSet members = new IntLinkedOpenHashSet();
        double degreeAtRepair;
        double changed;
    }

    public RenewedVertices(Labels labels, IntToDoubleFunction degrees) {
        this.labels = labels;
        this.degrees = degrees;
    }

    /** Counts weight that the edges of a vertex with a label have gained or lost, after which it has so many arcs. */
    public void weightChanged(int vertex, double weight, int arcs) {
        if (vertex >= changed.length) {
            changed = Arrays.copyOf(changed, VertexArrays.RENEWALS.lengthFor(vertex + 1));
            changedByVertex = Arrays.copyOf(changedByVertex, changed.length);
        }
        changedByVertex[vertex] = (changed[vertex] ? changedByVertex[vertex] : 0) + weight;
        changed[vertex] = arcs > 0;
        if (arcs < MIN_ARCS || changedByVertex[vertex] <= RENEWED_SHARE * degrees.applyAsDouble(vertex)) {
            return;
        }
        int label = labels.of(vertex);
        Part part = partByLabel.computeIfAbsent(label, unused -> new Part());
        part.members.addAndMoveToLast(vertex);
        part.changed += weight;
        if (part.members.size() >= MIN_MEMBERS && part.changed > RepairQueue.CHANGED_SHARE * part.degreeAtRepair) {
            dueLabels.add(label);
        }
    }

    public boolean isAnyDue() {
        return !dueLabels.isEmpty();
    }

    /** The members of the part that has been due longest, which counts as repaired from now on. There may be none. */
    public IntList next() {
        int label = dueLabels.removeFirstInt();
        Part part = partByLabel.get(label);
        part.members.removeIf(vertex -> labels.of(vertex) != label);
        IntList members = new IntArrayList(part.members);
        while (part.members.size() > KEPT_MEMBERS) {
            part.members.removeFirstInt();
        }
        part.changed = 0;
        part.degreeAtRepair = 0;
        part.members.forEach((int vertex) -> part.degreeAtRepair += degrees.applyAsDouble(vertex));
        return members;
    }

    /** Forgets what has changed in a community that is repaired whole, or is empty. */
    void repaired(int label) {
        partByLabel.remove(label);
        dueLabels.remove(label);
        int[] members = labels.members(label);
        for (int index = labels.size(label) - 1; index >= 0; index--) {
            if (members[index] < changed.length) {
                changed[members[index]] = false;
            }
        }
    }
}
