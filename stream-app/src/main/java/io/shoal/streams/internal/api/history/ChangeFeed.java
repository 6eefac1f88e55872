package io.shoal.streams.internal.api.history;

import io.shoal.streams.internal.view.GraphVersion;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/**
 * Every graph's recent committed events, in a fixed amount of memory. A {@link ChangeTail} writes and any thread reads.
 * Readers pull, so a slow one costs nothing here: it falls behind and goes on from Kafka.
 */
public final class ChangeFeed {
    private static final int BYTES_PER_READ = 256 << 10;

    private final long maxBytes;
    private final Map<String, GraphFeed> graphs = new HashMap<>();
    private long bytes;

    public ChangeFeed(long maxBytes) {
        this.maxBytes = maxBytes;
    }

    /**
     * Whether this version of a graph is the committed one, once that is known. It is not if its transaction was
     * aborted, or if later batches are committed already, as when a paused instance wakes after its work has moved.
     *
     * @param restored the version came from the store, so its events need not be waited for
     */
    public synchronized CompletableFuture<Boolean> confirm(GraphVersion version, boolean restored) {
        return feed(version.graph()).confirm(version, restored);
    }

    /** Cancels the wait for a version that may never be committed. */
    public synchronized void abandon(GraphVersion version) {
        feed(version.graph()).abandon(version);
    }

    /** Waits until the event {@code seq} has been read or the time is up, and returns the last seq read, or 0. */
    public synchronized long await(String graph, long seq, Duration timeout) throws InterruptedException {
        GraphFeed feed = feed(graph);
        long deadline = System.nanoTime() + timeout.toNanos();
        while (feed.lastSeq() < seq && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return feed.lastSeq();
    }

    public synchronized History history(String graph) {
        return feed(graph).history();
    }

    /** Some events from {@code seq} on; none if that one has not come yet or is no longer held. */
    synchronized List<LoggedEvent> from(String graph, long seq) {
        return feed(graph).from(seq, BYTES_PER_READ);
    }

    synchronized void add(List<LoggedEvent> events) {
        for (LoggedEvent event : events) {
            GraphFeed feed = feed(event.graph());
            bytes -= feed.bytes();
            feed.add(event);
            bytes += feed.bytes();
        }
        if (bytes > maxBytes) {
            makeRoom();
        }
        notifyAll();
    }

    /** Lowers a ceiling over all graphs, so that the busy ones give way and the quiet ones keep their history. */
    private void makeRoom() {
        long ceiling =
                graphs.values().stream().mapToLong(GraphFeed::bytes).max().orElse(0);
        while (bytes > maxBytes / 4 * 3) {
            ceiling = ceiling * 3 / 4;
            bytes = 0;
            for (GraphFeed feed : graphs.values()) {
                feed.trim(ceiling);
                bytes += feed.bytes();
            }
        }
    }

    private GraphFeed feed(String graph) {
        return graphs.computeIfAbsent(graph, unused -> new GraphFeed());
    }
}
