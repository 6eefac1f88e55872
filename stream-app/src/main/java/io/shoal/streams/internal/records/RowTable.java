package io.shoal.streams.internal.records;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.Operation;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.Slots;
import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.LongPredicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The latest version of each row that gives an edge. It turns a new version into the events that make the graph equal
 * to the sum of its rows again.
 *
 * <p>With a window the graph keeps what each event added, so a row subtracts its own, and is forgotten when that has
 * expired. Without one, each edge's rows are summed here, exactly: subtracting doubles would leave crumbs of edges,
 * and an unweighted graph does not know how many rows share one.
 */
public final class RowTable {
    /** Hears of each row that is to be stored, in a numbered slot that is used again once it is empty. */
    public interface Storage {
        Storage NONE = (slot, row) -> {};

        void put(int slot, @Nullable Update row);
    }

    private record Row(int slot, String id, List<GraphEvent> edges, long written) {}

    private record Edge(String graph, String source, String target) {}

    private record Sum(int rows, BigDecimal weight) {}

    private static final Comparator<Expiry> BY_TIME =
            Comparator.comparingLong(Expiry::time).thenComparingInt(Expiry::slot);

    /** When a row's last edge in a graph was added. */
    private record Expiry(long time, int slot, String id) {}

    private final boolean directed;
    private final boolean windowed;
    private final GraphClocks clocks;
    private final Storage storage;
    private final Map<String, Row> rows = new HashMap<>();
    private final Map<Edge, Sum> sums = new HashMap<>();
    private final Map<String, TreeSet<Expiry>> expiries = new HashMap<>();
    private final Slots slots = new Slots();
    private long edges;

    /** A truncation has no key, so it and the rows of other partitions may come in any order. */
    private long truncated;

    private int truncationSlot = -1;

    public RowTable(GraphSettings settings, GraphClocks clocks, Storage storage) {
        directed = settings.directed();
        windowed = settings.window().isPresent();
        this.clocks = clocks;
        this.storage = storage;
    }

    /** Takes a stored slot. They come in ascending order. */
    public void restore(int slot, @Nullable Update row) {
        slots.restore(slot, row == null);
        if (row == null) {
            return;
        }
        if (row.isTruncation()) {
            truncated = row.written();
            truncationSlot = slot;
        } else {
            index(new Row(slot, Objects.requireNonNull(row.row()), row.events(), row.written()));
            row.events().forEach(edge -> count(edge, 1));
        }
    }

    /** The edges that the rows give, each as often as it is given. */
    public long edges() {
        return edges;
    }

    /** Gives the events that an update comes to. Those of one that is no row pass as they are. */
    public void apply(Update update, Consumer<GraphEvent> out) {
        String id = update.row();
        if (id == null) {
            for (GraphEvent event : update.events()) {
                clocks.follow(event);
                if (event.event().operation() == Operation.REMOVE_GRAPH) {
                    forget(event.graph(), time -> true);
                }
                out.accept(event);
                expire(event.graph());
            }
        } else if (update.isTruncation()) {
            truncate(update, out);
        } else if (update.written() == 0 || update.written() >= truncated) {
            replace(id, update.events(), update.written(), out);
        }
    }

    private void truncate(Update truncation, Consumer<GraphEvent> out) {
        for (Row row : inOrder()) {
            if (truncation.written() == 0 || row.written() <= truncation.written()) {
                replace(row.id(), List.of(), 0, out);
            }
        }
        if (truncation.written() > truncated) {
            truncated = truncation.written();
            truncationSlot = truncationSlot < 0 ? slots.take() : truncationSlot;
            storage.put(truncationSlot, truncation);
        }
    }

    private void replace(String id, List<GraphEvent> version, long written, Consumer<GraphEvent> out) {
        Row old = rows.get(id);
        Map<GraphEvent, Deque<GraphEvent>> stale = new LinkedHashMap<>();
        for (GraphEvent edge : old == null ? List.<GraphEvent>of() : old.edges()) {
            stale.computeIfAbsent(essence(edge), same -> new ArrayDeque<>(1)).add(edge);
        }
        List<GraphEvent> kept = new ArrayList<>();
        for (GraphEvent given : version) {
            EdgeEvent event = given.event();
            GraphEvent edge = new GraphEvent(
                    given.graph(),
                    new EdgeEvent(Operation.ADD, event.source(), event.target(), event.weight(), event.time()));
            Deque<GraphEvent> same = stale.get(essence(edge));
            if (same != null && !same.isEmpty()) {
                kept.add(same.remove());
            } else if (event.weight() > 0) {
                // Before the old one goes, so that an edge which only changes its weight is never away.
                clocks.follow(edge);
                count(edge, 1);
                out.accept(given.with(edge.event()));
                kept.add(edge);
            }
        }
        stale.values().forEach(gone -> gone.forEach(edge -> takeBack(edge, out)));
        kept.removeIf(edge -> clocks.hasExpired(edge.graph(), edge.event().time()));
        store(old, id, kept, written);
        version.forEach(edge -> expire(edge.graph()));
    }

