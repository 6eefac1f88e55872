package io.shoal.streams.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/** Hands out the numbers under which things are stored, and uses each again once it is free. */
public final class Slots {
    private final IntArrayList free = new IntArrayList();
    private int count;

    /** Notes a stored slot. They come in ascending order. */
    public void restore(int slot, boolean isFree) {
        count = slot + 1;
        if (isFree) {
            free.add(slot);
        }
    }

    public int take() {
        return free.isEmpty() ? count++ : free.popInt();
    }

    public void free(int slot) {
        free.add(slot);
    }

    public int taken() {
        return count - free.size();
    }
}
