package io.shoal.streams.internal.offline;

import io.shoal.model.internal.offline.quality.Agreement;
import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.text.SafeText;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Labels from a file, matched by id to a graph's vertices. */
public final class VertexLabels {
    private static final int NONE = -1;

    private final int[] labels;
    private final int count;

    private VertexLabels(int[] labels, int count) {
        this.labels = labels;
        this.count = count;
    }

    /**
     * Matches labels to vertices.
     *
     * @param source what messages call the labels
     * @param ifMissing what the caller does about vertices with no label
     * @param notes hears of whatever does not match
     */
    public static VertexLabels of(
            StaticGraph graph,
            Map<String, List<String>> byId,
            String source,
            String ifMissing,
            Consumer<String> notes) {
        Map<String, Integer> numbers = new HashMap<>();
        int[] labels = new int[graph.size()];
        int matched = 0;
        int overlapping = 0;
        String missing = "";
        for (int vertex = 0; vertex < labels.length; vertex++) {
            List<String> own = byId.getOrDefault(graph.name(vertex), List.of());
            if (own.isEmpty()) {
                labels[vertex] = NONE;
                missing = missing.isEmpty() ? SafeText.quoted(graph.name(vertex)) : missing;
            } else {
                labels[vertex] = numbers.computeIfAbsent(own.get(0), label -> numbers.size());
                matched++;
                overlapping += own.size() > 1 ? 1 : 0;
            }
        }
        if (matched == 0 && graph.size() > 0) {
            throw new ShoalException(source + " names no vertex of the graph, whose ids look like " + missing
                    + byId.keySet().stream()
                            .findFirst()
                            .map(id -> "; its own look like " + SafeText.quoted(id))
                            .orElse("; it is empty"));
        }
        note(
                notes,
                graph.size() - matched,
                "vertices missing from " + source + ", such as " + missing + ", " + ifMissing);
        note(notes, byId.size() - matched, "vertices of " + source + " that have no edge in the graph are ignored");
        note(notes, overlapping, "vertices with several labels in " + source + " count under the first");
        return new VertexLabels(labels, numbers.size());
    }

    public static Map<String, List<String>> single(Map<String, String> labelById) {
        Map<String, List<String>> lists = new LinkedHashMap<>();
        labelById.forEach((id, label) -> lists.put(id, List.of(label)));
        return lists;
    }

    public int count() {
        return count;
    }

    /** By vertex, from 0; -1 for none. */
    public int[] numbers() {
        return labels.clone();
    }

    /** The partition in which each vertex with no label is alone. */
    public Partition partition() {
        return Partition.of(IntStream.range(0, labels.length)
                .map(vertex -> labels[vertex] == NONE ? count + vertex : labels[vertex])
                .toArray());
    }

    /** Over the vertices that have a label. */
    public Agreement agreementWith(Partition partition) {
        int[] labelled = IntStream.range(0, labels.length)
                .filter(vertex -> labels[vertex] != NONE)
                .toArray();
        return Agreement.of(
                Partition.of(
                        Arrays.stream(labelled).map(vertex -> labels[vertex]).toArray()),
                Partition.of(Arrays.stream(labelled).map(partition::community).toArray()));
    }

    private static void note(Consumer<String> notes, int vertices, String what) {
        if (vertices > 0) {
            notes.accept(String.format(Locale.ROOT, "%s (%,d in all)", what, vertices));
        }
    }
}
