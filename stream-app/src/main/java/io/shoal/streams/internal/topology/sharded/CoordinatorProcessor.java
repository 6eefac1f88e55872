package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.internal.shards.Coordinator;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.streams.internal.topology.BufferingProcessor;
import io.shoal.streams.internal.topology.Chunk;
import io.shoal.streams.internal.topology.DeadLetters;
import io.shoal.streams.internal.topology.GraphStore;
import io.shoal.streams.internal.topology.Outcome;
import io.shoal.streams.internal.view.LocalGraphs;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the coordinators of one partition's graphs. Input waits while a graph's batch is open, and all that has gathered
 * by then is the next batch, so batches grow with the load and rounds cost less for each event.
 */
final class CoordinatorProcessor extends BufferingProcessor<String, byte[], String, Outcome<Output>> {
    static final String HOOK = "shard-coordinator-hook";

    private final ShardSetup setup;
    private final DeadLetters deadLetters;
    private final LocalGraphs localGraphs;
    private final Consumer<String> announceQuery;
    private final Map<String, LedGraph> graphs = new HashMap<>();
    private final Set<String> stirred = new LinkedHashSet<>();
    private LocalGraphs.@Nullable Task task;
    private @Nullable WaitingRoom waiting;
    private boolean mustRestartRounds;
    private boolean hasRead;
    private long countedBytes;

    CoordinatorProcessor(
            ShardSetup setup, DeadLetters deadLetters, LocalGraphs localGraphs, Consumer<String> announceQuery) {
        super(HOOK);
        this.setup = setup;
        this.deadLetters = deadLetters;
        this.localGraphs = localGraphs;
        this.announceQuery = announceQuery;
    }

    @Override
    protected void start() {
        task = localGraphs.open(context().taskId().partition());
        waiting = StoredGraphs.get("input", () -> new WaitingRoom(context()));
        for (String name : store().graphs()) {
            Coordinator coordinator = restore(name);
            if (coordinator.ledger().listed() || !coordinator.isIdle()) {
                setup.capacity().addGraphs(1);
                hold(name, coordinator);
            }
        }
        for (String name : waiting.graphs()) {
            if (!graphs.containsKey(name)) {
                setup.capacity().addGraphs(1);
                hold(name, restore(name));
            }
        }
        mustRestartRounds = true;
        task.ready();
        hasRead = false;
        OneShot.schedule(
                context(),
                () -> emit("", toOwnPartition(setup.topics().coordinators(), Envelope.of(Envelope.Kind.STARTED))));
    }

    @Override
    protected void accept(Record<String, byte[]> record) {
        hasRead = true;
        String name = record.key();
        switch (Envelope.kind(record.value())) {
            case CHUNK -> admit(name, Envelope.content(record.value()));
            case PART -> {
                // A graph that is not held has been removed, and this answers a round that was abandoned before.
                LedGraph graph = graphs.get(name);
                if (graph != null) {
                    stirred.add(name);
                    graph.receive(Envelope.content(record.value()));
                }
            }
            case STARTED -> mustRestartRounds = true;
            case QUERY -> stirred.add(name);
            case CREDIT -> waiting().creditReturned();
        }
    }

    @Override
    protected void drain() {
        // Kafka fences an instance that has lost its task only by the offsets it commits, so without any, do nothing.
        if (!hasRead) {
            return;
        }
        hasRead = false;
        if (mustRestartRounds) {
            mustRestartRounds = false;
            graphs.values().forEach(LedGraph::restartRounds);
            stirred.addAll(graphs.keySet());
        }
        stirred.forEach(this::advance);
        stirred.clear();
        // Room for two batches: the next is then whole by the time that this one ends.
        waiting()
                .grantCredit(2 * setup.batchBytes())
                .ifPresent(limit -> emit("", toOwnPartition(setup.topics().credits(), Envelope.credit(limit))));
        countWaiting(waiting().bytes());
    }

    @Override
    protected void stop() {
        if (task != null) {
            task.close();
        }
        graphs.values().forEach(LedGraph::release);
        graphs.clear();
        stirred.clear();
        countWaiting(0);
    }

    private void admit(String name, byte[] chunk) {
        if (!graphs.containsKey(name)) {
            if (!setup.capacity().admitGraph()) {
                deadLetters.turnAway(
                        context(),
                        name,
                        Chunk.decode(chunk),
                        setup.capacity(),
                        setup.settings().fields());
                return;
            }
            // A graph that was removed has left its counters in the store.
            hold(name, restore(name));
        }
        waiting().add(name, chunk);
        stirred.add(name);
    }

    private void advance(String name) {
        LedGraph graph = graphs.get(name);
        if (graph == null) {
            return;
        }
        graph.advance(waiting());
        graph.save(store().sink(name));
        if (graph.isRemoved() && !waiting().has(name)) {
            graphs.remove(name);
            graph.release();
        }
    }

    private Coordinator restore(String name) {
        return StoredGraphs.get(name, () -> {
            JournalReader stored = Coordinator.reader(setup.settings().graph());
            store().read(name, stored::read);
            return new Coordinator(setup.settings().graph(), setup.sharding(), stored, (to, part) -> {
                setup.metrics().shardMessageSent(part.length);
                emit(name, new Output.Letter(setup.topics().orders(), to, part));
            });
        });
    }

    private void hold(String name, Coordinator coordinator) {
        ShardedView view = new ShardedView(coordinator.ledger(), setup, () -> announceQuery.accept(name));
        LedGraph graph = new LedGraph(
                name,
                coordinator,
                view,
                Objects.requireNonNull(task).share(name, view),
                setup,
                batch -> emit(name, new Output.Published(batch)));
        graphs.put(name, graph);
        graph.count();
    }

    private Output toOwnPartition(String topic, byte[] bytes) {
        return new Output.Letter(topic, context().taskId().partition(), bytes);
    }

    private void emit(String graph, Output output) {
        forward(graph, new Outcome.Done<>(output));
    }

    private void countWaiting(long bytes) {
        setup.metrics().shardInputChanged(bytes - countedBytes);
        countedBytes = bytes;
    }

    private WaitingRoom waiting() {
        return Objects.requireNonNull(waiting);
    }

    private GraphStore store() {
        return new GraphStore(context(), ShardTopics.VERTEX_STORE);
    }
}
