package io.shoal.streams.internal.offline;

import java.util.ArrayDeque;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** A bounded queue between two threads that either may close, so that neither waits for ever on one that has stopped. */
final class ClosableQueue<T> {
    /** What the thread at one end does. */
    interface Work {
        void run() throws InterruptedException;
    }

    private final Queue<T> items = new ArrayDeque<>();
    private final int capacity;
    private boolean closed;
    private @Nullable Throwable failure;

    ClosableQueue(int capacity) {
        this.capacity = capacity;
    }

    /** Starts the thread at one end. However it ends, that closes the queue. */
    Thread runBeside(String name, Work work) {
        Thread thread = new Thread(
                () -> {
                    try {
                        work.run();
                        close();
                    } catch (InterruptedException | RuntimeException | Error e) {
                        fail(e);
                    }
                },
                name);
        // It may be waiting for standard input, from which nothing can wake it.
        thread.setDaemon(true);
        thread.start();
        return thread;
    }

    /** Waits for room; false if the queue is closed. */
    synchronized boolean put(T item) throws InterruptedException {
        while (items.size() == capacity && !closed) {
            wait();
        }
        if (!closed) {
            items.add(item);
            notifyAll();
        }
        return !closed;
    }

    /** Waits for an item; null once the queue is closed and empty. */
    synchronized @Nullable T take() throws InterruptedException {
        while (items.isEmpty() && !closed) {
            wait();
        }
        // Waking the other thread only when it can add many items spares a switch of threads for each.
        if (items.size() <= capacity / 2 + 1) {
            notifyAll();
        }
        return items.poll();
    }

    synchronized boolean isEmpty() {
        return items.isEmpty();
    }

    synchronized void close() {
        closed = true;
        notifyAll();
    }

    /** Throws on this thread what ended the one beside it. */
    synchronized void throwIfFailed() throws InterruptedException {
        if (failure instanceof RuntimeException e) {
            throw e;
        }
        if (failure instanceof Error e) {
            throw e;
        }
        if (failure instanceof InterruptedException e) {
            throw e;
        }
    }

    private synchronized void fail(Throwable cause) {
        failure = cause;
        close();
    }
}
