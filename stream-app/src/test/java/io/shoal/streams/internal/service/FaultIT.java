package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.offline.files.EventDefaults;
import io.shoal.streams.internal.offline.files.GraphFile;
import io.shoal.streams.internal.offline.files.ReadOptions;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Queue;
import java.util.Random;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Random faults, at each round one to a broker and one to an instance. The seed fixes the faults and the input, though
 * not the moments at which they meet. docs/contributing.md has the system properties.
 */
@Tag("long")
class FaultIT {
    private static final int FAULTS = Integer.getInteger("shoal.faults", 52);
    private static final String FILE = System.getProperty("shoal.faults.file");
    private static final String OUTPUT = System.getProperty("shoal.faults.output");

    /** Some faults outlast the sessions and the transaction timeout, and some do not. */
    private static final int MAX_FAULT_MILLIS = 9000;

    private static final String FLAGS = "-X session.timeout.ms=4000 -X transaction.timeout.ms=6000";
    private static final Map<String, String> BROKER_SETTINGS = Map.of(
            "broker.session.timeout.ms", "4000",
            "broker.heartbeat.interval.ms", "500",
            "group.min.session.timeout.ms", "4000",
            "replica.lag.time.max.ms", "5000",
            "transaction.abort.timed.out.transaction.cleanup.interval.ms", "1000");

    /** About how many steps pass for each fault, over which a file is spread. */
    private static final int STEPS_PER_FAULT = 100;

    @TempDir(cleanup = CleanupMode.ON_SUCCESS)
    Path folder;

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void theOutputIsAsIfNothingHadHappened(int shards) throws Exception {
        long seed = Long.getLong("shoal.faults.seed", new Random().nextLong());
        System.out.println("Faults with " + shards + " shards and the seed " + seed);
        try {
            run(shards, seed);
        } catch (Exception | AssertionError e) {
            throw new AssertionError("failed with -Dshoal.faults.seed=" + seed + "; the logs are in " + folder, e);
        }
    }

    private void run(int shards, long seed) throws Exception {
        Churn churn = new Churn(seed, "a", "b", "c", "d");
        Queue<GraphEvent> file = FILE == null ? new ArrayDeque<>() : read(FILE);
        int perStep = 1 + file.size() / (FAULTS * STEPS_PER_FAULT);
        // However long a round takes, it leaves the later ones their share of the file.
        int perRound = 1 + 2 * file.size() / FAULTS;
        Queue<GraphEvent> due = new ArrayDeque<>();
        Supplier<List<GraphEvent>> events = FILE == null ? () -> churn.next(20) : () -> take(due, perStep);
        String flags = FLAGS + (shards == 0 ? "" : " --shards " + shards) + (FILE == null ? " --window 2h" : "");
        try (Fleet fleet = new Fleet(folder, BROKER_SETTINGS, flags, events)) {
            if (FILE == null) {
                fleet.rig.graph =
                        GraphSettings.builder().window(Duration.ofHours(2)).build();
            }
            fleet.start();
            Random random = new Random(seed);
            for (int fault = 0; fault < FAULTS; fault += 2) {
                due.addAll(take(file, perRound));
                playRound(fleet, random);
            }
            fleet.rig.send(List.copyOf(due));
            fleet.rig.awaitAndCheck();
            if (OUTPUT != null) {
                Files.write(
                        Path.of(OUTPUT, "changes-" + shards + ".jsonl"),
                        fleet.rig.read(fleet.rig.topics.changes()).stream()
                                .map(record -> new String(record.value(), UTF_8))
                                .toList());
            }
        }
    }

    private static void playRound(Fleet fleet, Random random) throws Exception {
        List<Fleet.Member> victims = Arrays.asList(
                new Fleet.Member(true, random.nextInt(Fleet.BROKERS)),
                new Fleet.Member(false, random.nextInt(Fleet.INSTANCES)));
        Collections.shuffle(victims, random);
        StringBuilder story = new StringBuilder();
        for (Fleet.Member victim : victims) {
            Fault fault = Fault.values()[random.nextInt(Fault.values().length)];
            story.append(fault).append(' ').append(victim).append(", ");
            fleet.begin(fault, victim);
            fleet.flowFor(Duration.ofMillis(random.nextInt(MAX_FAULT_MILLIS / 3)));
        }
        System.out.print(story);
        Collections.shuffle(victims, random);
        for (Fleet.Member victim : victims) {
            fleet.flowFor(Duration.ofMillis(random.nextInt(MAX_FAULT_MILLIS / 3)));
            fleet.end(victim);
        }
        fleet.settle();
        System.out.println(
                "longest delay " + fleet.takeLongestDelay().toSeconds() + " s, " + fleet.rig.sent() + " events");
    }

    private static List<GraphEvent> take(Queue<GraphEvent> events, int most) {
        return Stream.generate(events::poll)
                .limit(Math.min(most, events.size()))
                .toList();
    }

    private static Queue<GraphEvent> read(String path) {
        Queue<GraphEvent> events = new ArrayDeque<>();
        try (GraphFile file = GraphFile.open(path, ReadOptions.DETECT, EventDefaults.forReplay(), null, note -> {})) {
            Stream.generate(file::next).takeWhile(Objects::nonNull).forEach(events::add);
        }
        return events;
    }
}
