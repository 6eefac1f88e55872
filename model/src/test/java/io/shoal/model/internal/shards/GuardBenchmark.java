package io.shoal.model.internal.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.offline.generate.Planted;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Four simulated shards under each guard, beside the single-task engine on the same batches. It runs only when named:
 * docs/sharding.md has the command. {@code -Dfiles} lists gzipped CSV files that start with a source and a target.
 */
class GuardBenchmark {
    private static final String GENERATED = "planted";
    private static final int BATCH = 1000;

    static Stream<String> sources() {
        return Stream.of(System.getProperty("files", GENERATED).split(","));
    }

    @ParameterizedTest
    @MethodSource("sources")
    void compare(String source) throws IOException {
        List<List<EdgeEvent>> batches = read(source);
        List<BatchResult> single = batches.stream()
                .map(new GraphEngine(GraphSettings.defaults())::apply)
                .toList();
        System.out.println(Path.of(source).getFileName());
        report("arbitration", MoveArbiter::arbitration, batches, single);
        report("connected components", OtherGuards::connectedComponents, batches, single);
    }

    private static void report(
            String name, Supplier<MoveArbiter> arbiter, List<List<EdgeEvent>> batches, List<BatchResult> single) {
        Simulation simulation = new Simulation(GraphSettings.defaults(), new Sharding(4, 1_000_000), 1, arbiter);
        simulation.resume(List.of());
        double ratios = 0;
        double worst = Double.POSITIVE_INFINITY;
        long moves = 0;
        for (int index = 0; index < batches.size(); index++) {
            BatchResult result = simulation.apply(batches.get(index));
            assertThat(result.summary().edges())
                    .isEqualTo(single.get(index).summary().edges());
            double ratio =
                    result.summary().modularity() / single.get(index).summary().modularity();
            ratios += ratio;
            worst = Math.min(worst, ratio);
            moves += Audit.moves(result);
        }
        long[] links = new long[4];
        Arrays.setAll(links, shard -> simulation.shard(shard).arcCount());
        System.out.printf(
                "  %s: of the single engine's modularity, mean %.3f and worst %.3f; %.2f times its churn;"
                        + " %.1f rounds a batch; %d bytes an event; largest shard %.1f%% of the links; %.1f bytes stored an edge%n",
                name,
                ratios / batches.size(),
                worst,
                (double) moves / single.stream().mapToLong(Audit::moves).sum(),
                (double) simulation.coordinator().rounds() / batches.size(),
                simulation.bytes() / simulation.coordinator().state().summary().events(),
                100.0
                        * Arrays.stream(links).max().orElseThrow()
                        / Arrays.stream(links).sum(),
                (double) simulation.storedBytes()
                        / simulation.coordinator().state().summary().edges());
    }

    private static List<List<EdgeEvent>> read(String source) throws IOException {
        if (source.equals(GENERATED)) {
            return Events.batches(new Planted(10_000, 100_000, 1), BATCH);
        }
        try (BufferedReader in = new BufferedReader(
                new InputStreamReader(new GZIPInputStream(Files.newInputStream(Path.of(source))), UTF_8))) {
            Stream<EdgeEvent> events =
                    in.lines().skip(1).map(line -> line.split(",")).map(ends -> EdgeEvent.add(ends[0], ends[1]));
            return Events.batches(events.iterator(), BATCH);
        }
    }
}
