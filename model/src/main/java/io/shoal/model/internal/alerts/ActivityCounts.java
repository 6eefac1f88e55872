package io.shoal.model.internal.alerts;

import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.stream.DoubleStream;

/**
 * Counts by key in the open period, beside a <em>level</em>: the sum of the key's counts in earlier periods, each
 * faded by its age. A level is faded when it is read, so closing a period costs only the keys that it counted.
 */
final class ActivityCounts {
    /** What is left of a level one period later. */
    static final double FADE = 15.0 / 16;

    private static final double[] FADE_BY_AGE =
            DoubleStream.iterate(1, share -> share * FADE).limit(256).toArray();

    // A key's fields lie side by side, to share a cache line.
    private static final int COUNT = 0;
    private static final int LEVEL = 1;
    private static final int LEVEL_PERIOD = 2;
    private static final int BIRTH_PERIOD = 3;
    private static final int FIELDS = 4;

    private int[] active = IntArrays.EMPTY_ARRAY;
    private int activeCount;
    private int[] fields = IntArrays.EMPTY_ARRAY;
    private int period;

    void ensureCapacity(int keyLimit) {
        fields = IntArrays.grow(fields, FIELDS * keyLimit);
    }

    void born(int key) {
        fields[FIELDS * key + LEVEL] = 0;
        fields[FIELDS * key + BIRTH_PERIOD] = period;
    }

    void add(int key, int amount) {
        if (activeCount == active.length) {
            active = IntArrays.grow(active, activeCount + 1);
        }
        // Whether a key is new cannot be predicted, so it is always written and only then counted: no branch.
        int before = count(key);
        active[activeCount] = key;
        activeCount += (before - 1) >>> (Integer.SIZE - 1);
        fields[FIELDS * key + COUNT] = before + amount;
    }

    /** The number of keys counted in the open period. */
    int activeCount() {
        return activeCount;
    }

    int activeAt(int index) {
        return active[index];
    }

    int count(int key) {
        return fields[FIELDS * key + COUNT];
    }

    double level(int key) {
        int age = period - fields[FIELDS * key + LEVEL_PERIOD];
        return age < 0 || age >= FADE_BY_AGE.length
                ? 0
                : Float.intBitsToFloat(fields[FIELDS * key + LEVEL]) * FADE_BY_AGE[age];
    }

    /** The periods closed since the key was born, or since counting began. */
    int age(int key) {
        return period - fields[FIELDS * key + BIRTH_PERIOD];
    }

    void closePeriod() {
        for (int index = 0; index < activeCount; index++) {
            int key = active[index];
            fields[FIELDS * key + LEVEL] = Float.floatToRawIntBits((float) (level(key) * FADE + count(key)));
            fields[FIELDS * key + LEVEL_PERIOD] = period + 1;
            fields[FIELDS * key + COUNT] = 0;
        }
        activeCount = 0;
        period++;
    }
}
