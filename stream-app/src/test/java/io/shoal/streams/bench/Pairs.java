package io.shoal.streams.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.DoubleBinaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** Runs of something and of its baseline that take turns to go first, so that the machine's drift falls on both. */
record Pairs<T>(List<T> subjects, List<T> baselines) {
    static <T> Pairs<T> inTurn(int count, Callable<T> subject, Callable<T> baseline) throws Exception {
        List<T> subjects = new ArrayList<>();
        List<T> baselines = new ArrayList<>();
        for (int pair = 0; pair < count; pair++) {
            if (pair % 2 == 0) {
                subjects.add(subject.call());
                baselines.add(baseline.call());
            } else {
                baselines.add(baseline.call());
                subjects.add(subject.call());
            }
        }
        return new Pairs<>(subjects, baselines);
    }

    Figure subject(ToDoubleFunction<T> measure) {
        return within(measure, (subject, baseline) -> subject);
    }

    void reportRatio(String name, ToDoubleFunction<T> measure) {
        report(name, measure, "ratio", (subject, baseline) -> subject / baseline);
    }

    void reportDifference(String name, ToDoubleFunction<T> measure) {
        report(name, measure, "difference", (subject, baseline) -> subject - baseline);
    }

    private void report(String name, ToDoubleFunction<T> measure, String comparison, DoubleBinaryOperator compare) {
        System.out.printf(
                "%s: %s; baseline %s; %s within a pair %s%n",
                name,
                subject(measure),
                within(measure, (subject, baseline) -> baseline),
                comparison,
                within(measure, compare));
    }

    private Figure within(ToDoubleFunction<T> measure, DoubleBinaryOperator compare) {
        return Figure.of(IntStream.range(0, subjects.size())
                .mapToDouble(pair -> compare.applyAsDouble(
                        measure.applyAsDouble(subjects.get(pair)), measure.applyAsDouble(baselines.get(pair))))
                .toArray());
    }
}
