package io.shoal.streams.internal.metrics;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;

/** The last few things that were added. Any thread may call. */
public final class Latest<T> {
    private final Deque<T> newestFirst = new ArrayDeque<>();
    private final int capacity;

    public Latest(int capacity) {
        this.capacity = capacity;
    }

    public synchronized void add(T item) {
        newestFirst.addFirst(item);
        if (newestFirst.size() > capacity) {
            newestFirst.removeLast();
        }
    }

    public synchronized List<T> newestFirst() {
        return List.copyOf(newestFirst);
    }
}
