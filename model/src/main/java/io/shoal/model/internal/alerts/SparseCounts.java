package io.shoal.model.internal.alerts;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;

/** Positive counts by key. Keys are listed in the order first seen, and clearing costs only what was used. */
final class SparseCounts {
    private final IntArrayList keys = new IntArrayList();
    private int[] counts = IntArrays.EMPTY_ARRAY;

    void ensureCapacity(int keyLimit) {
        counts = IntArrays.grow(counts, keyLimit);
    }

    /** Returns the count as it was before. */
    int add(int key, int amount) {
        int before = counts[key];
        if (before == 0) {
            keys.add(key);
        }
        counts[key] = before + amount;
        return before;
    }

    int count(int key) {
        return counts[key];
    }

    int size() {
        return keys.size();
    }

    int keyAt(int index) {
        return keys.getInt(index);
    }

    void clear() {
        for (int index = 0; index < keys.size(); index++) {
            counts[keys.getInt(index)] = 0;
        }
        keys.clear();
    }
}
