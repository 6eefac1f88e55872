package io.shoal.model.internal.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.offline.generate.Evolving;
import java.time.Duration;
import java.util.List;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;

/**
 * A refactoring must not change what simulated shards publish, crashes included. A commit that means to change it takes
 * the new sums from the failures, and gives its measurements in its message.
 */
class ShardedChecksumTest {
    @Test
    void aGrowingGraph() {
        Simulation simulation = new Simulation(GraphSettings.defaults(), new Sharding(4, 20_000), 1);

        assertThat(checksum(simulation, Events.batches(new Evolving(4000, 20_000, 1), 500)))
                .isEqualTo("eeb47e12");
    }

    @Test
    void everyOperationThroughCrashes() {
        GraphSettings settings = GraphSettings.builder()
                .directed(true)
                .window(Duration.ofSeconds(20))
                .build();
        Simulation simulation = new Simulation(settings, new Sharding(3, 500), 2).crashing(0.003);

        assertThat(checksum(
                        simulation,
                        Events.batches(new Events(2, 40, true).next(10_000).iterator(), 100)))
                .isEqualTo("39598734");
    }

    /** Weights and modularity are left out: how a double is printed differs between JDKs. */
    private static String checksum(Simulation simulation, List<List<EdgeEvent>> batches) {
        CRC32C checksum = new CRC32C();
        for (List<EdgeEvent> batch : batches) {
            for (Change change : simulation.apply(batch).changes()) {
                Object printed = change instanceof Change.Batch summary ? summary.edges() : change;
                checksum.update(printed.toString().getBytes(UTF_8));
            }
        }
        return Long.toHexString(checksum.getValue());
    }
}
