package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.stream.IntStream;

/** Connected components, ignoring direction, by union-find with path halving. */
final class Components {
    private final int[] parents;

    Components(int size) {
        parents = IntStream.range(0, size).toArray();
    }

    static Partition of(StaticGraph graph) {
        return of(graph, new int[graph.size()]);
    }

    /** The connected parts of the groups that share a label. Parting them never lowers modularity. */
    static Partition of(StaticGraph graph, int[] labels) {
        Components components = new Components(graph.size());
        graph.forEachEdge((source, target, weight) -> {
            if (labels[source] == labels[target]) {
                components.join(source, target);
            }
        });
        return components.partition();
    }

    void join(int first, int second) {
        int firstRoot = root(first);
        int secondRoot = root(second);
        parents[Math.max(firstRoot, secondRoot)] = Math.min(firstRoot, secondRoot);
    }

    Partition partition() {
        return Partition.of(IntStream.range(0, parents.length).map(this::root).toArray());
    }

    private int root(int element) {
        int root = element;
        while (parents[root] != root) {
            parents[root] = parents[parents[root]];
            root = parents[root];
        }
        return root;
    }
}
