package io.shoal.streams.internal.api.history;

import io.shoal.streams.internal.view.GraphVersion;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;

/**
 * Every graph's recent committed events, in a fixed amount of memory. A {@link ChangeTail} writes and any thread reads.
 * Readers pull, so a slow one costs nothing here: it falls behind and goes on from Kafka.
 *
 * <p>Producers name graphs, so there may be any number. Past a limit, those unused for longest are forgotten, but never
 * one that is on this instance, whose answers its last batch vouches for, or one that somebody waits on.
 */
public final class ChangeFeed {
    private static final int BYTES_PER_READ = 256 << 10;

    /** A graph with no events still takes its name, its empty buffers and its last batch. */
    static final int BYTES_PER_GRAPH = 1500;

    private final long maxBytes;
    private final long maxGraphs;
    private final Predicate<String> isLocal;
    private final Map<String, GraphFeed> graphs = new LinkedHashMap<>(16, 0.75f, /* accessOrder= */ true);
    private long eventBytes;
    private long keptGraphs;

    /** {@code isLocal} says which graphs are on this instance; those count towards {@code --max-graphs} instead. */
    public ChangeFeed(long maxBytes, Predicate<String> isLocal) {
        this.maxBytes = maxBytes;
        this.isLocal = isLocal;
        maxGraphs = maxBytes / 4 / BYTES_PER_GRAPH;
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
        long deadline = System.nanoTime() + timeout.toNanos();
        while (feed(graph).lastSeq() < seq && deadline - System.nanoTime() > 0) {
            TimeUnit.NANOSECONDS.timedWait(this, deadline - System.nanoTime());
        }
        return feed(graph).lastSeq();
    }

    public synchronized History history(String graph) {
        return feed(graph).history();
    }

    /** Some events from {@code seq} on; none if that one has not come yet or is no longer held. */
    synchronized List<LoggedEvent> from(String graph, long seq) {
        return feed(graph).from(seq, BYTES_PER_READ);
    }

    /** Keeps a graph from being forgotten until {@link #unsubscribe}, so that its reader hears of every event. */
    synchronized void subscribe(String graph) {
        feed(graph).addSubscribers(1);
    }

    synchronized void unsubscribe(String graph) {
        feed(graph).addSubscribers(-1);
    }

    synchronized void add(List<LoggedEvent> events) {
        for (LoggedEvent event : events) {
            GraphFeed feed = feed(event.graph());
            eventBytes -= feed.bytes();
            feed.add(event);
            eventBytes += feed.bytes();
        }
        long maxEventBytes = maxBytes - BYTES_PER_GRAPH * Math.min(graphs.size(), maxGraphs);
        if (eventBytes > maxEventBytes) {
            trimEvents(maxEventBytes / 4 * 3);
        }
        notifyAll();
    }

    /** Lowers a ceiling over all graphs, so that the busy ones give way and the quiet ones keep their history. */
    private void trimEvents(long goal) {
        long ceiling =
                graphs.values().stream().mapToLong(GraphFeed::bytes).max().orElse(0);
        while (eventBytes > goal) {
            ceiling = ceiling * 3 / 4;
            eventBytes = 0;
            for (GraphFeed feed : graphs.values()) {
                feed.trim(ceiling);
                eventBytes += feed.bytes();
            }
        }
    }

    private GraphFeed feed(String graph) {
        GraphFeed feed = graphs.get(graph);
        if (feed == null) {
            if (graphs.size() - keptGraphs >= maxGraphs) {
                forgetUnusedGraphs();
            }
            feed = new GraphFeed();
            graphs.put(graph, feed);
        }
        return feed;
    }

    /** Leaves room for a quarter of the limit, so that the pass over all graphs is seldom made. */
    private void forgetUnusedGraphs() {
        List<String> unusedFirst = new ArrayList<>();
        graphs.forEach((graph, feed) -> {
            if (!feed.isAwaited() && !isLocal.test(graph)) {
                unusedFirst.add(graph);
            }
        });
        keptGraphs = (long) graphs.size() - unusedFirst.size();
        long excess = unusedFirst.size() - maxGraphs / 4 * 3;
        for (int index = 0; index < excess; index++) {
            eventBytes -= Objects.requireNonNull(graphs.remove(unusedFirst.get(index)))
                    .bytes();
        }
    }
}
