package io.shoal.model.internal.offline.detect;

import java.util.function.ToDoubleFunction;

/** Keeps the result that scores highest. Scores within rounding error are equal, and then the earlier one stays. */
final class Best<T> {
    private static final double ROUNDING = 1e-10;

    private final ToDoubleFunction<T> measure;
    private T result;
    private double score;

    Best(T first, ToDoubleFunction<T> measure) {
        this.measure = measure;
        result = first;
        score = measure.applyAsDouble(first);
    }

    /** Returns by how much the candidate beats the best so far. */
    double offer(T candidate) {
        double candidateScore = measure.applyAsDouble(candidate);
        double gain = candidateScore - score;
        if (gain > ROUNDING) {
            result = candidate;
            score = candidateScore;
        }
        return gain;
    }

    T result() {
        return result;
    }
}
