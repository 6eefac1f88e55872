package io.shoal.model.internal.offline.detect;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;

/**
 * The eigenvector of the greatest eigenvalue of a symmetric matrix, from products with it alone: Lanczos's method
 * (1950), restarted from its best vector. Where the two greatest eigenvalues are too close to tell apart in the steps
 * allowed, the result is a mix of their vectors. Keeps {@value #STEPS} vectors.
 */
final class Lanczos {
    private static final int STEPS = 24;
    private static final int MAX_RESTARTS = 40;
    private static final double TOLERANCE = 1e-8;

    private final double[] diagonal = new double[STEPS];
    private final double[] beside = new double[STEPS];
    private final double[][] basis = new double[STEPS][];
    private int steps;
    private double magnitude;

    private Lanczos(UnaryOperator<double[]> matrix, double[] start) {
        double[] next = start;
        do {
            basis[steps] = normalised(next);
            next = matrix.apply(basis[steps]);
            diagonal[steps] = dot(next, basis[steps]);
            // In exact arithmetic the last two would do; rounding brings the others back.
            for (int step = steps; step >= 0; step--) {
                addTo(next, -dot(next, basis[step]), basis[step]);
            }
            beside[steps] = Math.sqrt(dot(next, next));
            magnitude = Math.max(magnitude, Math.abs(diagonal[steps]) + beside[steps]);
            steps++;
        } while (steps < Math.min(STEPS, start.length) && beside[steps - 1] > TOLERANCE * magnitude);
    }

    static double[] leadingEigenvector(UnaryOperator<double[]> matrix, int size, SplittableRandom random) {
        double[] vector = random.doubles(size, -1, 1).toArray();
        for (int restart = 0; restart < MAX_RESTARTS; restart++) {
            Lanczos run = new Lanczos(matrix, vector);
            if (run.steps == 1) {
                break;
            }
            double[] mix = run.tridiagonalEigenvector();
            vector = new double[size];
            for (int step = 0; step < run.steps; step++) {
                addTo(vector, mix[step], run.basis[step]);
            }
            double residual = run.beside[run.steps - 1] * Math.abs(mix[run.steps - 1]);
            if (residual <= TOLERANCE * run.magnitude) {
                break;
            }
        }
        return vector;
    }

    static double dot(double[] left, double[] right) {
        double sum = 0;
        for (int index = 0; index < left.length; index++) {
            sum += left[index] * right[index];
        }
        return sum;
    }

    /** Bisects for a shift just above the greatest eigenvalue of the small matrix T, then iterates with its inverse. */
    private double[] tridiagonalEigenvector() {
        double[] pivots = new double[steps];
        double below = -3 * magnitude;
        double above = 3 * magnitude;
        for (int halving = 0; halving < 45; halving++) {
            double middle = (below + above) / 2;
            if (factor(middle, pivots)) {
                above = middle;
            } else {
                below = middle;
            }
        }
        factor(above, pivots);
        // The entries beside the diagonal are positive, so the vector sought is too, and this start cannot miss it.
        double[] vector = new double[steps];
        Arrays.fill(vector, 1);
        for (int round = 0; round < 3; round++) {
            for (int row = 1; row < steps; row++) {
                vector[row] += beside[row - 1] / pivots[row - 1] * vector[row - 1];
            }
            for (int row = steps - 1; row >= 0; row--) {
                double fromNext = row + 1 < steps ? beside[row] * vector[row + 1] : 0;
                vector[row] = (vector[row] + fromNext) / pivots[row];
            }
            vector = normalised(vector);
        }
        return vector;
    }

    /** Factors {@code shift - T}. All pivots are positive just when the shift is above every eigenvalue. */
    private boolean factor(double shift, double[] pivots) {
        for (int row = 0; row < steps; row++) {
            pivots[row] = shift - diagonal[row] - (row == 0 ? 0 : beside[row - 1] * beside[row - 1] / pivots[row - 1]);
            if (pivots[row] <= 0) {
                return false;
            }
        }
        return true;
    }

    private static void addTo(double[] sum, double factor, double[] vector) {
        for (int index = 0; index < sum.length; index++) {
            sum[index] += factor * vector[index];
        }
    }

    private static double[] normalised(double[] vector) {
        double[] unit = new double[vector.length];
        addTo(unit, 1 / Math.sqrt(dot(vector, vector)), vector);
        return unit;
    }
}
