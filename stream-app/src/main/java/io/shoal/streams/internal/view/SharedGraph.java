package io.shoal.streams.internal.view;

import io.shoal.streams.internal.view.QueryException.Reason;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A graph that its task changes and queries read, taking turns. A query holds its turn only to copy what it
 * needs, never while it writes to a client, and a batch waits for one query at most.
 */
public final class SharedGraph implements AutoCloseable {
    private static final long TURN_TIMEOUT_SECONDS = 10;
    private static final int FETCHES = 3;

    private final GraphView view;
    private final QueryThrottle throttle;
    private final Consumer<SharedGraph> onClose;
    private final long restoredSeq;
    private final ReentrantLock turn = new ReentrantLock(true);
    private final ReentrantLock nextQuery = new ReentrantLock(true);
    private volatile GraphVersion version;
    private volatile boolean closed;

    SharedGraph(String name, GraphView view, long restoredSeq, QueryThrottle throttle, Consumer<SharedGraph> onClose) {
        this.view = view;
        this.throttle = throttle;
        this.onClose = onClose;
        version = view.version(name);
        this.restoredSeq = restoredSeq;
    }

    /** Changes the graph while no query reads it. If the change fails, no query reads the graph again. */
    public <T> T update(Supplier<T> change) {
        // In a backlog one batch follows another at once, and tryLock alone would pass a query that waits.
        if (turn.hasQueuedThreads() || !turn.tryLock()) {
            long start = System.nanoTime();
            turn.lock();
            throttle.delayedBatch(System.nanoTime() - start);
        }
        boolean whole = false;
        try {
            T result = change.get();
            version = view.version(version.graph());
            whole = true;
            return result;
        } finally {
            if (!whole) {
                closed = true;
            }
            turn.unlock();
        }
    }

    /** The last batch, which may not be committed yet. Takes no turn. */
    public GraphVersion version() {
        return version;
    }

    /** The {@code seq} that the graph came from the store with, which is therefore committed. */
    public long restoredSeq() {
        return restoredSeq;
    }

    /** Runs a query between two batches. What it returns must not refer to the view. */
    public <T> T read(BiFunction<GraphView, GraphVersion, T> query) throws InterruptedException {
        acquire(nextQuery, Reason.BUSY, "has too many queries waiting");
        try {
            throttle.rest();
            acquire(turn, Reason.UNAVAILABLE, "is in the middle of a long batch");
            try {
                if (closed) {
                    throw new QueryException(Reason.UNAVAILABLE, "graph " + version.graph() + " is being restored");
                }
                return query.apply(view, version);
            } finally {
                turn.unlock();
            }
        } finally {
            nextQuery.unlock();
        }
    }

    /** Runs a query once the edges that it needs are here. */
    public <T> T read(EdgeNeed need, BiFunction<GraphView, GraphVersion, T> query) throws InterruptedException {
        for (int tries = 0; tries < FETCHES; tries++) {
            GraphView fetched = need == EdgeNeed.NONE ? view : view.withEdges(need);
            Optional<T> answer = read((current, at) ->
                    fetched.lastSeq() == at.seq() ? Optional.of(query.apply(fetched, at)) : Optional.<T>empty());
            if (answer.isPresent()) {
                return answer.get();
            }
        }
        throw new QueryException(
                Reason.BUSY, "graph " + version.graph() + " changes faster than its edges are fetched");
    }

    /** The stream thread has done with the graph, and will not change it again. */
    @Override
    public void close() {
        onClose.accept(this);
    }

    void withdraw() {
        closed = true;
    }

    private void acquire(ReentrantLock lock, Reason reason, String problem) throws InterruptedException {
        if (!lock.tryLock(TURN_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
            throw new QueryException(reason, "graph " + version.graph() + " " + problem);
        }
    }
}
