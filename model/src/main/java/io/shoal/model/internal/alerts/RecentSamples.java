package io.shoal.model.internal.alerts;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** The latest few measurements of something, which say what is usual for it. */
final class RecentSamples {
    private final float[] latest;
    private final float[] sorted;
    private int size;
    private int next;
    private boolean inOrder;

    RecentSamples(int capacity) {
        latest = new float[capacity];
        sorted = new float[capacity];
    }

    void add(double value) {
        latest[next] = (float) value;
        next = (next + 1) % latest.length;
        size = Math.min(size + 1, latest.length);
        inOrder = false;
    }

    int size() {
        return size;
    }

    /** The value that this share of the samples lies below; 0 if there are none. */
    double quantile(double share) {
        if (!inOrder) {
            System.arraycopy(latest, 0, sorted, 0, size);
            Arrays.sort(sorted, 0, size);
            inOrder = true;
        }
        return size == 0 ? 0 : sorted[(int) (share * size)];
    }

    void write(ByteBuffer out) {
        out.putShort((short) size);
        for (int age = size; age > 0; age--) {
            out.putFloat(latest[Math.floorMod(next - age, latest.length)]);
        }
    }

    void read(ByteBuffer in) {
        for (int left = in.getShort(); left > 0; left--) {
            add(in.getFloat());
        }
    }
}
