package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import java.util.concurrent.Callable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * Signals to a processor in its own JVM while events flow. The input keeps the stored log compacting itself, so kills
 * also land in the middle of that. Commits are 20 ms apart: a design that held events across a commit would lose some.
 */
class KillIT {
    private static final String FLAGS =
            "--window 2h -X commit.interval.ms=20 -X session.timeout.ms=6000 -X transaction.timeout.ms=8000";

    private final Churn churn = new Churn(3, "a", "b", "c");
    private final Random random = new Random(3);
    private Rig rig;

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.graph = GraphSettings.builder().window(Duration.ofHours(2)).build();
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }

    @Test
    void noEventIsLostOrDoubledByKills() throws Exception {
        for (int kill = 0; kill < 2; kill++) {
            try (RunProcess run = new RunProcess(rig, "one", FLAGS)) {
                sendUntilBusy(run);
            }
        }
        finish("one");
    }

    @Test
    @Tag("long")
    void twentyKillsAtAnyMomentAndWithFoldersLost() throws Exception {
        String folder = "first";
        for (int kill = 1; kill <= 20; kill++) {
            boolean lost = kill % 4 == 0;
            folder = lost ? "empty" + kill : folder;
            try (RunProcess run = new RunProcess(rig, folder, FLAGS)) {
                if (lost) {
                    sendUntil(
                            run,
                            () -> run.log().contains("Restoring") || run.log().contains("Processing"));
                } else if (kill % 5 == 0) {
                    sendFor(run, random.nextInt(8000));
                } else {
                    sendUntilBusy(run);
                }
            }
        }
        finish(folder);
    }

    @Test
    @Tag("long")
    void anInstanceThatWakesAfterItsWorkHasMovedCommitsNothingStale() throws Exception {
        try (RunProcess sleeper = new RunProcess(rig, "sleeper", FLAGS)) {
            sendUntilBusy(sleeper);
            sleeper.signal("STOP");
            ProcessorService successor = rig.start("successor");
            rig.send(churn.next(1000));
            rig.awaitAndCheck();

            sleeper.signal("CONT");
            sendUntilBusy(sleeper);
            rig.stop(successor);
            sendUntilBusy(sleeper);
            rig.awaitAndCheck();
        }
    }

    @Test
    @Tag("long")
    void anInstanceThatWakesAfterItsGroupWasDeletedStopsAndThenCarriesOn() throws Exception {
        try (RunProcess sleeper = new RunProcess(rig, "one", FLAGS);
                Operator operator = new Operator(rig)) {
            sendUntilBusy(sleeper);
            rig.awaitAndCheck();
            sleeper.signal("STOP");
            operator.deleteGroup();

            sleeper.signal("CONT");
            assertThat(sleeper.awaitExit()).isEqualTo(1);
            assertThat(sleeper.log()).contains("was deleted or set by hand while this instance ran");
        }
        rig.send(churn.next(500));
        finish("one");
    }

    /** The last run ends with SIGTERM, which must commit and leave the group. */
    private void finish(String folder) throws Exception {
        try (RunProcess run = new RunProcess(rig, folder, FLAGS)) {
            rig.awaitAndCheck();
            run.signal("TERM");
            run.awaitExit();
            assertThat(run.log()).doesNotContain("without a last commit", "gave up");
        }
        try (var admin = rig.cluster.connect()) {
            var group = admin.describeConsumerGroups(List.of(rig.application.id()));
            assertThat(group.all().get().get(rig.application.id()).members()).isEmpty();
        }
    }

    private void sendUntilBusy(RunProcess run) {
        sendUntil(run, () -> run.log().contains("Processing"));
        long goal = rig.sent() + 500 + random.nextInt(2000);
        sendUntil(run, () -> rig.applied() >= goal);
        // Just after output has appeared, any design holds little. So the kill comes at some later moment.
        sendFor(run, 50 + random.nextInt(500));
    }

    private void sendFor(RunProcess run, int millis) {
        long end = System.nanoTime() + Duration.ofMillis(millis).toNanos();
        sendUntil(run, () -> System.nanoTime() - end > 0);
    }

    private void sendUntil(RunProcess run, Callable<Boolean> condition) {
        rig.until(() -> {
            run.assertAlive();
            rig.send(churn.next(20));
            return condition.call();
        });
    }
}
