package io.shoal.model.internal.offline.quality;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.graph.LiveGraph;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;

/** Small graphs, written as {@code "a-b b-c:2.5"}. Vertices are numbered in the order first named. */
public final class TestGraphs {
    public static final String TWO_TRIANGLES = "a-b b-c c-a c-d d-e e-f f-d";

    private TestGraphs() {}

    public static StaticGraph undirected(String edges) {
        return of(false, parse(edges).iterator());
    }

    public static StaticGraph directed(String edges) {
        return of(true, parse(edges).iterator());
    }

    public static StaticGraph of(boolean directed, Iterator<EdgeEvent> events) {
        LiveGraph graph =
                new LiveGraph(GraphSettings.builder().directed(directed).build());
        events.forEachRemaining(graph::apply);
        return StaticGraph.of(graph);
    }

    /** All edges among the vertices named by these letters. */
    public static String clique(String letters) {
        StringBuilder edges = new StringBuilder();
        for (int first = 0; first < letters.length(); first++) {
            for (int second = first + 1; second < letters.length(); second++) {
                edges.append(letters.charAt(first))
                        .append('-')
                        .append(letters.charAt(second))
                        .append(' ');
            }
        }
        return edges.toString();
    }

    public static Partition byName(StaticGraph graph, ToIntFunction<String> label) {
        return Partition.of(IntStream.range(0, graph.size())
                .mapToObj(graph::name)
                .mapToInt(label)
                .toArray());
    }

    private static List<EdgeEvent> parse(String edges) {
        List<EdgeEvent> events = new ArrayList<>();
        for (String edge : edges.split(" ", -1)) {
            if (!edge.isEmpty()) {
                String[] parts = edge.split("[-:]", 3);
                events.add(EdgeEvent.add(parts[0], parts[1], parts.length > 2 ? Double.parseDouble(parts[2]) : 1));
            }
        }
        return events;
    }
}
