package io.shoal.streams.bench;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import io.shoal.streams.internal.service.Churn;
import io.shoal.streams.internal.service.Fault;
import io.shoal.streams.internal.service.Fleet;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.function.Executable;

/**
 * How long each fault stalls the output, with the defaults of Shoal and of the brokers. An instance is struck while it
 * has a transaction open.
 */
final class FaultStage {
    private static final Duration WARM_UP = Duration.ofSeconds(20);
    private static final Duration PAUSE = Duration.ofSeconds(20);
    private static final Duration AFTERMATH = Duration.ofSeconds(5);

    /** Small batches are written before their commit, which keeps a transaction open for most of the time. */
    private static final String FLAGS = "--batch-size 2";

    private FaultStage() {}

    static void run(int runs, Path folder) throws Exception {
        try (Fleet fleet = start(folder.resolve("fleet"), FLAGS)) {
            measure("no fault", runs, fleet, () -> {});
            for (Fault fault : Fault.values()) {
                measure("instance, " + fault, runs, fleet, () -> strikeInstance(fleet, fault, fault == Fault.PAUSE));
            }
            measure(
                    "instance, KILL, back after the takeover",
                    runs,
                    fleet,
                    () -> strikeInstance(fleet, Fault.KILL, true));
            for (Fault fault : Fault.values()) {
                int[] broker = {0};
                measure("broker, " + fault, runs, fleet, () -> strikeBroker(fleet, fault, broker[0]++ % Fleet.BROKERS));
            }
        }
        // With a client.id of the user's, Shoal cannot tell whose a transaction is, and leaves it to time out.
        try (Fleet fleet = start(folder.resolve("baseline"), FLAGS + " -X client.id=baseline")) {
            measure(
                    "baseline with no fencing: instance, KILL",
                    runs,
                    fleet,
                    () -> strikeInstance(fleet, Fault.KILL, true));
        }
    }

    private static Fleet start(Path folder, String flags) throws Exception {
        Churn churn = new Churn(1, "a", "b", "c", "d");
        Fleet fleet = new Fleet(folder, Map.of(), flags, () -> churn.next(25));
        fleet.rig.ordered = false;
        fleet.start();
        fleet.flowFor(WARM_UP);
        return fleet;
    }

    private static void strikeInstance(Fleet fleet, Fault fault, boolean staysAway) throws Exception {
        Fleet.Member victim = fleet.pauseInTransaction();
        if (fault == Fault.STOP) {
            fleet.end(victim);
        }
        fleet.begin(fault, victim);
        if (staysAway) {
            fleet.flowFor(PAUSE);
            fleet.catchUp();
        } else if (fault == Fault.STOP) {
            fleet.catchUp();
        }
        fleet.end(victim);
    }

    private static void strikeBroker(Fleet fleet, Fault fault, int number) throws Exception {
        Fleet.Member victim = new Fleet.Member(true, number);
        fleet.begin(fault, victim);
        fleet.flowFor(PAUSE);
        fleet.end(victim);
    }

    private static void measure(String name, int runs, Fleet fleet, Executable fault) {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            fleet.takeLongestDelay();
            assertDoesNotThrow(fault);
            fleet.settle();
            fleet.flowFor(AFTERMATH);
            fleet.catchUp();
            seconds[run] = fleet.takeLongestDelay().toMillis() / 1000.0;
        }
        System.out.println("Longest delay in seconds, " + name + ": " + Figure.of(seconds));
    }
}
