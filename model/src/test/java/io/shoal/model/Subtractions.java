package io.shoal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Mixes subtractions into a stream, aimed at its recent events so that most of them meet an edge. */
public final class Subtractions {
    private static final double[] SHARES = {1, 1, 1, 0.5, 0.3, 2.5, 0};

    private final SplittableRandom random;
    private final List<EdgeEvent> earlier = new ArrayList<>();

    public Subtractions(long seed) {
        random = new SplittableRandom(seed).split();
    }

    /** Takes the stream's batches in order. */
    public List<EdgeEvent> mixInto(List<EdgeEvent> batch) {
        List<EdgeEvent> mixed = new ArrayList<>();
        for (EdgeEvent event : batch) {
            mixed.add(event);
            if (event.operation() == Operation.ADD || event.operation() == Operation.SET) {
                earlier.add(event);
            }
            while (!earlier.isEmpty() && random.nextInt(3) == 0) {
                mixed.add(subtraction(event.time()));
            }
        }
        return mixed;
    }

    private EdgeEvent subtraction(long now) {
        int reach = Math.min(earlier.size(), random.nextBoolean() ? 5 : 300);
        EdgeEvent aim = earlier.get(earlier.size() - 1 - random.nextInt(reach));
        double weight = Math.min(EdgeEvent.MAX_WEIGHT, aim.weight() * SHARES[random.nextInt(SHARES.length)]);
        EdgeEvent subtraction = random.nextInt(6) == 0
                ? EdgeEvent.subtract(aim.target(), aim.source(), weight)
                : EdgeEvent.subtract(aim.source(), aim.target(), weight);
        return subtraction.at(random.nextBoolean() ? aim.time() : now + random.nextInt(2));
    }
}
