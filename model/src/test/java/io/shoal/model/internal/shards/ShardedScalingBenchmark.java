package io.shoal.model.internal.shards;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.shards.BatchCosts.Cost;
import io.shoal.model.internal.shards.BatchCosts.Phase;
import io.shoal.model.internal.shards.GrowingGraph.Mix;
import io.shoal.model.internal.shards.GrowingGraph.Model;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * What a batch of 1,000 events costs four simulated shards, on graphs of several sizes. It runs only when named:
 * docs/sharding.md has the command. {@code -Dmodels} and {@code -Dedges} take lists, and {@code -Dbatches} limits how
 * many are measured of each mix.
 */
class ShardedScalingBenchmark {
    private static final int BATCH = 1000;
    private static final int WARM_UP_EDGES = 300_000;

    /** Repairs come in waves as a graph grows, so each size is measured over the same share of its growth. */
    private static final double MEASURED_SHARE = 0.2;

    static Stream<Model> models() {
        return Stream.of(System.getProperty("models", "SMALL_GROUPS,LARGE_GROUPS,HUBS")
                        .split(","))
                .map(Model::valueOf);
    }

    @ParameterizedTest
    @MethodSource("models")
    void measure(Model model) {
        run(model, WARM_UP_EDGES);
        Stream.of(System.getProperty("edges", "1000000,10000000").split(","))
                .forEach(edges -> System.out.print(run(model, Integer.parseInt(edges))));
    }

    private static String run(Model model, int edges) {
        Simulation simulation = new Simulation(GraphSettings.defaults(), new Sharding(4, 1_000_000), 1);
        simulation.resume(List.of());
        GrowingGraph graph = new GrowingGraph(model, edges);
        for (int loaded = 0; loaded < 100; loaded++) {
            simulation.apply(graph.next(Mix.ADDS, edges / 100));
        }
        int batches = Integer.getInteger("batches", (int) (MEASURED_SHARE * edges / BATCH));
        StringBuilder table = new StringBuilder();
        for (Mix mix : Mix.values()) {
            BatchCosts costs = new BatchCosts(simulation);
            for (int batch = 0; batch < batches; batch++) {
                costs.apply(graph.next(mix, BATCH));
            }
            table.append("%s from %,d edges, %s: mean of %d batches, ending with %s%n"
                    .formatted(
                            model,
                            edges,
                            mix,
                            batches,
                            simulation.coordinator().published().summary()));
            for (Phase phase : Phase.values()) {
                table.append(row(phase.name(), costs.mean(phase::equals)));
            }
            table.append(row("but repairs", costs.mean(phase -> phase != Phase.REPAIR)));
            table.append(row("all", costs.mean(phase -> true)));
        }
        return table.toString();
    }

    private static String row(String name, Cost cost) {
        return "  %-12s %8.2f ms %,12.0f bytes %,12.0f arcs %6.2f rounds%n"
                .formatted(name, cost.millis(), cost.bytes(), cost.arcs(), cost.rounds());
    }
}
