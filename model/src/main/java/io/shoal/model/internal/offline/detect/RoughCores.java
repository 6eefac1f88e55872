package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.SparseSums;
import io.shoal.model.internal.offline.quality.StaticGraph;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntComparator;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.stream.IntStream;

/**
 * The first labels of {@link Bmlpa}: small cliques, found greedily. By falling degree, a vertex in no core yet pairs up
 * with its best linked such neighbour, and their common neighbours join, least linked first, while all stay linked to
 * each other. A vertex left out has a label of its own. The paper has no weights; here a founder passes over arcs of
 * less than half its mean weight, or a weighted complete graph would be one core.
 */
final class RoughCores {
    private static final int MIN_SIZE = 3;

    private RoughCores() {}

    static Belonging[] of(StaticGraph graph) {
        IntComparator byDegree = IntComparator.comparingInt(graph::arcCount);
        int[] order = Hierarchy.singletons(graph.size());
        IntArrays.stableSort(order, byDegree.reversed());
        IntList[] cores = new IntList[graph.size()];
        for (int vertex = 0; vertex < cores.length; vertex++) {
            cores[vertex] = new IntArrayList(0);
        }
        for (int founder : order) {
            if (cores[founder].isEmpty()) {
                IntList core = grow(graph, founder, cores, byDegree);
                if (core.size() >= MIN_SIZE) {
                    core.forEach(member -> cores[member].add(founder));
                }
            }
        }
        SparseSums sums = new SparseSums(graph.size());
        Belonging[] belongings = new Belonging[graph.size()];
        for (int vertex = 0; vertex < cores.length; vertex++) {
            cores[vertex].forEach(core -> sums.add(core, 1));
            belongings[vertex] = sums.size() == 0 ? Belonging.only(vertex) : Belonging.take(sums, 0, Bmlpa.MAX_LABELS);
        }
        return belongings;
    }

    private static IntList grow(StaticGraph graph, int founder, IntList[] cores, IntComparator byDegree) {
        int[] neighbours = closeNeighbours(graph, founder);
        IntArrays.stableSort(neighbours, byDegree);
        IntList core = IntArrayList.of(founder);
        for (int index = neighbours.length - 1; index >= 0 && core.size() == 1; index--) {
            if (cores[neighbours[index]].isEmpty()) {
                core.add(neighbours[index]);
            }
        }
        for (int index = 0; index < neighbours.length && core.size() > 1; index++) {
            if (isLinkedToAll(graph, neighbours[index], core)) {
                core.add(neighbours[index]);
            }
        }
        return core;
    }

    private static int[] closeNeighbours(StaticGraph graph, int vertex) {
        int first = graph.firstArc(vertex);
        int end = graph.firstArc(vertex + 1);
        double mean =
                IntStream.range(first, end).mapToDouble(graph::weight).average().orElse(0);
        return IntStream.range(first, end)
                .filter(arc -> graph.weight(arc) >= mean / 2 * (1 - MoveChooser.TOLERANCE))
                .map(graph::neighbour)
                .toArray();
    }

    /** No vertex is linked to itself, so a member cannot join twice. */
    private static boolean isLinkedToAll(StaticGraph graph, int vertex, IntList core) {
        for (int index = 1; index < core.size(); index++) {
            if (!graph.linked(vertex, core.getInt(index))) {
                return false;
            }
        }
        return true;
    }
}
