package io.shoal.streams.internal.api.history;

import io.shoal.model.Change;
import io.shoal.streams.internal.view.GraphVersion;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import org.jspecify.annotations.Nullable;

/** One graph's recent events, and the answers that wait for its next ones. {@link ChangeFeed} guards it. */
final class GraphFeed {
    private final EventBuffer recent = new EventBuffer(Integer.MAX_VALUE);
    private final EventBuffer batches = new EventBuffer(600);
    private final EventBuffer lifecycle = new EventBuffer(5000);
    private final EventBuffer confirmed = new EventBuffer(5000);
    private final EventBuffer alerts = new EventBuffer(History.MAX_ALERTS);
    private final List<EventBuffer> buffers = List.of(recent, batches, lifecycle, confirmed, alerts);
    private final Map<GraphVersion, CompletableFuture<Boolean>> waiting = new HashMap<>();
    private @Nullable LoggedEvent lastBatch;
    private long lastSeq;
    private int subscribers;

    void add(LoggedEvent event) {
        if (event.seq() <= lastSeq) {
            // The graph has started over, so what is here belongs to another life of it.
            trim(0);
            lastBatch = null;
        }
        lastSeq = event.seq();
        recent.add(event);
        switch (event.type()) {
            case "batch" -> endBatch(event);
            case "confirmed" -> confirmed.add(event);
            case "alert" -> alerts.add(event);
            case "born", "split", "died", "merged", "grew", "shrank" -> lifecycle.add(event);
            default -> {}
        }
    }

    /** See {@link ChangeFeed#confirm}. */
    CompletableFuture<Boolean> confirm(GraphVersion version, boolean restored) {
        if (lastBatch != null && lastBatch.seq() >= version.seq()) {
            return CompletableFuture.completedFuture(ends(lastBatch, version));
        }
        return restored
                ? CompletableFuture.completedFuture(true)
                : waiting.computeIfAbsent(version, unused -> new CompletableFuture<>());
    }

    void abandon(GraphVersion version) {
        CompletableFuture<Boolean> verdict = waiting.remove(version);
        if (verdict != null) {
            verdict.cancel(false);
        }
    }

    void addSubscribers(int count) {
        subscribers += count;
    }

    /** Whether an answer or an event stream waits for its next events. */
    boolean isAwaited() {
        return subscribers > 0 || !waiting.isEmpty();
    }

    List<LoggedEvent> from(long seq, int maxBytes) {
        return recent.from(seq, maxBytes);
    }

    History history() {
        return new History(lastSeq, batches.all(), lifecycle.all(), confirmed.all(), alerts.all());
    }

    long lastSeq() {
        return lastSeq;
    }

    /** An event in two buffers counts twice. */
    long bytes() {
        return recent.bytes() + batches.bytes() + lifecycle.bytes() + confirmed.bytes() + alerts.bytes();
    }

    void trim(long maxBytes) {
        while (bytes() > maxBytes) {
            Collections.max(buffers, Comparator.comparingLong(EventBuffer::bytes))
                    .dropOldest();
        }
    }

    private void endBatch(LoggedEvent batch) {
        lastBatch = batch;
        if (batches.isFull()) {
            batches.thin();
        }
        batches.add(batch);
        waiting.forEach((version, verdict) -> {
            if (version.seq() <= batch.seq()) {
                verdict.complete(ends(batch, version));
            }
        });
        waiting.values().removeIf(CompletableFuture::isDone);
    }

    /** After an aborted transaction another batch may end on the same seq, so the figures must agree as well. */
    private static boolean ends(LoggedEvent batch, GraphVersion version) {
        Change.Batch committed = batch.summary();
        Change.Batch held = version.summary();
        return committed != null
                && batch.seq() == version.seq()
                && committed.events() == held.events()
                && committed.vertices() == held.vertices()
                && committed.edges() == held.edges()
                && committed.communities() == held.communities()
                && near(committed.weight(), held.weight(), 1e-9 * held.weight())
                && near(committed.modularity(), held.modularity(), 1e-9);
    }

    /** A restored engine sums in another order. */
    private static boolean near(double left, double right, double tolerance) {
        return Math.abs(left - right) <= tolerance;
    }
}
