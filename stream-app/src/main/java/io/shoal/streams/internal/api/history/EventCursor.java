package io.shoal.streams.internal.api.history;

import java.time.Duration;
import java.util.List;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** One client's place among a graph's events. It reads from memory where it can, and from Kafka where it must. */
public final class EventCursor implements AutoCloseable {
    private static final Duration WAIT = Duration.ofSeconds(1);

    /** Events in order, and the seq of the next one. Events that Kafka no longer has are passed over. */
    public record Step(List<LoggedEvent> events, long next) {}

    private final ChangeFeed feed;
    private final String graph;
    private final LongFunction<ArchiveReader> archives;
    private long next;
    private long committed;
    private long committedAtOpening;
    private @Nullable ArchiveReader archive;

    EventCursor(ChangeFeed feed, String graph, long next, long committed, LongFunction<ArchiveReader> archives) {
        this.feed = feed;
        this.graph = graph;
        this.next = next;
        this.committed = committed;
        this.archives = archives;
        feed.subscribe(graph);
    }

    /** Returns within about a second, with events or without. */
    public Step advance() throws InterruptedException {
        committed = Math.max(committed, feed.await(graph, next, next > committed ? WAIT : Duration.ZERO));
        if (next > committed) {
            return new Step(List.of(), next);
        }
        List<LoggedEvent> buffered = feed.from(graph, next);
        if (buffered.isEmpty()) {
            return fromArchive();
        }
        closeArchive();
        return pass(buffered);
    }

    @Override
    public void close() {
        feed.unsubscribe(graph);
        closeArchive();
    }

    private void closeArchive() {
        if (archive != null) {
            archive.close();
            archive = null;
        }
    }

    private Step fromArchive() {
        if (archive == null) {
            committedAtOpening = committed;
            archive = archives.apply(next);
        }
        if (archive.finished()) {
            closeArchive();
            next = Math.max(next, committedAtOpening + 1);
            return new Step(List.of(), next);
        }
        return pass(archive.read().stream().filter(event -> event.seq() >= next).toList());
    }

    private Step pass(List<LoggedEvent> events) {
        if (!events.isEmpty()) {
            next = events.get(events.size() - 1).seq() + 1;
        }
        return new Step(events, next);
    }
}
