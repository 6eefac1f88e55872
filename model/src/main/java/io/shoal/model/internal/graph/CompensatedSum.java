package io.shoal.model.internal.graph;

/** A running sum that carries its rounding error along (Neumaier's method), so that it does not drift over time. */
public final class CompensatedSum {
    /** Below this, sums of whole numbers have no rounding error. */
    static final double EXACT_LIMIT = 1e15;

    private static final double RECOUNT_FACTOR = 1e4;

    private double sum;
    private double lost;

    /**
     * Whether running totals must be counted afresh, as when a huge weight has come and gone: they keep the rounding
     * error of their peak.
     */
    public static boolean dwarfs(double peak, double value) {
        return value < peak / RECOUNT_FACTOR;
    }

    public void add(double value) {
        double next = sum + value;
        lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
        sum = next;
    }

    public double value() {
        return sum + lost;
    }

    public void clear() {
        sum = 0;
        lost = 0;
    }
}
