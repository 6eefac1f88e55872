package io.shoal.streams.internal.topology;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.state.StateException;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.LocalGraphs;
import io.shoal.streams.internal.view.SharedGraph;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the engines of one partition's graphs. A full batch goes to the {@link BatchPipeline}. When the transaction
 * is about to commit, all batches are finished and each engine that has changed saves its journal, so the store is always at the end of a batch.
 *
 * <p>The engines are a cache of the store. They are rebuilt from it at every start, which is also what follows any
 * failed transaction.
 */
final class EngineProcessor extends StatefulProcessor<Outcome<BatchResult>> implements Intake.Graphs {
    static final String HOOK = "graph-engine-hook";

    /** A smaller batch takes hardly longer than it does to wake another thread. */
    private static final int MIN_PIPELINED_EVENTS = 100;

    private final TopologySettings settings;
    private final Capacity capacity;
    private final Intake.Setup setup;
    private final ResolutionAdvisor advisor;
    private final LocalGraphs localGraphs;
    private final ProcessorMetrics metrics;
    private final Map<String, Graph> graphs = new HashMap<>();
    private final Set<Graph> unsaved = new LinkedHashSet<>();
    private LocalGraphs.@Nullable Task task;
    private @Nullable Intake<BatchResult> intake;
    private @Nullable BatchPipeline pipeline;

    private record Applied(BatchResult result, boolean hidesGroups) {}

    EngineProcessor(Intake.Setup setup, ResolutionAdvisor advisor, LocalGraphs localGraphs) {
        super(HOOK, EngineStage.STORE);
        this.setup = setup;
        this.advisor = advisor;
        this.localGraphs = localGraphs;
        settings = setup.settings();
        capacity = setup.capacity();
        metrics = setup.metrics();
    }

    @Override
    protected void load() {
        task = localGraphs.open(context().taskId().partition());
        pipeline = new BatchPipeline("shoal-engine-" + context().taskId().partition());
        intake = new Intake<>(setup, context(), store(), this);
        intake.count();
        for (String name : store().graphs()) {
            GraphEngine engine = restore(name);
            if (engine.published().listed()) {
                capacity.addGraphs(1);
                register(name, engine).count();
            }
        }
        task.ready();
    }

    @Override
    protected void apply(Record<String, byte[]> record) {
        intake().accept(record.key(), record.value());
    }

    @Override
    public boolean admit(String name) {
        if (!graphs.containsKey(name)) {
            if (!capacity.admitGraph()) {
                return false;
            }
            // A graph that was removed has left its counters in the store.
            unsaved.add(register(name, restore(name)));
        }
        return true;
    }

    @Override
    public void add(GraphEvent event, long oldestRecordTime) {
        Graph graph = Objects.requireNonNull(graphs.get(event.graph()));
        unsaved.add(graph);
        graph.add(event.event(), oldestRecordTime);
    }

    @Override
    public void wakeAfter(Duration delay, Runnable action) {
        later(delay, action);
    }

    @Override
    protected void save() {
        pipeline().flush();
        intake().save();
        for (Graph graph : unsaved) {
            graph.closeBatch();
            graph.save();
            intake().labels().prune(graph.name, graph.view::has, Set::of);
            if (!graph.engine.published().listed()) {
                graphs.remove(graph.name);
                intake().closed(graph.name);
                graph.release();
            }
        }
        unsaved.clear();
        intake().count();
    }

    @Override
    protected void stop() {
        if (pipeline != null) {
            pipeline.close();
            pipeline = null;
        }
        if (task != null) {
            task.close();
        }
        if (intake != null) {
            intake.release();
            intake = null;
        }
        graphs.values().forEach(Graph::release);
        graphs.clear();
        unsaved.clear();
    }

    private GraphEngine restore(String name) {
        try {
            GraphEngine.Restore restore = GraphEngine.restore(settings.graph());
            store().read(name, restore::add);
            return restore.finish();
        } catch (StateException e) {
            throw new ShoalException("cannot open the stored graph " + name + ": " + e.getMessage(), e);
        }
    }

    private Graph register(String name, GraphEngine engine) {
        Graph graph = new Graph(name, engine);
        graphs.put(name, graph);
        intake().opened(name, engine.graph().time());
        return graph;
    }

    private Intake<BatchResult> intake() {
        return Objects.requireNonNull(intake);
    }

    private BatchPipeline pipeline() {
        return Objects.requireNonNull(pipeline);
    }

    private final class Graph {
        private final String name;
        private final GraphEngine engine;
        private final EngineView view;
        private final SharedGraph shared;
        private List<EdgeEvent> batch = new ArrayList<>();
        private long oldestRecordTime = Long.MAX_VALUE;
        private long countedEdges;

        Graph(String name, GraphEngine engine) {
            this.name = name;
            this.engine = engine;
            view = new EngineView(engine, intake().labels().of(name));
            shared = Objects.requireNonNull(task).share(name, view);
        }

        void add(EdgeEvent event, long recordTime) {
            batch.add(event);
            oldestRecordTime = Math.min(oldestRecordTime, recordTime);
            if (batch.size() < settings.batchSize()) {
                return;
            }
            if (batch.size() < MIN_PIPELINED_EVENTS) {
                closeBatch();
            } else {
                pipeline().submit(takeBatch(), this::send);
            }
        }

        /** On the stream thread, and so only while the pipeline is empty. */
        void closeBatch() {
            if (!batch.isEmpty()) {
                send(takeBatch().get());
            }
        }

        private Supplier<Applied> takeBatch() {
            List<EdgeEvent> events = batch;
            long recordTime = oldestRecordTime;
            batch = new ArrayList<>();
            oldestRecordTime = Long.MAX_VALUE;
            return () -> {
                long start = System.nanoTime();
                BatchResult result = shared.update(() -> engine.apply(events));
                long nanos = System.nanoTime() - start;
                count();
                metrics.batchApplied(events.size(), result, nanos, recordTime);
                return new Applied(result, engine.published().hidesGroups());
            };
        }

        /** The engine may be at the next batch by now. */
        private void send(Applied applied) {
            intake().labels().follow(name, applied.result());
            forward(name, new Outcome.Done<>(applied.result()));
            advisor.follow(name, applied.hidesGroups());
        }

        void save() {
            shared.update(() -> {
                engine.save(store().sink(name));
                return engine;
            });
        }

        void count() {
            long added = engine.storedEntries() - countedEdges;
            countedEdges += added;
            capacity.addEdges(added);
        }

        void release() {
            shared.close();
            capacity.addEdges(-countedEdges);
            capacity.addGraphs(-1);
        }
    }
}
