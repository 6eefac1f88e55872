package io.shoal.streams.internal.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Graphs whose communities are plain to see. An edge is the list of its two ends. */
final class Cliques {
    private Cliques() {}

    static List<String> group(int number, int size) {
        return IntStream.range(0, size).mapToObj(i -> "g" + number + "-" + i).toList();
    }

    static List<List<String>> clique(List<String> ids) {
        List<List<String>> edges = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            for (String earlier : ids.subList(0, i)) {
                edges.add(List.of(earlier, ids.get(i)));
            }
        }
        return edges;
    }

    static List<List<String>> cliques(int count, int size) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(number -> clique(group(number, size)).stream())
                .toList();
    }

    /** Every edge from one set to the other. */
    static List<List<String>> bridges(List<String> ones, List<String> others) {
        return ones.stream()
                .flatMap(one -> others.stream().map(other -> List.of(one, other)))
                .toList();
    }
}
