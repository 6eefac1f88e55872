package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** An instance dies in a transaction and comes back, beside one with a standby. Events flow throughout. */
@Tag("long")
class TakeoverIT {
    private static final String[] GRAPHS = {"a", "b", "c", "d"};

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void itsTransactionIsFencedAndItGetsWorkBackOnlyWithWarmStores(int shards, @TempDir Path folder) throws Exception {
        Churn churn = new Churn(16, GRAPHS);
        // No transaction times out within the test's patience.
        String flags = "--batch-size 2 -X transaction.timeout.ms=600000" + (shards == 0 ? "" : " --shards " + shards);
        try (Fleet fleet = new Fleet(folder, Map.of(), flags, () -> churn.next(20))) {
            fleet.rig.ordered = false;
            fleet.start();
            fleet.flowFor(Duration.ofSeconds(30));

            Fleet.Member victim = fleet.pauseInTransaction();
            fleet.begin(Fault.KILL, victim);
            fleet.catchUp();
            assertThat(fleet.instance(1 - victim.number()).log())
                    .contains("open transactions of instances that are gone");
            fleet.end(victim);
            fleet.settle();

            RunProcess returned = fleet.instance(victim.number());
            fleet.flowUntil(
                    () -> returned.api().get("/metrics").text().matches("(?s).*\\nshoal_stored_entries [1-9].*"));
            assertThat(returned.log()).doesNotContain("Restoring");
            fleet.rig.awaitAndCheck();
        }
    }
}
