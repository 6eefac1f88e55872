package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.shards.Coordinator;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.streams.internal.topology.Chunk;
import io.shoal.streams.internal.topology.VertexLabels;
import io.shoal.streams.internal.view.SharedGraph;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** One graph in a coordinator's task: its batches, the queries between them, and what it counts for in the limits. */
final class CoordinatedGraph {
    private final String name;
    private final Coordinator coordinator;
    private final ShardedView view;
    private final SharedGraph shared;
    private final ShardSetup setup;
    private final Consumer<BatchResult> published;
    private List<byte[]> nextChunks = List.of();
    private long begunNanos = System.nanoTime();
    private long oldestRecordTime = System.currentTimeMillis();
    private long countedVertices;
    private long countedRounds;
    private long waitingEvents;
    private long countedEvents;
    private boolean fetchedLast;

    CoordinatedGraph(
            String name,
            Coordinator coordinator,
            ShardedView view,
            SharedGraph shared,
            ShardSetup setup,
            Consumer<BatchResult> published) {
        this.name = name;
        this.coordinator = coordinator;
        this.view = view;
        this.shared = shared;
        this.setup = setup;
        this.published = published;
    }

    /** More events wait for a batch. */
    void addWaiting(long events) {
        waitingEvents += events;
    }

    void receive(byte[] part) {
        StateErrors.run(name, () -> coordinator.receive(part));
        if (coordinator.isSettled()) {
            long eventsBefore = coordinator.published().summary().events();
            BatchResult batch = shared.update(coordinator::publish);
            int events = (int) (batch.summary().events() - eventsBefore);
            setup.metrics().batchApplied(events, batch, System.nanoTime() - begunNanos, oldestRecordTime);
            published.accept(batch);
            setup.advisor().follow(name, coordinator.published().hidesGroups());
        }
    }

    void restartRounds() {
        coordinator.restartRounds();
    }

    /** Labels come ahead of their events, which may still wait for a batch. */
    void pruneLabels(VertexLabels labels, PendingChunkStore waiting) {
        if (coordinator.isIdle()) {
            labels.prune(name, view::has, () -> waiting.vertices(name));
        }
    }

    /** Starts a fetch or a batch, if the graph is idle. Where both are waiting they take turns. */
    void advance(PendingChunkStore waiting) {
        if (coordinator.isIdle()) {
            boolean hasInput = waiting.has(name);
            fetchedLast = !(hasInput && fetchedLast) && view.startFetch(coordinator);
            if (hasInput && !fetchedLast) {
                begin(waiting);
            }
        }
        count();
    }

    void save(RecordSink sink) {
        coordinator.save(sink);
    }

    boolean isRemoved() {
        return coordinator.isIdle() && !coordinator.published().listed();
    }

    /** A vertex here takes about as much memory as the limit allows for an edge. */
    void count() {
        setup.metrics().shardRoundsOpened(coordinator.rounds() - countedRounds);
        countedRounds = coordinator.rounds();
        long added = coordinator.published().names().size() - countedVertices;
        countedVertices += added;
        setup.capacity().addEdges(added);
        long unapplied = waitingEvents + coordinator.openEvents();
        setup.metrics().coordinatorEventsChanged(unapplied - countedEvents);
        countedEvents = unapplied;
    }

    void release() {
        shared.close();
        setup.metrics().coordinatorEventsChanged(-countedEvents);
        setup.capacity().addEdges(-countedVertices);
        setup.capacity().addGraphs(-1);
    }

    /** The chunks stay in the store while a round prepares their batch, since a restart forgets that round. */
    private void begin(PendingChunkStore waiting) {
        if (nextChunks.isEmpty()) {
            nextChunks = waiting.oldest(name, setup.batchBytes());
            begunNanos = System.nanoTime();
        }
        oldestRecordTime = Long.MAX_VALUE;
        List<EdgeEvent> batch = new ArrayList<>();
        for (byte[] bytes : nextChunks) {
            Chunk chunk = Chunk.decode(name, bytes);
            batch.addAll(chunk.events());
            oldestRecordTime = Math.min(oldestRecordTime, chunk.oldestRecordTime());
        }
        if (coordinator.prepare(batch)) {
            return;
        }
        waiting.removeOldest(name, nextChunks.size());
        nextChunks = List.of();
        waitingEvents = Math.max(0, waitingEvents - batch.size());
        shared.update(() -> {
            coordinator.begin(batch);
            return batch;
        });
    }
}