    /** What must be equal for a version to say nothing new about an edge. Only a window minds the time. */
    private GraphEvent essence(GraphEvent edge) {
        return windowed ? edge : new GraphEvent(edge.graph(), edge.event().at(0));
    }

    /** At the time of the edge itself, which moves no clock. */
    private void takeBack(GraphEvent edge, Consumer<GraphEvent> out) {
        EdgeEvent given = edge.event();
        if (clocks.hasExpired(edge.graph(), given.time())) {
            return;
        }
        double rest = count(edge, -1);
        Operation operation = windowed ? Operation.SUBTRACT : rest > 0 ? Operation.SET : Operation.REMOVE;
        double weight = operation == Operation.SET ? Math.min(rest, EdgeEvent.MAX_WEIGHT) : given.weight();
        out.accept(new GraphEvent(
                edge.graph(), new EdgeEvent(operation, given.source(), given.target(), weight, given.time())));
    }

    /** Counts a row's edge in or out of the sums, if there are any, and returns what the edge then weighs. */
    private double count(GraphEvent given, int sign) {
        if (windowed) {
            return 0;
        }
        EdgeEvent event = given.event();
        boolean swap = !directed && event.source().compareTo(event.target()) > 0;
        Edge edge =
                new Edge(given.graph(), swap ? event.target() : event.source(), swap ? event.source() : event.target());
        Sum sum = sums.merge(
                edge,
                new Sum(sign, BigDecimal.valueOf(sign * event.weight())),
                (before, change) -> before.rows() + change.rows() == 0
                        ? null
                        : new Sum(before.rows() + change.rows(), before.weight().add(change.weight())));
        return sum == null || sign > 0 ? 0 : sum.weight().doubleValue();
    }

    private void expire(String graph) {
        forget(graph, time -> clocks.hasExpired(graph, time));
    }

    /** Forgets a graph's rows, from the oldest, for as long as their times pass a test. */
    private void forget(String graph, LongPredicate isGone) {
        for (TreeSet<Expiry> due = expiries.get(graph);
                due != null && isGone.test(due.first().time());
                due = expiries.get(graph)) {
            forgetEdges(Objects.requireNonNull(rows.get(due.first().id())), graph);
        }
    }

    /** For edges that the graph has dropped by itself. */
    private void forgetEdges(Row row, String graph) {
        Map<Boolean, List<GraphEvent>> inGraph = row.edges().stream()
                .collect(Collectors.partitioningBy(edge -> edge.graph().equals(graph)));
        inGraph.getOrDefault(true, List.of()).forEach(edge -> count(edge, -1));
        store(row, row.id(), inGraph.getOrDefault(false, List.of()), row.written());
    }

    private void store(@Nullable Row old, String id, List<GraphEvent> kept, long written) {
        if (old == null ? kept.isEmpty() : kept.equals(old.edges()) && written == old.written()) {
            return;
        }
        int slot = old != null ? old.slot() : slots.take();
        if (old != null) {
            unindex(old);
        }
        if (kept.isEmpty()) {
            slots.free(slot);
            storage.put(slot, null);
        } else {
            index(new Row(slot, id, List.copyOf(kept), written));
            storage.put(slot, new Update(id, kept, written));
        }
    }

    private void index(Row row) {
        rows.put(row.id(), row);
        edges += row.edges().size();
        forEachExpiry(
                row,
                (graph, expiry) -> expiries.computeIfAbsent(graph, name -> new TreeSet<>(BY_TIME))
                        .add(expiry));
    }

    private void unindex(Row row) {
        rows.remove(row.id());
        edges -= row.edges().size();
        forEachExpiry(
                row,
                (graph, expiry) -> expiries.computeIfPresent(
                        graph, (name, due) -> due.remove(expiry) && due.isEmpty() ? null : due));
    }

    private void forEachExpiry(Row row, BiConsumer<String, Expiry> action) {
        Map<String, Long> latest = new HashMap<>();
        row.edges().forEach(edge -> latest.merge(edge.graph(), edge.event().time(), Math::max));
        latest.forEach((graph, time) -> action.accept(graph, new Expiry(time, row.slot(), row.id())));
    }

    /** So that no result depends on a hash table's order. */
    private List<Row> inOrder() {
        return rows.values().stream().sorted(Comparator.comparing(Row::id)).toList();
    }
}
