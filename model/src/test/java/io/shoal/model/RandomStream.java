package io.shoal.model;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Settings and batches drawn from one seed: every flag and operation, with loose groups, hubs and late events. */
public record RandomStream(GraphSettings settings, List<List<EdgeEvent>> batches) {
    /** The kinds of weight to draw. */
    public enum Weights {
        ONES,
        SMALL_WHOLE,
        FRACTIONS,
        WILD
    }

    public static RandomStream of(long seed, Weights weights) {
        SplittableRandom random = new SplittableRandom(seed);
        GraphSettings.Builder settings = GraphSettings.builder()
                .directed(random.nextBoolean())
                .unweighted(random.nextInt(5) == 0)
                .resolution(pick(random, 1, 1, 1, 0, 0.5, 2, 20))
                .stability(pick(random, 1, 1, 0, 10))
                .minSize((int) pick(random, 3, 3, 1, 6));
        if (random.nextBoolean()) {
            settings.window(Duration.ofMillis((long) pick(random, 5, 50, 500)));
        }
        int vertices = (int) pick(random, 4, 12, 60, 400);
        int largestBatch = (int) pick(random, 2, 10, 80);
        int removalsInTen = (int) pick(random, 0, 1, 5);
        List<List<EdgeEvent>> batches = new ArrayList<>();
        long time = -100;
        for (int batch = 0; batch < 60; batch++) {
            List<EdgeEvent> events = new ArrayList<>();
            for (int left = random.nextInt(largestBatch); left > 0; left--) {
                time += random.nextInt(3);
                long lateness = random.nextInt(8) == 0 ? random.nextInt(100) : 0;
                Operation operation = operation(random, removalsInTen);
                int source = random.nextInt(5) == 0 ? 0 : random.nextInt(vertices);
                int target = random.nextInt(4) == 0 ? random.nextInt(vertices) : source / 8 * 8 + random.nextInt(8);
                events.add(
                        new EdgeEvent(operation, "v" + source, "v" + target, weight(random, weights), time - lateness));
            }
            batches.add(events);
        }
        settings.confirmSize((int) pick(random, 2, 4, 10))
                .confirmEvents((int) pick(random, 5, 50, 5000))
                .confirmSpan(Duration.ofMillis((long) pick(random, 20, 100_000)));
        return new RandomStream((random.nextInt(3) == 0 ? settings.autoResolution() : settings).build(), batches);
    }

    /** The same stream, with subtractions among its events. */
    public RandomStream withSubtractions(long seed) {
        return new RandomStream(
                settings, batches.stream().map(new Subtractions(seed)::mixInto).toList());
    }

    private static Operation operation(SplittableRandom random, int removalsInTen) {
        if (random.nextInt(10) >= removalsInTen) {
            return random.nextInt(10) == 0 ? Operation.SET : Operation.ADD;
        }
        int roll = random.nextInt(400);
        return roll == 0 ? Operation.REMOVE_GRAPH : roll < 20 ? Operation.REMOVE_VERTEX : Operation.REMOVE;
    }

    private static double weight(SplittableRandom random, Weights weights) {
        return switch (weights) {
            case ONES -> 1;
            case SMALL_WHOLE -> random.nextInt(4);
            case FRACTIONS -> random.nextDouble();
            case WILD -> random.nextInt(20) > 0 ? random.nextDouble() : pick(random, 1e100, 1e15, 1e5, 1e-12, 1e-300);
        };
    }

    private static double pick(SplittableRandom random, double... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
