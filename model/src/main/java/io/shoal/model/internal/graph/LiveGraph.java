package io.shoal.model.internal.graph;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.Operation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.time.Duration;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * The graph that a sequence of events leaves behind: the one place that gives operations and windows their meaning.
 *
 * <p>Counting rules. Undirected, {@code a,b} and {@code b,a} are one edge. An edge of weight w adds w to the total
 * weight and w to the degree at each end, so a self-loop adds 2w to its vertex's degree. A vertex exists while it has
 * an edge, but keeps its slot until {@link #releaseIsolated}, so that the batch in which it left can still name it.
 *
 * <p>The methods that take vertices rather than events serve to rebuild a graph from its {@link GraphLog}.
 */
public final class LiveGraph implements GraphEdges {
    /** The time before any event. */
    public static final long NO_TIME = Long.MIN_VALUE;

    private final boolean directed;
    private final boolean unweighted;
    private final long windowMillis;
    private final VertexIndex names = new VertexIndex();
    private final Adjacency adjacency;
    private final @Nullable Window window;
    private final GraphTotals totals;
    private final IntArrayList maybeIsolated = new IntArrayList();
    private final Window.Weights weights = new Window.Weights() {
        @Override
        public double get(int source, int target) {
            volumes().prefetch(source, target);
            return adjacency.weight(source, target);
        }

        @Override
        public void set(int source, int target, double weight) {
            changed(source, target, adjacency.put(source, target, weight), weight);
        }
    };
    private EdgeListener listener = (source, target, before, after) -> {};
    private GraphLog log = GraphLog.NONE;
    private int slots;
    private long time = NO_TIME;

    public LiveGraph(GraphSettings settings) {
        this(settings, null);
    }

    /** @param keptEnds for a shard, the vertices whose arcs it keeps; the others' volumes then mean nothing */
    public LiveGraph(GraphSettings settings, @Nullable IntPredicate keptEnds) {
        directed = settings.directed();
        unweighted = settings.unweighted();
        windowMillis = settings.window().map(Duration::toMillis).orElse(0L);
        adjacency = new Adjacency(directed, keptEnds);
        totals = new GraphTotals(directed, adjacency);
        window = windowMillis > 0 ? new Window(directed, unweighted) : null;
    }

    public void listen(EdgeListener listener) {
        this.listener = listener;
    }

    public void logTo(GraphLog log) {
        this.log = log;
    }

    public void apply(EdgeEvent event) {
        advanceTo(event.time());
        switch (event.operation()) {
            case ADD -> {
                if (bringsWeight(event)) {
                    add(intern(event.source()), intern(event.target()), event.weight(), event.time());
                }
            }
            case SET -> {
                if (bringsWeight(event)) {
                    set(intern(event.source()), intern(event.target()), event.weight(), event.time());
                } else {
                    removeEdge(event);
                }
            }
            case SUBTRACT -> {
                int source = names.find(event.source());
                int target = names.find(event.target());
                if (takesWeight(event) && source != VertexIndex.ABSENT && target != VertexIndex.ABSENT) {
                    subtract(source, target, event.weight(), event.time(), cutoff());
                }
            }
            case REMOVE -> removeEdge(event);
            case REMOVE_VERTEX -> {
                int vertex = names.find(event.source());
                if (vertex != VertexIndex.ABSENT) {
                    removeEdgesOf(vertex);
                }
            }
            case REMOVE_GRAPH -> {
                for (int vertex = 0; edgeCount() > 0; vertex++) {
                    removeEdgesOf(vertex);
                }
            }
        }
    }

    /** Takes out what has left the window. Until this is called it still counts. */
    public void expire() {
        if (window != null) {
            window.expire(cutoff(), weights);
        }
    }

    /** Visits the vertices that have lost their last edge but still hold a slot; some may come twice. */
    public void forEachIsolated(IntConsumer action) {
        for (int index = 0; index < maybeIsolated.size(); index++) {
            int vertex = maybeIsolated.getInt(index);
            if (adjacency.arcCount(vertex) == 0 && names.contains(vertex)) {
                action.accept(vertex);
            }
        }
    }

    public void releaseIsolated() {
        forEachIsolated(names::release);
        maybeIsolated.clear();
    }

    /** Whether all weights since the last {@link #recount()} were whole numbers, too small for a sum to be rounded. */
    public boolean isExact() {
        return totals.isExact();
    }

    /** Sums the degrees and the total weight afresh. */
    public void recount() {
        totals.recount(this::forEachEdge);
    }

    /** Sums one vertex's degree afresh. */
    public void recount(int vertex) {
        totals.recount(vertex);
    }

    public void forEachEdge(EdgeVisitor visitor) {
        for (int vertex = 0; vertex < names.slots(); vertex++) {
            adjacency.forEachOwnEdge(vertex, visitor);
        }
    }

    /** Restates a vertex and its share of the edges, overriding whatever the log was told of them before. */
    public void describe(int vertex, GraphLog to) {
        if (names.contains(vertex)) {
            to.named(vertex, names.name(vertex));
        }
        adjacency.forEachOwnEdge(vertex, (source, target, weight) -> {
            to.weightSet(source, target, window == null ? weight : 0);
            if (window != null) {
                window.describe(source, target, to);
            }
        });
    }

    public void advanceTo(long eventTime) {
        time = Math.max(time, eventTime);
    }

    public void ensureCapacity(int vertices) {
        slots = Math.max(slots, vertices);
        adjacency.ensureCapacity(vertices);
        volumes().ensureCapacity(vertices);
    }

    /** Adds a positive weight. */
    public void add(int source, int target, double weight, long eventTime) {
        prefetch(source, target);
        double before = unweighted ? adjacency.put(source, target, 1) : adjacency.add(source, target, weight);
        double after = unweighted ? 1 : before + weight;
        if (window != null) {
            if (before == 0) {
                window.addFirst(source, target, weight, eventTime);
            } else {
                window.add(source, target, weight, eventTime);
            }
            log.contributed(source, target, weight, eventTime);
        } else if (after != before) {
            log.weightSet(source, target, after);
        }
        changed(source, target, before, after);
    }

    /** Replaces a weight; 0 removes the edge. */
    public void set(int source, int target, double weight, long eventTime) {
        prefetch(source, target);
        double after = unweighted ? Math.signum(weight) : weight;
        double before = adjacency.put(source, target, after);
        if (window != null) {
            if (before > 0) {
                window.cancel(source, target);
                log.weightSet(source, target, 0);
            }
            if (weight > 0) {
                window.addFirst(source, target, weight, eventTime);
                log.contributed(source, target, weight, eventTime);
            }
        } else if (after != before) {
            log.weightSet(source, target, after);
        }
        changed(source, target, before, after);
    }

    /**
     * Takes a positive weight off an edge.
     *
     * @param cutoff with a window, what was added at or before this time has expired, though it may still be here
     */
    public void subtract(int source, int target, double weight, long eventTime, long cutoff) {
        if (window != null) {
            window.subtract(source, target, weight, eventTime, cutoff, weights, log);
        } else {
            set(source, target, unweighted ? 0 : Window.less(adjacency.weight(source, target), weight), eventTime);
        }
    }

    /** See {@link GraphLog#lowered}. The contribution may be gone already. */
    public void lower(int source, int target, double weight, long eventTime, double rest) {
        if (window != null) {
            window.lower(source, target, weight, eventTime, rest, weights);
        }
    }

    @Override
    public boolean directed() {
        return directed;
    }

    public VertexIndex names() {
        return names;
    }

    public Adjacency adjacency() {
        return adjacency;
    }

    /** By vertex. */
    public Volumes volumes() {
        return totals.volumes();
    }

    @Override
    public double degree(int vertex) {
        return directed ? volumes().both(vertex) : volumes().out(vertex);
    }

    @Override
    public int slots() {
        return slots;
    }

    @Override
    public long edgeCount() {
        return totals.edgeCount();
    }

    @Override
    public int arcCount(int vertex) {
        return adjacency.arcCount(vertex);
    }

    @Override
    public int neighbour(int vertex, int position) {
        return Adjacency.neighbour(adjacency.arcs(vertex)[position]);
    }

    @Override
    public double weight(int vertex, int position) {
        return Adjacency.weightAt(adjacency.weights(vertex), position);
    }

    @Override
    public boolean isIncoming(int vertex, int position) {
        return Adjacency.isIncoming(adjacency.arcs(vertex)[position]);
    }

    @Override
    public void forEachOwnEdge(int vertex, EdgeVisitor visitor) {
        adjacency.forEachOwnEdge(vertex, visitor);
    }

    /**
     * Whether an edge that has just appeared is a <em>link</em>: the first between two vertices, in either direction.
     */
    public boolean isLink(int source, int target) {
        return source != target && !hasReverse(source, target);
    }

    /** Whether the graph is directed, and has an edge between these two vertices the other way. */
    public boolean hasReverse(int source, int target) {
        return adjacency.hasReverse(source, target);
    }

    /** How many edges have a reverse. */
    public long mutualEdgeCount() {
        return totals.mutualEdgeCount();
    }

    /** The events inside the window whose weight still counts. */
    public long contributionCount() {
        return window == null ? 0 : window.size();
    }

    public double totalWeight() {
        return totals.weight();
    }

    /** The greatest event time so far, or {@link #NO_TIME}. */
    public long time() {
        return time;
    }

    /** Whether an event is an {@code add} or {@code set} that brings weight inside the window. */
    public boolean bringsWeight(EdgeEvent event) {
        boolean weighted = event.operation() == Operation.ADD || event.operation() == Operation.SET;
        return weighted && counts(event);
    }

    /** Whether an event is a {@code subtract} of some weight inside the window. */
    public boolean takesWeight(EdgeEvent event) {
        return event.operation() == Operation.SUBTRACT && counts(event);
    }

    private boolean counts(EdgeEvent event) {
        return event.weight() > 0 && (window == null || event.time() > cutoff());
    }

    /** With a window, what was added at or before this time no longer counts. */
    public long cutoff() {
        return Math.max(time, Long.MIN_VALUE + windowMillis) - windowMillis;
    }

    /** The vertex of a name, which is given a slot if it has none. */
    public int intern(String name) {
        int vertex = names.find(name);
        if (vertex == VertexIndex.ABSENT) {
            vertex = names.add(name);
            ensureCapacity(vertex + 1);
            log.named(vertex, name);
        }
        return vertex;
    }

    /** Most of an operation's time is spent waiting for memory, so the waits had better overlap. */
    private void prefetch(int source, int target) {
        volumes().prefetch(source, target);
        if (window != null) {
            window.prefetch(source, target);
        }
    }

    private void removeEdge(EdgeEvent event) {
        int source = names.find(event.source());
        int target = names.find(event.target());
        if (source != VertexIndex.ABSENT && target != VertexIndex.ABSENT) {
            set(source, target, 0, time);
        }
    }

    private void removeEdgesOf(int vertex) {
        for (int position = adjacency.arcCount(vertex) - 1; position >= 0; position--) {
            int arc = adjacency.arcs(vertex)[position];
            if (Adjacency.isIncoming(arc)) {
                set(Adjacency.neighbour(arc), vertex, 0, time);
            } else {
                set(vertex, Adjacency.neighbour(arc), 0, time);
            }
        }
    }

    private void changed(int source, int target, double before, double after) {
        if (before == after) {
            return;
        }
        totals.edgeChanged(source, target, before, after);
        if (after == 0) {
            noteIfIsolated(source);
            noteIfIsolated(target);
        }
        listener.edgeChanged(source, target, before, after);
    }

    private void noteIfIsolated(int vertex) {
        if (adjacency.arcCount(vertex) == 0) {
            maybeIsolated.add(vertex);
        }
    }
}
