package io.shoal.model.internal.shards;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.CommunityEngine;
import io.shoal.model.EdgeEvent;
import io.shoal.model.EventOracle;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.offline.generate.Planted;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Four simulated shards beside the single-task engine on the same batches. It runs only when named:
 * docs/sharding.md has the command. {@code -Dfiles} lists gzipped CSV files that start with a source and a target.
 */
class ShardedQualityBenchmark {
    private static final String GENERATED = "planted";
    private static final int BATCH = 1000;

    static Stream<String> sources() {
        return Stream.of(System.getProperty("files", GENERATED).split(","));
    }

    @ParameterizedTest
    @MethodSource("sources")
    void compare(String source) throws IOException {
        List<List<EdgeEvent>> batches = read(source);
        CommunityEngine single = new CommunityEngine();
        Simulation simulation = new Simulation(GraphSettings.defaults(), new Sharding(4, 1_000_000), 1);
        simulation.resume(List.of());
        EventOracle ofSingle = new EventOracle(GraphSettings.defaults());
        EventOracle ofShards = new EventOracle(GraphSettings.defaults());
        double ratios = 0;
        double worst = Double.POSITIVE_INFINITY;
        for (List<EdgeEvent> batch : batches) {
            ofSingle.add(single.apply(batch));
            ofShards.add(simulation.apply(batch));
            batch.forEach(ofShards::expect);
            double ratio = ofShards.summary().modularity() / ofSingle.summary().modularity();
            ratios += ratio;
            worst = Math.min(worst, ratio);
        }
        ofShards.assertMatchesInput();
        long[] arcs = new long[4];
        Arrays.setAll(arcs, shard -> simulation.shard(shard).arcCount());
        System.out.printf(
                "%s: of the single engine's modularity, mean %.4f and worst %.3f; %.2f times its churn;"
                        + " %.1f rounds a batch; %d bytes an event; largest shard %.1f%% of the arcs; %.1f bytes stored an edge%n",
                Path.of(source).getFileName(),
                ratios / batches.size(),
                worst,
                (double) ofShards.moves() / ofSingle.moves(),
                (double) simulation.coordinator().rounds() / batches.size(),
                simulation.bytes()
                        / simulation.coordinator().published().summary().events(),
                100.0
                        * Arrays.stream(arcs).max().orElseThrow()
                        / Arrays.stream(arcs).sum(),
                (double) simulation.storedBytes()
                        / simulation.coordinator().published().summary().edges());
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
