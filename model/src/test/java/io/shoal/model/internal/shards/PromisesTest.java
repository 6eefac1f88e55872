package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.EventOracle;
import io.shoal.model.GraphSettings;
import io.shoal.model.Subtractions;
import io.shoal.model.internal.engine.GraphEngine;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.UnaryOperator;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Random mixes of every operation and flag, with messages delayed and tasks crashing. */
class PromisesTest {
    static LongStream seeds() {
        return LongStream.range(0, 60);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyBatchKeepsThePromisesAndHasExactTotals(long seed) {
        assertKeepsThePromises(seed, batch -> batch);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void soDoesEveryBatchWithSubtractions(long seed) {
        assertKeepsThePromises(seed, new Subtractions(seed)::mixInto);
    }

    private static void assertKeepsThePromises(long seed, UnaryOperator<List<EdgeEvent>> mix) {
        SplittableRandom random = new SplittableRandom(seed);
        GraphSettings.Builder builder = GraphSettings.builder()
                .directed(random.nextBoolean())
                .unweighted(random.nextInt(4) == 0)
                .resolution(random.nextInt(3) == 0 ? 2 : 1)
                .confirmSize(4)
                .confirmEvents(100);
        if (seed % 3 == 0) {
            builder.autoResolution();
        }
        GraphSettings settings = (random.nextBoolean() ? builder.window(Duration.ofSeconds(2)) : builder).build();
        Sharding sharding = new Sharding(1 + random.nextInt(5), random.nextBoolean() ? 40 : 100_000);
        Simulation simulation = new Simulation(settings, sharding, seed).crashing(random.nextBoolean() ? 0.01 : 0);
        Events events = new Events(seed, 2 + random.nextInt(12), random.nextInt(3) == 0);
        EventOracle oracle = new EventOracle(settings);

        GraphEngine single = new GraphEngine(settings);
        for (int batches = 0; batches < 40; batches++) {
            List<EdgeEvent> batch = mix.apply(events.next(1 + random.nextInt(random.nextBoolean() ? 4 : 100)));
            oracle.check(batch, simulation.apply(batch));
            single.apply(batch);
            assertThat(simulation.coordinator().published().listed())
                    .isEqualTo(single.published().listed());
            assertThat(simulation.coordinator().published().names().size())
                    .isEqualTo(oracle.communityOf().size());
        }
    }

    @Test
    @Tag("long")
    void soDoThousandsMore() {
        for (long seed = 1000; seed < 6000; seed++) {
            try {
                everyBatchKeepsThePromisesAndHasExactTotals(seed);
                if (seed < 2000) {
                    soDoesEveryBatchWithSubtractions(seed);
                }
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
    }

    @Test
    void theOrderOfMessagesChangesNothing() {
        List<List<BatchResult>> runs = new ArrayList<>();
        for (long seed = 0; seed < 3; seed++) {
            Simulation simulation = new Simulation(GraphSettings.defaults(), new Sharding(4, 200), seed);
            // The shards' first words are out of the way before any batch, or they would start its rounds again.
            simulation.resume(List.of());
            Events events = new Events(1, 20, false);
            runs.add(LongStream.range(0, 20)
                    .mapToObj(batch -> simulation.apply(events.next(100)))
                    .toList());
        }
        assertThat(runs.get(0)).isEqualTo(runs.get(1)).isEqualTo(runs.get(2));
    }

    @Test
    void storedSizeFollowsTheLiveGraphThroughCrashes() {
        GraphSettings settings =
                GraphSettings.builder().window(Duration.ofSeconds(5)).build();
        Simulation simulation = new Simulation(settings, new Sharding(3, 1000), 1).crashing(0.003);
        EventOracle oracle = new EventOracle(settings);
        long[] largest = new long[2];
        for (int round = 0; round < 400; round++) {
            List<EdgeEvent> batch = new ArrayList<>();
            for (int edge = 0; edge < 50; edge++) {
                batch.add(EdgeEvent.add("v" + (round * 20 + edge), "v" + (round * 20 + edge / 3))
                        .at(round * 500L));
            }
            oracle.check(batch, simulation.apply(batch));
            largest[round < 80 ? 0 : 1] = Math.max(largest[round < 80 ? 0 : 1], simulation.storedBytes());
        }
        assertThat(simulation.crashes()).isGreaterThan(20);
        assertThat(largest[1]).isLessThan(largest[0] * 3 / 2);
        assertThat(simulation.coordinator().published().names().slots()).isLessThan(400);
    }
}
