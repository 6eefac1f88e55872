package io.shoal.model.internal.changes;

import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import it.unimi.dsi.fastutil.longs.LongArrays;

/**
 * The communities as users know them: for each label, its lasting id and the size last reported. It agrees with its
 * {@link Labels} between batches; during one it still shows the ids that the batch began with.
 */
public final class Communities {
    /** Ids count from 1. */
    public static final long NO_ID = 0;

    private final Labels labels;
    private final Lineages lineages = new Lineages();
    private final Long2IntOpenHashMap labelById = new Long2IntOpenHashMap();
    private long[] ids = LongArrays.EMPTY_ARRAY;
    private int[] reportedSizes = IntArrays.EMPTY_ARRAY;
    private long lastId;

    /** Starts with no communities, and will hand out the ids after {@code lastId}. */
    public Communities(Labels labels, long lastId) {
        this.labels = labels;
        this.lastId = lastId;
        labelById.defaultReturnValue(Labels.NONE);
    }

    /** Sizes and members, by label. */
    public Labels labels() {
        return labels;
    }

    public Lineages lineages() {
        return lineages;
    }

    /** The id of a label, or {@link #NO_ID}. */
    public long id(int label) {
        return label >= 0 && label < ids.length ? ids[label] : NO_ID;
    }

    public long idOfVertex(int vertex) {
        return id(labels.of(vertex));
    }

    /** The label of an id, or {@link Labels#NONE}. */
    public int label(long id) {
        return labelById.get(id);
    }

    /** The size in the community's last lifecycle event; 0 until it is announced. */
    public int reportedSize(int label) {
        return label < reportedSizes.length ? reportedSizes[label] : 0;
    }

    public long lastId() {
        return lastId;
    }

    /** Puts a stored vertex back into its community. Call {@link Labels#endBatch} after the last. */
    public void restore(int vertex, long id, int reportedSize) {
        int label = label(id);
        if (label == Labels.NONE) {
            label = labels.newLabel();
            put(label, id, reportedSize);
        }
        labels.ensureCapacity(vertex + 1);
        labels.assign(vertex, label);
    }

    long newId() {
        return ++lastId;
    }

    void put(int label, long id, int reportedSize) {
        ids = LongArrays.grow(ids, label + 1);
        reportedSizes = IntArrays.grow(reportedSizes, label + 1);
        if (ids[label] != id) {
            ids[label] = id;
            labelById.put(id, label);
        }
        reportedSizes[label] = reportedSize;
    }

    void remove(int label) {
        labelById.remove(ids[label]);
        ids[label] = NO_ID;
        reportedSizes[label] = 0;
    }
}
