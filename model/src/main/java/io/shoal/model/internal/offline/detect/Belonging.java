package io.shoal.model.internal.offline.detect;

import io.shoal.model.internal.louvain.MoveChooser;
import io.shoal.model.internal.louvain.SparseSums;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/** The labels of one vertex, strongest first, with strengths that sum to 1. Immutable. */
public final class Belonging {
    private final int[] labels;
    private final double[] strengths;

    private Belonging(int[] labels, double[] strengths) {
        this.labels = labels;
        this.strengths = strengths;
    }

    static Belonging only(int label) {
        return new Belonging(new int[] {label}, new double[] {1});
    }

    /**
     * The labels that weigh at least {@code minWeight}, or else the heaviest, up to {@code maxLabels}. Clears the sums.
     */
    static Belonging take(SparseSums sums, double minWeight, int maxLabels) {
        double heaviest = heaviest(sums);
        double threshold = Math.min(minWeight, heaviest) * (1 - MoveChooser.TOLERANCE);
        int[] labels = new int[sums.size()];
        int count = 0;
        for (int index = 0; index < labels.length; index++) {
            if (sums.sum(sums.keyAt(index)) >= threshold) {
                labels[count++] = sums.keyAt(index);
            }
        }
        // Compared as floats, so that rounding error does not order equal weights.
        IntArrays.quickSort(labels, 0, count, (left, right) -> {
            int order = Float.compare((float) (sums.sum(right) / heaviest), (float) (sums.sum(left) / heaviest));
            return order != 0 ? order : Integer.compare(left, right);
        });
        labels = Arrays.copyOf(labels, Math.min(count, minWeight > heaviest ? 1 : maxLabels));
        double total = 0;
        for (int label : labels) {
            total += sums.sum(label);
        }
        double[] strengths = new double[labels.length];
        for (int index = 0; index < labels.length; index++) {
            strengths[index] = sums.sum(labels[index]) / total;
        }
        sums.clear();
        return new Belonging(labels, strengths);
    }

    static double heaviest(SparseSums sums) {
        double heaviest = 0;
        for (int index = 0; index < sums.size(); index++) {
            heaviest = Math.max(heaviest, sums.sum(sums.keyAt(index)));
        }
        return heaviest;
    }

    public int size() {
        return labels.length;
    }

    public int label(int index) {
        return labels[index];
    }

    public double strength(int index) {
        return strengths[index];
    }

    /** The index of a label, or -1. */
    int indexOf(int label) {
        for (int index = 0; index < labels.length; index++) {
            if (labels[index] == label) {
                return index;
            }
        }
        return -1;
    }

    /** The chance that two labels, one drawn from each by strength, are the same. */
    double overlap(Belonging other) {
        double overlap = 0;
        for (int index = 0; index < labels.length; index++) {
            int match = other.indexOf(labels[index]);
            overlap += match < 0 ? 0 : strengths[index] * other.strengths[match];
        }
        return overlap;
    }

    boolean hasSameLabels(Belonging other) {
        return Arrays.equals(labels, other.labels);
    }
}
