package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.shards.BatchCosts.Cost;
import io.shoal.model.internal.shards.BatchCosts.Phase;
import io.shoal.model.internal.shards.GrowingGraph.Mix;
import io.shoal.model.internal.shards.GrowingGraph.Model;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** {@link ShardedScalingBenchmark} in small, on what can be counted. Repairs come in waves, and are left out. */
class ScalingTest {
    @ParameterizedTest
    @EnumSource
    void atTenTimesTheEdgesABatchCostsLessThanTwiceAsMuch(Model model) {
        Map<Mix, Cost> small = costs(model, 20_000);
        Map<Mix, Cost> large = costs(model, 200_000);

        for (Mix mix : Mix.values()) {
            assertThat(large.get(mix).bytes())
                    .as("bytes, %s", mix)
                    .isLessThan(2 * small.get(mix).bytes());
            assertThat(large.get(mix).arcs())
                    .as("arcs read, %s", mix)
                    .isLessThan(2 * small.get(mix).arcs());
            assertThat(large.get(mix).rounds()).as("rounds, %s", mix).isLessThan(5);
        }
    }

    private static Map<Mix, Cost> costs(Model model, int edges) {
        Simulation simulation = new Simulation(GraphSettings.defaults(), new Sharding(4, 1_000_000), 1);
        simulation.resume(List.of());
        GrowingGraph graph = new GrowingGraph(model, edges);
        for (int loaded = 0; loaded < 5; loaded++) {
            simulation.apply(graph.next(Mix.ADDS, edges / 5));
        }
        Map<Mix, Cost> means = new EnumMap<>(Mix.class);
        for (Mix mix : Mix.values()) {
            BatchCosts costs = new BatchCosts(simulation);
            for (int batch = 0; batch < 40; batch++) {
                costs.apply(graph.next(mix, 100));
            }
            means.put(mix, costs.mean(phase -> phase != Phase.REPAIR));
        }
        return means;
    }
}
