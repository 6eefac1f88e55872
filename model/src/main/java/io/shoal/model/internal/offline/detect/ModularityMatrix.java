package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.graph.Volumes;
import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.NullModel;
import io.shoal.model.internal.offline.quality.StaticGraph;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The generalised modularity matrix M of a group, never stored: arcs less what chance would give, with a diagonal that
 * makes each row sum to 0. Cutting the group by signs s gains modularity in proportion to s'Ms. Entries are divided by
 * the group's volume, so that they are near 1 at any scale of weights.
 */
final class ModularityMatrix {
    private static final int MAX_SWEEPS = 100;
    private static final double MIN_GAIN = 1e-12;

    private final StaticGraph group;
    private final double[] out;
    private final double[] in;
    private final double[] rowSums;
    private final double volume;
    private final double chance;

    /** Vertex i of the group is {@code members[i]} of the graph whose volumes these are. */
    ModularityMatrix(StaticGraph group, int[] members, Volumes volumes, NullModel model) {
        this.group = group;
        volume = Arrays.stream(members).mapToDouble(volumes::both).sum();
        chance = model.share(volume);
        out = Arrays.stream(members)
                .mapToDouble(member -> volumes.out(member) / volume)
                .toArray();
        in = Arrays.stream(members)
                .mapToDouble(member -> volumes.in(member) / volume)
                .toArray();
        rowSums = new double[members.length];
        double[] ones = new double[members.length];
        Arrays.fill(ones, 1);
        System.arraycopy(times(ones), 0, rowSums, 0, members.length);
    }

    /** Each vertex's side, 0 or 1; all 0 where no cut that gains was found. */
    int[] bestCut(SplittableRandom random) {
        double[] signs = Lanczos.leadingEigenvector(this::times, group.size(), random);
        // An entry that is 0 but for rounding must fall on the same side at any scale of weights.
        Arrays.setAll(signs, vertex -> signs[vertex] > 1e-12 ? 1 : -1);
        tune(signs);
        return Lanczos.dot(signs, times(signs)) > MIN_GAIN
                ? Arrays.stream(signs).mapToInt(sign -> sign > 0 ? 1 : 0).toArray()
                : new int[signs.length];
    }

    private double[] times(double[] vector) {
        double outSum = Lanczos.dot(out, vector);
        double inSum = Lanczos.dot(in, vector);
        double[] product = new double[vector.length];
        for (int vertex = 0; vertex < vector.length; vertex++) {
            product[vertex] = row(vertex, vector, outSum, inSum) - rowSums[vertex] * vector[vertex];
        }
        return product;
    }

    private double row(int vertex, double[] vector, double outSum, double inSum) {
        double linked = 0;
        for (int arc = group.firstArc(vertex); arc < group.firstArc(vertex + 1); arc++) {
            linked += group.weight(arc) * vector[group.neighbour(arc)];
        }
        return linked / volume - chance * (out[vertex] * inSum + in[vertex] * outSum);
    }

    private void tune(double[] signs) {
        double outSum = Lanczos.dot(out, signs);
        double inSum = Lanczos.dot(in, signs);
        boolean moved = true;
        for (int sweep = 0; sweep < MAX_SWEEPS && moved; sweep++) {
            moved = false;
            for (int vertex = 0; vertex < signs.length; vertex++) {
                double sign = signs[vertex];
                double pull = sign * row(vertex, signs, outSum - sign * out[vertex], inSum - sign * in[vertex]);
                if (pull < -MoveChooser.TOLERANCE * (out[vertex] + in[vertex])) {
                    signs[vertex] = -sign;
                    outSum -= 2 * sign * out[vertex];
                    inSum -= 2 * sign * in[vertex];
                    moved = true;
                }
            }
        }
    }
}
