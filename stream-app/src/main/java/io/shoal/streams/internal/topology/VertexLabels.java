package io.shoal.streams.internal.topology;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.Slots;
import io.shoal.streams.internal.view.LabelLookup;
import java.util.HashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The latest label of each vertex in a task's graphs, for as long as the vertex exists. A slot of the store holds a
 * graph's name, an id and a label. One thread changes them, and any may look them up.
 */
public final class VertexLabels {
    private record Label(int slot, String text) {}

    private static final class OfGraph {
        final Map<String, Label> byVertex = new ConcurrentHashMap<>();

        /** Vertices that may not exist: the event that labelled one need not give it an edge. */
        Set<String> doubtful = new HashSet<>();
    }

    private final IntakeStore store;
    private final Map<String, OfGraph> graphs = new ConcurrentHashMap<>();
    private final Slots slots = new Slots();

    VertexLabels(IntakeStore store) {
        this.store = store;
        store.read(IntakeStore.Section.LABELS, (slot, in) -> {
            slots.restore(slot, in == null);
            if (in != null) {
                OfGraph graph = open(in.readString());
                String vertex = in.readString();
                graph.byVertex.put(vertex, new Label(slot, in.readString()));
                graph.doubtful.add(vertex);
            }
        });
    }

    public LabelLookup of(String graph) {
        return vertex -> {
            Label label = find(graph, vertex);
            return label == null ? "" : label.text();
        };
    }

    /** Notes the vertices that a batch has removed. */
    public void follow(String name, BatchResult batch) {
        OfGraph graph = graphs.get(name);
        if (graph == null) {
            return;
        }
        for (Change change : batch.changes()) {
            if (change instanceof Change.Moved moved && moved.to().isEmpty()) {
                moved.vertices().stream().filter(graph.byVertex::containsKey).forEach(graph.doubtful::add);
            }
        }
    }

    /**
     * Forgets the labels of vertices that are gone or never came. Call between batches.
     *
     * @param awaited the vertices of the events that are still to be applied; asked for only if needed
     */
    public void prune(String name, Predicate<String> exists, Supplier<Set<String>> awaited) {
        OfGraph graph = graphs.get(name);
        if (graph == null) {
            return;
        }
        Set<String> absent = graph.doubtful;
        absent.removeIf(exists);
        graph.doubtful = new HashSet<>();
        Set<String> coming = absent.isEmpty() ? Set.of() : awaited.get();
        for (String vertex : absent) {
            if (coming.contains(vertex)) {
                graph.doubtful.add(vertex);
            } else {
                int slot = Objects.requireNonNull(graph.byVertex.remove(vertex)).slot();
                store.empty(IntakeStore.Section.LABELS, slot);
                slots.free(slot);
            }
        }
        if (graph.byVertex.isEmpty()) {
            graphs.remove(name);
        }
    }

    int size() {
        return slots.taken();
    }

    /** Keeps an event's labels, and returns it without them. */
    GraphEvent take(GraphEvent next) {
        put(next.graph(), next.event().source(), next.labels().source());
        put(next.graph(), next.event().target(), next.labels().target());
        return next.withoutLabels();
    }

    private void put(String name, String vertex, String text) {
        if (text.isEmpty() || vertex.isEmpty()) {
            return;
        }
        Label old = find(name, vertex);
        if (old != null && old.text().equals(text)) {
            return;
        }
        int slot = old != null ? old.slot() : slots.take();
        OfGraph graph = open(name);
        graph.byVertex.put(vertex, new Label(slot, text));
        graph.doubtful.add(vertex);
        store.put(IntakeStore.Section.LABELS, slot, out -> {
            out.writeString(name);
            out.writeString(vertex);
            out.writeString(text);
        });
    }

    private @Nullable Label find(String name, String vertex) {
        OfGraph graph = graphs.get(name);
        return graph == null ? null : graph.byVertex.get(vertex);
    }

    private OfGraph open(String name) {
        return graphs.computeIfAbsent(name, unseen -> new OfGraph());
    }
}
