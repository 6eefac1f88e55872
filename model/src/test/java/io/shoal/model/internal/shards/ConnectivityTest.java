package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.EventOracle;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.shards.BatchCosts.Cost;
import io.shoal.model.internal.shards.BatchCosts.Phase;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Large, sparse communities, which a few removals take apart long before a repair is due, so that only the check can
 * keep them connected. The {@link EventOracle} searches every community after every batch.
 */
class ConnectivityTest {
    /** So low that any connected graph here is best left as one community. */
    private static final GraphSettings COARSE =
            GraphSettings.builder().resolution(1e-4).build();

    static LongStream seeds() {
        return LongStream.range(0, 40);
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void everyCommunityStaysConnectedThroughRemovalsExpiryAndCrashes(long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        GraphSettings.Builder builder =
                GraphSettings.builder().directed(random.nextBoolean()).resolution(random.nextBoolean() ? 0.01 : 0.3);
        GraphSettings settings = (random.nextBoolean() ? builder.window(Duration.ofMillis(500)) : builder).build();
        Sharding sharding = new Sharding(1 + random.nextInt(5), random.nextBoolean() ? 12 : 100_000);
        Simulation simulation = new Simulation(settings, sharding, seed).crashing(random.nextBoolean() ? 0.004 : 0);
        EventOracle oracle = new EventOracle(settings);
        SparseStream stream = new SparseStream(random);

        for (int batches = 0; batches < 80; batches++) {
            List<EdgeEvent> batch = stream.next(batches == 0 ? 500 : 1 + random.nextInt(12), batches > 0);
            oracle.check(batch, simulation.apply(batch));
        }
    }

    @Test
    @Tag("long")
    void soItDoesForAThousandMoreSeeds() {
        for (long seed = 1000; seed < 2000; seed++) {
            try {
                everyCommunityStaysConnectedThroughRemovalsExpiryAndCrashes(seed);
            } catch (AssertionError | RuntimeException e) {
                throw new AssertionError("seed " + seed, e);
            }
        }
    }

    @Test
    void aLongRingTakesOneRoundToSurviveACutAndOneToComeApartAtTheSecond() {
        Simulation simulation = ring(400);

        // One of any two edges of a ring is in its tree.
        for (int vertex : new int[] {100, 300}) {
            Cost check = costOfCheck(simulation, EdgeEvent.remove("v" + vertex, "v" + (vertex + 1)));
            assertThat(check.rounds()).isLessThanOrEqualTo(1);
            assertThat(check.arcs()).as("the smaller side").isLessThanOrEqualTo(400);
            assertThat(simulation.coordinator().published().summary().communities())
                    .isEqualTo(vertex == 100 ? 1 : 2);
        }
    }

    @Test
    void aShortTailThatComesOffIsAllThatIsRead() {
        Simulation simulation = ring(400);
        simulation.apply(List.of(EdgeEvent.add("v7", "a"), EdgeEvent.add("a", "b"), EdgeEvent.add("b", "c")));

        assertThat(costOfCheck(simulation, EdgeEvent.remove("v7", "a")).arcs()).isEqualTo(4);
        assertThat(simulation.coordinator().published().summary().communities()).isEqualTo(2);
    }

    @Test
    void anEdgeOutsideTheTreeComesAndGoesWithNoCheck() {
        Simulation simulation = ring(400);
        simulation.apply(List.of(EdgeEvent.add("v7", "v200")));

        assertThat(costOfCheck(simulation, EdgeEvent.remove("v7", "v200")).rounds())
                .isZero();
    }

    private static Simulation ring(int size) {
        Simulation simulation = new Simulation(COARSE, new Sharding(4, 100_000), 1);
        simulation.resume(List.of());
        simulation.apply(IntStream.range(0, size)
                .mapToObj(vertex -> EdgeEvent.add("v" + vertex, "v" + (vertex + 1) % size))
                .toList());
        assertThat(simulation.coordinator().published().summary().communities()).isEqualTo(1);
        return simulation;
    }

    private static Cost costOfCheck(Simulation simulation, EdgeEvent event) {
        BatchCosts costs = new BatchCosts(simulation);
        costs.apply(List.of(event));
        return costs.mean(Phase.CHECK::equals);
    }

    /** Edges between near neighbours on a circle, which makes deep trees, and removals that mostly hit. */
    private static final class SparseStream {
        private static final int VERTICES = 300;

        private final SplittableRandom random;
        private final List<EdgeEvent> added = new ArrayList<>();
        private long time;

        SparseStream(SplittableRandom random) {
            this.random = random;
        }

        List<EdgeEvent> next(int events, boolean removing) {
            return IntStream.range(0, events)
                    .mapToObj(index -> (removing && random.nextBoolean() ? removal() : addition()).at(time++))
                    .toList();
        }

        private EdgeEvent addition() {
            int source = random.nextInt(VERTICES);
            int reach = random.nextInt(20) == 0 ? VERTICES : 4;
            int target = Math.floorMod(source + random.nextInt(-reach, reach + 1), VERTICES);
            added.add(EdgeEvent.add("v" + source, "v" + target));
            return added.get(added.size() - 1);
        }

        private EdgeEvent removal() {
            EdgeEvent edge = added.remove(random.nextInt(added.size()));
            return random.nextInt(6) == 0
                    ? EdgeEvent.removeVertex(edge.source())
                    : EdgeEvent.remove(edge.source(), edge.target());
        }
    }
}
