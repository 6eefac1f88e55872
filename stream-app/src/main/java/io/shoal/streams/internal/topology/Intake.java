package io.shoal.streams.internal.topology;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.records.GraphClocks;
import io.shoal.streams.internal.records.JumpGuard;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.RowTable;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.time.Duration;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.jspecify.annotations.Nullable;

/**
 * The way from a task's chunks to its graphs, the same for both engines: partitions are aligned, jumps in time judged,
 * rows turned into events, and labels kept. All that it holds at a commit is stored in the same transaction.
 */
public final class Intake<T> {
    /** How often it looks at the clock while something waits. */
    private static final Duration TICK = Duration.ofMillis(500);

    /** A Streams property: the most input that one task holds back to align partitions. */
    public static final String MAX_HELD_BYTES_CONFIG = "shoal.held.input.max.bytes";

    private static final long MAX_HELD_BYTES = 64L << 20;

    /** All the tasks may be on one instance, and may then hold this part of its heap. */
    private static final int HEAP_PER_HELD_BYTE = 4;

    /** With its id, its sum and its place in time, a row's edge takes up to some 500 bytes: what this many edges may. */
    private static final int ENTRIES_PER_ROW_EDGE = 4;

    /** Likewise for a label of usual length, with its id. */
    private static final int ENTRIES_PER_LABEL = 2;

    /** What the tasks of one instance share. */
    public record Setup(
            TopologySettings settings,
            Capacity capacity,
            DeadLetters deadLetters,
            ReadReport report,
            ProcessorMetrics metrics) {
        public static Setup of(TopologySettings settings, Capacity capacity, ProcessorMetrics metrics) {
            return new Setup(
                    settings,
                    capacity,
                    new DeadLetters(settings.topics().deadLetters(), metrics),
                    ReadWarnings.report(metrics),
                    metrics);
        }
    }

    /** The task's graphs. */
    public interface Graphs {
        /** Whether a graph is held, or there is room for it and it is held from now on. */
        boolean admit(String graph);

        void add(GraphEvent event, long oldestRecordTime);

        /** Runs an action after a delay, and then has the task commit. */
        void wakeAfter(Duration delay, Runnable action);
    }

    private final Setup setup;
    private final ProcessorContext<String, Outcome<T>> context;
    private final IntakeStore store;
    private final Graphs graphs;
    private final GraphClocks clocks;
    private final Aligner aligner;
    private final JumpGuards guards;
    private final @Nullable RowTable rows;
    private final VertexLabels labels;

    private boolean ticking;
    private long countedEntries;
    private long countedBytes;

    public Intake(Setup setup, ProcessorContext<String, Outcome<T>> context, GraphStore graphStore, Graphs graphs) {
        this.setup = setup;
        this.context = context;
        this.graphs = graphs;
        store = new IntakeStore(graphStore);
        GraphSettings graph = setup.settings().graph();
        RecordSettings records = setup.settings().records();
        clocks = new GraphClocks(graph, setup.report());
        rows = records.idFields().isEmpty() ? null : StoredRows.open(store, graph, clocks);
        labels = new VertexLabels(store);
        guards = new JumpGuards(store, records, context.currentSystemTimeMs(), new Verdicts());
        long heapShare = Runtime.getRuntime().maxMemory()
                / HEAP_PER_HELD_BYTE
                / setup.settings().partitions();
        aligner = new Aligner(
                store,
                InputProgress.toleranceMillis(graph),
                StreamsDefaults.number(
                        context.appConfigs(), MAX_HELD_BYTES_CONFIG, Math.min(MAX_HELD_BYTES, heapShare)),
                context.currentSystemTimeMs(),
                this::aligned);
    }

    /** A graph has been read from the store, with the greatest time of all that it has been given. */
    public void opened(String graph, long time) {
        clocks.advance(graph, time);
    }

    public void closed(String graph) {
        clocks.forget(graph);
    }

    public VertexLabels labels() {
        return labels;
    }

    /** Counts what it holds towards the instance's limits. */
    public void count() {
        setup.metrics().heldInputChanged(aligner.bytes() - countedBytes);
        countedBytes = aligner.bytes();
        long added = (rows == null ? 0 : ENTRIES_PER_ROW_EDGE * rows.edges())
                + (long) ENTRIES_PER_LABEL * labels.size()
                - countedEntries;
        countedEntries += added;
        setup.capacity().addEdges(added);
    }

    public void accept(String route, byte[] chunk) {
        aligner.offer(route, chunk, context.currentSystemTimeMs());
        count();
        keepTicking();
    }

    /** Call before the graphs are saved. */
    public void save() {
        aligner.save();
        aligner.signals().publish(context);
        guards.save();
    }

    public void release() {
        setup.metrics().heldInputChanged(-countedBytes);
        setup.capacity().addEdges(-countedEntries);
    }

    /**
     * The clock is consulted only once a record has come. Kafka fences an instance that has lost its task by the
     * offsets that it commits, and until then it has none.
     */
    private void keepTicking() {
        if (!ticking && (aligner.bytes() > 0 || !guards.isEmpty())) {
            ticking = true;
            graphs.wakeAfter(TICK, () -> {
                ticking = false;
                long now = context.currentSystemTimeMs();
                aligner.tick(now);
                guards.judge(now - JumpGuard.MAX_WAIT.minus(TICK).toMillis());
                count();
                keepTicking();
            });
        }
    }

    private void aligned(Parcel parcel, long oldestRecordTime) {
        guards.offer(new JumpGuards.Arrival(parcel, oldestRecordTime, context.currentSystemTimeMs()));
    }

    private void apply(Parcel parcel, long oldestRecordTime) {
        for (Update update : parcel.updates()) {
            if (rows != null) {
                Update admitted = update.with(update.events().stream()
                        .filter(this::admit)
                        .map(labels::take)
                        .toList());
                rows.apply(admitted, event -> graphs.add(event, oldestRecordTime));
                continue;
            }
            for (GraphEvent event : update.events()) {
                if (admit(event)) {
                    clocks.follow(event);
                    graphs.add(labels.take(event), oldestRecordTime);
                }
            }
        }
    }

    private boolean admit(GraphEvent event) {
        boolean admitted = graphs.admit(event.graph());
        if (!admitted) {
            setup.deadLetters()
                    .send(
                            context,
                            event,
                            setup.settings().fields(),
                            new BadEventException(setup.capacity().noRoomFor(event.graph())));
        }
        return admitted;
    }

    private final class Verdicts implements JumpGuard.Next<JumpGuards.Arrival> {
        @Override
        public long timeOf(String graph) {
            return clocks.timeOf(graph);
        }

        @Override
        public void believe(JumpGuards.Arrival arrival) {
            apply(arrival.parcel(), arrival.oldestRecordTime());
        }

        @Override
        public void refuse(JumpGuards.Arrival arrival, BadEventException reason) {
            Original original = arrival.parcel().original();
            if (original != null) {
                setup.deadLetters().send(context, original, reason);
            } else {
                // It is a part of its record, or was packed before the flag was set.
                arrival.parcel()
                        .events()
                        .forEach(event -> setup.deadLetters()
                                .send(context, event, setup.settings().fields(), reason));
            }
        }
    }
}
