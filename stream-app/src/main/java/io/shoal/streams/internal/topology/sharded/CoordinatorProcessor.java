package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.internal.shards.Coordinator;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.Intake;
import io.shoal.streams.internal.topology.OpenChunks;
import io.shoal.streams.internal.topology.Outcome;
import io.shoal.streams.internal.topology.StatefulProcessor;
import io.shoal.streams.internal.view.LocalGraphs;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the coordinators of one partition's graphs. Input waits while a graph's batch is open, and all that has
 * gathered by then is the next batch, so batches grow with the load and rounds cost less for each event.
 */
final class CoordinatorProcessor extends StatefulProcessor<Outcome<TaskOutput>> implements Intake.Graphs {
    static final String HOOK = "shard-coordinator-hook";

    private final ShardSetup setup;
    private final Intake.Setup intakeSetup;
    private final LocalGraphs localGraphs;
    private final Consumer<String> announceQuery;
    private final Map<String, CoordinatedGraph> graphs = new HashMap<>();
    private final Set<String> touched = new LinkedHashSet<>();
    private final OpenChunks admitted =
            new OpenChunks((name, chunk) -> waiting().add(name, chunk.toBytes(null)));
    private LocalGraphs.@Nullable Task task;
    private @Nullable PendingChunkStore waiting;
    private @Nullable Intake<TaskOutput> intake;
    private boolean mustRestartRounds;
    private boolean hasRead;
    private long countedBytes;

    CoordinatorProcessor(
            ShardSetup setup, Intake.Setup intakeSetup, LocalGraphs localGraphs, Consumer<String> announceQuery) {
        super(HOOK, ShardTopics.VERTEX_STORE);
        this.setup = setup;
        this.intakeSetup = intakeSetup;
        this.localGraphs = localGraphs;
        this.announceQuery = announceQuery;
    }

    @Override
    protected void load() {
        task = localGraphs.open(context().taskId().partition());
        waiting = StateErrors.get("input", () -> new PendingChunkStore(context()));
        intake = new Intake<>(intakeSetup, context(), store(), this);
        intake.count();
        for (String name : store().graphs()) {
            Coordinator coordinator = restore(name);
            if (coordinator.published().listed() || !coordinator.isIdle()) {
                setup.capacity().addGraphs(1);
                register(name, coordinator);
            }
        }
        for (String name : waiting.graphs()) {
            if (!graphs.containsKey(name)) {
                setup.capacity().addGraphs(1);
                register(name, restore(name));
            }
        }
        mustRestartRounds = true;
        task.ready();
        hasRead = false;
        later(
                AT_ONCE,
                () -> emit(
                        "",
                        toOwnPartition(
                                setup.topics().coordinators(), CoordinatorRecord.of(CoordinatorRecord.Kind.STARTED))));
    }

    @Override
    protected void apply(Record<String, byte[]> record) {
        hasRead = true;
        String name = record.key();
        switch (CoordinatorRecord.kind(record.value())) {
            case CHUNK -> intake().accept(name, CoordinatorRecord.content(record.value()));
            case PART -> {
                // A graph that is not held has been removed, and this answers a round that was abandoned before.
                CoordinatedGraph graph = graphs.get(name);
                if (graph != null) {
                    touched.add(name);
                    graph.receive(CoordinatorRecord.content(record.value()));
                }
            }
            case STARTED -> mustRestartRounds = true;
            case QUERY -> touched.add(name);
            case CREDIT -> waiting().creditReturned();
        }
    }

    @Override
    protected void save() {
        // Kafka fences an instance that has lost its task only by the offsets it commits, so without any, do nothing.
        if (!hasRead) {
            return;
        }
        hasRead = false;
        intake().save();
        admitted.sendAll();
        if (mustRestartRounds) {
            mustRestartRounds = false;
            graphs.values().forEach(CoordinatedGraph::restartRounds);
            touched.addAll(graphs.keySet());
        }
        touched.forEach(this::advance);
        touched.clear();
        intake().count();
        // Room for two batches: the next is then whole by the time that this one ends.
        waiting()
                .grantCredit(2 * setup.batchBytes())
                .ifPresent(
                        limit -> emit("", toOwnPartition(setup.topics().credits(), CoordinatorRecord.credit(limit))));
        countWaiting(waiting().bytes());
    }

    @Override
    protected void stop() {
        if (task != null) {
            task.close();
        }
        if (intake != null) {
            intake.release();
            intake = null;
        }
        admitted.clear();
        graphs.values().forEach(CoordinatedGraph::release);
        graphs.clear();
        touched.clear();
        countWaiting(0);
    }

    @Override
    public boolean admit(String name) {
        if (!graphs.containsKey(name)) {
            if (!setup.capacity().admitGraph()) {
                return false;
            }
            // A graph that was removed has left its counters in the store.
            register(name, restore(name));
            touched.add(name);
        }
        return true;
    }

    @Override
    public void add(GraphEvent event, long oldestRecordTime) {
        admitted.add(event, oldestRecordTime);
        admitted.sendFull();
        CoordinatedGraph graph = graphs.get(event.graph());
        if (graph != null) {
            graph.addWaiting(1);
        }
        touched.add(event.graph());
    }

    @Override
    public void wakeAfter(Duration delay, Runnable action) {
        later(delay, () -> {
            // The intake asks for this only after a record, whose offset is then committed again.
            hasRead = true;
            action.run();
        });
    }

    private void advance(String name) {
        CoordinatedGraph graph = graphs.get(name);
        if (graph == null) {
            return;
        }
        graph.pruneLabels(intake().labels(), waiting());
        graph.advance(waiting());
        graph.save(store().sink(name));
        if (graph.isRemoved() && !waiting().has(name)) {
            graphs.remove(name);
            intake().closed(name);
            graph.release();
        }
    }

    private Coordinator restore(String name) {
        return StateErrors.get(name, () -> {
            JournalReader stored = Coordinator.reader(setup.settings().graph());
            store().read(name, stored::read);
            return new Coordinator(setup.settings().graph(), setup.sharding(), stored, (to, part) -> {
                setup.metrics().shardMessageSent(part.length);
                emit(name, new TaskOutput.TaskRecord(setup.topics().requests(), to, part));
            });
        });
    }

    private void register(String name, Coordinator coordinator) {
        ShardedView view = new ShardedView(
                coordinator.published(), intake().labels().of(name), setup, () -> announceQuery.accept(name));
        CoordinatedGraph graph = new CoordinatedGraph(
                name, coordinator, view, Objects.requireNonNull(task).share(name, view), setup, batch -> {
                    intake().labels().follow(name, batch);
                    emit(name, new TaskOutput.Published(batch));
                });
        graphs.put(name, graph);
        intake().opened(name, Math.max(coordinator.time(), waiting().latestTime(name)));
        graph.addWaiting(waiting().countEvents(name));
        graph.count();
    }

    private TaskOutput toOwnPartition(String topic, byte[] bytes) {
        return new TaskOutput.TaskRecord(topic, context().taskId().partition(), bytes);
    }

    private void emit(String graph, TaskOutput output) {
        forward(graph, new Outcome.Done<>(output));
    }

    private void countWaiting(long bytes) {
        setup.metrics().shardInputChanged(bytes - countedBytes);
        countedBytes = bytes;
    }

    private Intake<TaskOutput> intake() {
        return Objects.requireNonNull(intake);
    }

    private PendingChunkStore waiting() {
        return Objects.requireNonNull(waiting);
    }
}
