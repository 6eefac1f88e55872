package io.shoal.streams.internal.topology;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.state.StateException;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.LocalGraphs;
import io.shoal.streams.internal.view.SharedGraph;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the engines of one partition's graphs. A batch closes when it is full or when the transaction is about to
 * commit; then each engine that has changed saves its journal, so the store is always at the end of a batch.
 *
 * <p>The engines are a cache of the store. They are rebuilt from it at every start, which is also what follows any
 * failed transaction.
 */
final class EngineProcessor extends StatefulProcessor<Outcome<BatchResult>> {
    static final String HOOK = "graph-engine-hook";

    private final TopologySettings settings;
    private final Capacity capacity;
    private final DeadLetters deadLetters;
    private final ResolutionAdvisor advisor;
    private final LocalGraphs localGraphs;
    private final ProcessorMetrics metrics;
    private final Map<String, Graph> graphs = new HashMap<>();
    private final Set<Graph> unsaved = new LinkedHashSet<>();
    private LocalGraphs.@Nullable Task task;

    EngineProcessor(
            TopologySettings settings,
            Capacity capacity,
            DeadLetters deadLetters,
            ResolutionAdvisor advisor,
            LocalGraphs localGraphs,
            ProcessorMetrics metrics) {
        super(HOOK, EngineStage.STORE);
        this.settings = settings;
        this.capacity = capacity;
        this.deadLetters = deadLetters;
        this.advisor = advisor;
        this.localGraphs = localGraphs;
        this.metrics = metrics;
    }

    @Override
    protected void load() {
        task = localGraphs.open(context().taskId().partition());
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
        String name = record.key();
        Chunk chunk = Chunk.decode(record.value());
        Graph graph = graphs.get(name);
        if (graph == null) {
            if (!capacity.admitGraph()) {
                deadLetters.refuseGraph(context(), name, chunk, capacity, settings.fields());
                return;
            }
            // A graph that was removed has left its counters in the store.
            graph = register(name, restore(name));
        }
        unsaved.add(graph);
        for (EdgeEvent event : chunk.events()) {
            graph.add(event, chunk.oldestRecordTime());
        }
    }

    @Override
    protected void save() {
        for (Graph graph : unsaved) {
            graph.closeBatch();
            graph.save();
            if (!graph.engine.published().listed()) {
                graphs.remove(graph.name);
                graph.release();
            }
        }
        unsaved.clear();
    }

    @Override
    protected void stop() {
        if (task != null) {
            task.close();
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
        Graph graph = new Graph(name, engine, Objects.requireNonNull(task).share(name, new EngineView(engine)));
        graphs.put(name, graph);
        return graph;
    }

    private final class Graph {
        private final String name;
        private final GraphEngine engine;
        private final SharedGraph shared;
        private List<EdgeEvent> batch = new ArrayList<>();
        private long oldestRecordTime = Long.MAX_VALUE;
        private long countedEdges;

        Graph(String name, GraphEngine engine, SharedGraph shared) {
            this.name = name;
            this.engine = engine;
            this.shared = shared;
        }

        void add(EdgeEvent event, long recordTime) {
            batch.add(event);
            oldestRecordTime = Math.min(oldestRecordTime, recordTime);
            if (batch.size() >= settings.batchSize()) {
                closeBatch();
            }
        }

        void closeBatch() {
            if (batch.isEmpty()) {
                return;
            }
            long start = System.nanoTime();
            BatchResult result = shared.update(() -> engine.apply(batch));
            long nanos = System.nanoTime() - start;
            count();
            metrics.batchApplied(batch.size(), result, nanos, oldestRecordTime);
            batch = new ArrayList<>();
            oldestRecordTime = Long.MAX_VALUE;
            forward(name, new Outcome.Done<>(result));
            advisor.follow(name, engine.published().hidesGroups());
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
