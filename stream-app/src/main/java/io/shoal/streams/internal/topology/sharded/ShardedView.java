package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.internal.engine.PublishedGraph;
import io.shoal.model.internal.graph.GraphEdges;
import io.shoal.model.internal.shards.Coordinator;
import io.shoal.model.internal.shards.FetchedEdges;
import io.shoal.streams.internal.view.EdgeNeed;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.LabelLookup;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A sharded graph as queries see it. Memberships are at hand. A query that needs edges waits until the open batch is
 * published and a round has fetched them, one query at a time.
 */
final class ShardedView extends GraphView {
    private static final long FETCH_TIMEOUT_SECONDS = 10;
    private static final int SAMPLE_EDGES = 100_000;

    private record Request(EdgeNeed need, CompletableFuture<Optional<WithEdges>> answer) {}

    private final PublishedGraph published;
    private final LabelLookup labels;
    private final ShardSetup setup;
    private final Runnable wakeTask;
    private final Semaphore nextRequest = new Semaphore(1, true);
    private final AtomicReference<@Nullable Request> request = new AtomicReference<>();

    ShardedView(PublishedGraph published, LabelLookup labels, ShardSetup setup, Runnable wakeTask) {
        super(published, labels);
        this.labels = labels;
        this.published = published;
        this.setup = setup;
        this.wakeTask = wakeTask;
    }

    @Override
    public GraphView withEdges(EdgeNeed need) throws InterruptedException {
        WithEdges fetched = await(need).orElse(null);
        if (fetched == null && need.use() == EdgeNeed.Use.REQUIRED) {
            throw new QueryException(Reason.UNAVAILABLE, "the shards have not sent the edges in time; try again");
        }
        return fetched != null && (fetched.fetchedEdges.whole() || need.use() == EdgeNeed.Use.SAMPLE) ? fetched : this;
    }

    /** For the task, while the coordinator is idle: starts to fetch for the query that waits, if one does. */
    boolean startFetch(Coordinator coordinator) {
        Request taken = request.getAndSet(null);
        if (taken == null) {
            return false;
        }
        coordinator.fetch(
                taken.need().vertices(this).map(IntList::of).orElse(null),
                taken.need().use() == EdgeNeed.Use.SAMPLE
                        ? Math.min(SAMPLE_EDGES, setup.fetchedEdges())
                        : setup.fetchedEdges(),
                fetchedEdges -> taken.answer().complete(fetchedEdges.map(WithEdges::new)));
        return true;
    }

    private Optional<WithEdges> await(EdgeNeed need) throws InterruptedException {
        long deadline = System.nanoTime() + TimeUnit.SECONDS.toNanos(FETCH_TIMEOUT_SECONDS);
        if (!nextRequest.tryAcquire(FETCH_TIMEOUT_SECONDS, TimeUnit.SECONDS)) {
            return Optional.empty();
        }
        try {
            Request mine = new Request(need, new CompletableFuture<>());
            request.set(mine);
            wakeTask.run();
            return mine.answer().get(deadline - System.nanoTime(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            return Optional.empty();
        } finally {
            request.set(null);
            nextRequest.release();
        }
    }

    /** Good for as long as no later batch is published, which its {@link #lastSeq} shows. */
    private final class WithEdges extends GraphView {
        private final FetchedEdges fetchedEdges;
        private final long seq = published.lastSeq();

        WithEdges(FetchedEdges fetchedEdges) {
            super(published, labels);
            this.fetchedEdges = fetchedEdges;
        }

        @Override
        public long lastSeq() {
            return seq;
        }

        @Override
        public Optional<GraphEdges> edges() {
            return Optional.of(fetchedEdges.graph());
        }

        @Override
        public boolean isSampled() {
            return !fetchedEdges.whole();
        }
    }
}
