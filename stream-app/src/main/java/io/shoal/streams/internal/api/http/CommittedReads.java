package io.shoal.streams.internal.api.http;

import io.shoal.streams.internal.api.history.ChangeFeed;
import io.shoal.streams.internal.api.history.ChangeTail;
import io.shoal.streams.internal.view.EdgeNeed;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import io.shoal.streams.internal.view.SharedGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/**
 * An engine runs ahead of its transaction, which may yet be aborted. So an answer is worked out at once, and then held
 * until the {@code batch} event that it reflects has been read back from Kafka as committed. "Not found" is an answer
 * like any other.
 */
final class CommittedReads {
    /** More than one, for the reader that lost a race with the next commit. */
    private static final int TRIES = 3;

    /** As long as the processor lets a transaction stay open by default. */
    private static final Duration COMMIT_TIMEOUT = Duration.ofSeconds(20);

    private record Unconfirmed<T>(GraphVersion version, Supplier<T> answer) {}

    private record Pending(SharedGraph graph, GraphVersion version, CompletableFuture<Boolean> verdict) {}

    private final ChangeFeed feed;
    private final ChangeTail tail;

    CommittedReads(ChangeFeed feed, ChangeTail tail) {
        this.feed = feed;
        this.tail = tail;
    }

    static QueryException noSuchGraph(String graph) {
        return new QueryException(Reason.NOT_FOUND, "there is no graph " + graph);
    }

    <T> T read(SharedGraph graph, EdgeNeed need, BiFunction<GraphView, GraphVersion, T> query)
            throws InterruptedException {
        for (int tries = 0; tries < TRIES; tries++) {
            Unconfirmed<T> unconfirmed = graph.read(need, (view, version) -> unconfirmed(view, version, query));
            if (isCommitted(submit(graph, unconfirmed.version()))) {
                return unconfirmed.answer().get();
            }
        }
        throw moved(graph);
    }

    /** The last batch of each graph, listed or not. The waits run side by side, and no engine is disturbed. */
    List<GraphVersion> versions(List<SharedGraph> graphs) throws InterruptedException {
        List<Pending> all =
                graphs.stream().map(graph -> submit(graph, graph.version())).toList();
        List<GraphVersion> versions = new ArrayList<>();
        for (Pending first : all) {
            Pending pending = first;
            for (int tries = 1; !isCommitted(pending); tries++) {
                if (tries == TRIES) {
                    throw moved(pending.graph());
                }
                pending = submit(pending.graph(), pending.graph().version());
            }
            versions.add(pending.version());
        }
        return versions;
    }

    private static <T> Unconfirmed<T> unconfirmed(
            GraphView view, GraphVersion at, BiFunction<GraphView, GraphVersion, T> query) {
        try {
            if (!at.listed()) {
                throw noSuchGraph(at.graph());
            }
            T answer = query.apply(view, at);
            return new Unconfirmed<>(at, () -> answer);
        } catch (QueryException refusal) {
            return new Unconfirmed<>(at, () -> {
                throw refusal;
            });
        }
    }

    private Pending submit(SharedGraph graph, GraphVersion version) {
        return new Pending(graph, version, feed.confirm(version, version.seq() == graph.restoredSeq()));
    }

    private boolean isCommitted(Pending pending) throws InterruptedException {
        String problem = tail.problem();
        try {
            return pending.verdict().get(problem == null ? COMMIT_TIMEOUT.toNanos() : 0, TimeUnit.NANOSECONDS);
        } catch (TimeoutException | ExecutionException | CancellationException e) {
            feed.abandon(pending.version());
            throw new QueryException(
                    Reason.UNAVAILABLE,
                    "the last batch of graph " + pending.version().graph() + " is not known to be committed"
                            + (problem == null ? " yet" : ": " + problem));
        }
    }

    private static QueryException moved(SharedGraph graph) {
        return new QueryException(
                Reason.UNAVAILABLE, "graph " + graph.version().graph() + " has moved or is being restored");
    }
}
