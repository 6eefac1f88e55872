package io.shoal.model.internal.changes;

import io.shoal.model.internal.graph.VertexArrays;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Arrays;

/**
 * Which vertices are together, and what the open batch has changed about that. A <em>label</em> is a small private
 * number for a community: it indexes arrays, and is handed out again after the batch in which it empties.
 */
public final class Labels {
    /** The label of a vertex that does not exist. */
    public static final int NONE = -1;

    private static final int UNTOUCHED = -2;

    private int[] labelOf = IntArrays.EMPTY_ARRAY;
    private int[] labelBefore = IntArrays.EMPTY_ARRAY;
    private int[] memberPosition = IntArrays.EMPTY_ARRAY;
    private final IntArrayList touched = new IntArrayList();

    private int[][] members = new int[0][];
    private int[] sizes = IntArrays.EMPTY_ARRAY;
    private int[] usedPosition = IntArrays.EMPTY_ARRAY;
    private final IntArrayList used = new IntArrayList();
    private final IntArrayList free = new IntArrayList();
    private final IntArrayList maybeEmpty = new IntArrayList();
    private int vertexCount;
    private int occupiedCount;

    public void ensureCapacity(int vertices) {
        int known = labelOf.length;
        if (vertices > known) {
            labelOf = Arrays.copyOf(labelOf, VertexArrays.LABELS.lengthFor(vertices));
            labelBefore = Arrays.copyOf(labelBefore, labelOf.length);
            memberPosition = Arrays.copyOf(memberPosition, labelOf.length);
            Arrays.fill(labelOf, known, labelOf.length, NONE);
            Arrays.fill(labelBefore, known, labelOf.length, UNTOUCHED);
        }
    }

    public int of(int vertex) {
        return labelOf[vertex];
    }

    /** The vertex's label when the batch began. */
    public int before(int vertex) {
        return labelBefore[vertex] == UNTOUCHED ? labelOf[vertex] : labelBefore[vertex];
    }

    public int size(int label) {
        return sizes[label];
    }

    /** The live array, in no order, to read up to {@link #size}. */
    public int[] members(int label) {
        return members[label];
    }

    /** How many labels are in use. Between batches each of them has members. */
    public int count() {
        return used.size();
    }

    /** How many labels have members, within a batch too. */
    public int occupiedCount() {
        return occupiedCount;
    }

    /** How many vertices have a label. */
    public int vertexCount() {
        return vertexCount;
    }

    /** One of the {@link #count} labels in use. */
    public int labelAt(int index) {
        return used.getInt(index);
    }

    /** Every label is below this. */
    public int limit() {
        return used.size() + free.size();
    }

    public int newLabel() {
        int label = free.isEmpty() ? used.size() : free.popInt();
        if (label == sizes.length) {
            sizes = IntArrays.grow(sizes, label + 1);
            usedPosition = Arrays.copyOf(usedPosition, sizes.length);
            members = Arrays.copyOf(members, sizes.length);
        }
        members[label] = IntArrays.EMPTY_ARRAY;
        usedPosition[label] = used.size();
        used.add(label);
        maybeEmpty.add(label);
        return label;
    }

    /** Gives a vertex a label, or {@link #NONE} when it is gone. */
    public void assign(int vertex, int label) {
        int old = labelOf[vertex];
        if (labelBefore[vertex] == UNTOUCHED) {
            labelBefore[vertex] = old;
            touched.add(vertex);
        }
        if (old != NONE) {
            leave(vertex, old);
        }
        if (label != NONE) {
            join(vertex, label);
        }
        labelOf[vertex] = label;
    }

    /** The vertices assigned in this batch, each once; some may be back where they were. */
    public IntList touched() {
        return touched;
    }

    /** Forgets what the batch changed, and frees the labels that it left empty. */
    public void endBatch() {
        for (int index = 0; index < touched.size(); index++) {
            labelBefore[touched.getInt(index)] = UNTOUCHED;
        }
        touched.clear();
        for (int index = 0; index < maybeEmpty.size(); index++) {
            int label = maybeEmpty.getInt(index);
            if (sizes[label] == 0 && usedPosition[label] != NONE) {
                release(label);
            }
        }
        maybeEmpty.clear();
    }

    private void join(int vertex, int label) {
        int position = sizes[label]++;
        vertexCount++;
        occupiedCount += position == 0 ? 1 : 0;
        if (position == members[label].length) {
            members[label] = Arrays.copyOf(members[label], position + Math.max(2, position / 2));
        }
        members[label][position] = vertex;
        memberPosition[vertex] = position;
    }

    private void leave(int vertex, int label) {
        int last = --sizes[label];
        vertexCount--;
        int[] row = members[label];
        row[memberPosition[vertex]] = row[last];
        memberPosition[row[last]] = memberPosition[vertex];
        if (last == 0) {
            occupiedCount--;
            members[label] = IntArrays.EMPTY_ARRAY;
            maybeEmpty.add(label);
        } else if (last < row.length / 4) {
            members[label] = Arrays.copyOf(row, 2 * last);
        }
    }

    private void release(int label) {
        int last = used.popInt();
        if (last != label) {
            used.set(usedPosition[label], last);
            usedPosition[last] = usedPosition[label];
        }
        usedPosition[label] = NONE;
        free.add(label);
    }
}
