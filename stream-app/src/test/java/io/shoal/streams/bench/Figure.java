package io.shoal.streams.bench;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;

/** A measurement and its spread. */
record Figure(double value, double low, double high) {
    /** The median, from the least to the greatest. */
    static Figure of(double... samples) {
        double[] sorted = samples.clone();
        Arrays.sort(sorted);
        int last = sorted.length - 1;
        return new Figure((sorted[last / 2] + sorted[(last + 1) / 2]) / 2, sorted[0], sorted[last]);
    }

    /** The ratio, with the widest spread that the two allow. */
    Figure over(Figure other) {
        return new Figure(value / other.value, low / other.high, high / other.low);
    }

    static void report(String measure, Figure shoal, Figure baseline) {
        System.out.printf("%s: %s; baseline %s; ratio %s%n", measure, shoal, baseline, shoal.over(baseline));
    }

    static String rounded(double number) {
        return Double.isFinite(number)
                ? BigDecimal.valueOf(number).round(new MathContext(3)).toPlainString()
                : "unknown";
    }

    @Override
    public String toString() {
        return rounded(value) + (low == high ? "" : " (" + rounded(low) + " to " + rounded(high) + ")");
    }
}
