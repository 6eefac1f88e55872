package io.shoal.model.internal.engine;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.alerts.Alerts;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.state.GraphState;
import io.shoal.model.internal.state.Journal;
import io.shoal.model.internal.state.JournalReader;
import io.shoal.model.internal.state.RecordSink;
import io.shoal.model.internal.state.StateException;
import java.util.List;
import java.util.SplittableRandom;
import org.jspecify.annotations.Nullable;

/** One graph: a batch of events in, its changes out. For one thread. */
public final class GraphEngine {
    private final GraphSettings settings;
    private final @Nullable Journal journal;
    private final GraphState state;
    private final PublishedGraph published;

    private final ChangedWeight changedWeight = new ChangedWeight();
    private IncrementalLouvain louvain;

    /** An empty graph that cannot be saved. */
    public GraphEngine(GraphSettings settings) {
        this(settings, new GraphState(settings), null);
    }

    private GraphEngine(GraphSettings settings, GraphState state, @Nullable Journal journal) {
        this.settings = settings;
        this.state = state;
        this.journal = journal;
        LiveGraph graph = state.graph();
        published = new PublishedGraph(
                state,
                journal,
                watched -> new Alerts(settings, watched),
                new PublishedGraph.Restored(
                        PublishedGraph.timeOf(graph),
                        graph.names().size(),
                        graph.edgeCount(),
                        state.weight(),
                        state.attachment()));

        louvain = attach();
    }

    /** Starts to rebuild a graph that can be saved. A new graph is one with no records. */
    public static Restore restore(GraphSettings settings) {
        return new Restore(settings);
    }

    public BatchResult apply(List<EdgeEvent> batch) {
        LiveGraph graph = state.graph();
        boolean listed = published.listed();
        for (EdgeEvent event : batch) {
            graph.apply(event);
            published.alerts().applied(event.operation());
            listed = PublishedGraph.isListedAfter(event, graph, listed);
        }
        graph.expire();
        PartitionFit fit = louvain.optimise(new SplittableRandom(state.events() + batch.size()));

        double weight = graph.totalWeight();
        BatchTotals totals = new BatchTotals(
                graph.edgeCount(),
                weight,
                fit,
                louvain.tuner().scale(fit),
                louvain.tuner().hidesGroups(),
                changedWeight.takeShare(weight));
        BatchResult result = published.closeBatch(batch.size(), listed, totals, graph::releaseIsolated);
        if (totals.edges() == 0) {
            louvain = attach();
        }
        return result;
    }

    /** Writes what the batches since the last save have changed. It must be stored whole or not at all. */
    public void save(RecordSink sink) {
        if (journal == null) {
            throw new IllegalStateException("only an engine that came from restore() can be saved");
        }
        state.attach(published.alerts().save());
        journal.save(sink);
    }

    /** To read between batches. */
    public PublishedGraph published() {
        return published;
    }

    /** Edges plus the events inside the window: what memory follows. */
    public long storedEntries() {
        return state.graph().edgeCount() + state.graph().contributionCount();
    }

    /** To read between batches. A batch that empties the graph replaces it. */
    public LiveGraph graph() {
        return state.graph();
    }

    private IncrementalLouvain attach() {
        IncrementalLouvain attached =
                new IncrementalLouvain(state.graph(), state.communities().labels(), settings, state.scale());
        Alerts alerts = published.alerts();
        state.graph().listen((source, target, before, after) -> {
            changedWeight.add(after - before);
            attached.edgeChanged(source, target, before, after);
            alerts.edgeChanged(source, target, before, after);
        });
        return attached;
    }

    /** Rebuilds an engine from its records. Both methods throw {@link StateException} for state that cannot be used. */
    public static final class Restore {
        private final GraphSettings settings;
        private final JournalReader reader;

        private Restore(GraphSettings settings) {
            this.settings = settings;
            reader = new JournalReader(settings);
        }

        /** Takes the records in ascending order of index. */
        public void add(long index, byte[] record) {
            reader.read(index, record);
        }

        public GraphEngine finish() {
            Journal journal = reader.finish();
            try {
                return new GraphEngine(settings, journal.state(), journal);
            } catch (IllegalArgumentException e) {
                throw StateException.damaged(String.valueOf(e.getMessage()));
            }
        }
    }
}
