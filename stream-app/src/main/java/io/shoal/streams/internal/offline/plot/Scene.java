package io.shoal.streams.internal.offline.plot;

import io.shoal.model.internal.offline.quality.Partition;
import io.shoal.model.internal.offline.quality.StaticGraph;
import it.unimi.dsi.fastutil.ints.IntIntPair;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What a plot shows: discs and the lines between them.
 *
 * @param discs the vertices that each disc stands for
 * @param caption says what a disc is, and what was left out
 */
record Scene(List<int[]> discs, List<Line> lines, boolean summarised, String caption) {
    private static final int MAX_VERTICES = 1500;
    private static final int MAX_EDGES = 30_000;
    private static final int MAX_COMMUNITIES = 150;
    private static final int LINES_PER_COMMUNITY = 4;

    /** Edges between communities pull less, or a dense graph would be one knot. */
    private static final double OUTER_PULL = 0.3;

    /** A line whose {@code pull} on its ends is from 0 to 1. */
    record Line(int from, int to, double weight, double pull) {}

    static Scene of(StaticGraph graph, Partition partition) {
        return graph.size() <= MAX_VERTICES && graph.edgeCount() <= MAX_EDGES
                ? ofVertices(graph, partition)
                : ofCommunities(graph, partition);
    }

    private static Scene ofVertices(StaticGraph graph, Partition partition) {
        List<Line> lines = new ArrayList<>();
        graph.forEachEdge((source, target, weight) -> {
            if (source != target) {
                double share = Math.sqrt(weight / degree(graph, source) * (weight / degree(graph, target)));
                boolean inner = partition.community(source) == partition.community(target);
                lines.add(new Line(source, target, weight, inner ? share : OUTER_PULL * share));
            }
        });
        List<int[]> discs = IntStream.range(0, graph.size())
                .mapToObj(vertex -> new int[] {vertex})
                .toList();
        return new Scene(discs, lines, false, size(graph));
    }

    private static Scene ofCommunities(StaticGraph graph, Partition partition) {
        int shown = Math.min(partition.count(), MAX_COMMUNITIES);
        Map<IntIntPair, Double> between = new LinkedHashMap<>();
        double[] borders = new double[shown];
        graph.forEachEdge((source, target, weight) -> {
            int low = Math.min(partition.community(source), partition.community(target));
            int high = Math.max(partition.community(source), partition.community(target));
            if (low != high && high < shown) {
                between.merge(IntIntPair.of(low, high), weight, Double::sum);
                borders[low] += weight;
                borders[high] += weight;
            }
        });
        List<Line> lines = new ArrayList<>();
        between.forEach((ends, weight) -> {
            double share = Math.sqrt(weight / borders[ends.leftInt()] * (weight / borders[ends.rightInt()]));
            lines.add(new Line(ends.leftInt(), ends.rightInt(), weight, share));
        });
        lines.sort(Comparator.comparingDouble(Line::weight).reversed());
        int drawn = Math.min(lines.size(), LINES_PER_COMMUNITY * shown);
        String caption = size(graph) + ". Each disc is a community"
                + (shown < partition.count() ? "; the " + shown + " largest are shown" : "")
                + (drawn < lines.size() ? ", with the " + drawn + " heaviest links" : "");
        return new Scene(Arrays.asList(partition.members()).subList(0, shown), lines.subList(0, drawn), true, caption);
    }

    private static double degree(StaticGraph graph, int vertex) {
        return graph.directed() ? graph.volumes().both(vertex) : graph.volumes().out(vertex);
    }

    private static String size(StaticGraph graph) {
        return String.format(Locale.ROOT, "%,d vertices, %,d edges", graph.size(), graph.edgeCount());
    }
}
