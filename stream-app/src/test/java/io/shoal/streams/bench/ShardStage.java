package io.shoal.streams.bench;

import static io.shoal.streams.bench.Figure.rounded;

import io.shoal.model.EdgeEvent;
import java.util.Iterator;
import java.util.List;
import org.HdrHistogram.Histogram;

/**
 * One instance with 1, 2 and 4 shards, beside one without: first on a backlog, and then on a steady stream. Among the numbers of shards, 0 is for none.
 */
final class ShardStage {
    private static final int RATE = 2000;
    private static final int SECONDS = 20;

    /** What an instance's counters stood at. */
    private record Counts(double events, double moves, double batches, double rounds, double bytes) {
        static final Counts ZERO = new Counts(0, 0, 0, 0, 0);

        static Counts of(String metrics) {
            return new Counts(
                    sum(metrics, "shoal_events_total"),
                    sum(metrics, "shoal_moves_total"),
                    sum(metrics, "shoal_batch_seconds_count"),
                    sum(metrics, "shoal_shard_rounds_total"),
                    sum(metrics, "shoal_shard_sent_bytes_total"));
        }

        String since(Counts before) {
            double newEvents = events - before.events;
            double newBatches = batches - before.batches;
            return "%s moves and %s bytes between shards an event; %s events and %s rounds a batch"
                    .formatted(
                            rounded((moves - before.moves) / newEvents),
                            rounded((bytes - before.bytes) / newEvents),
                            rounded(newEvents / newBatches),
                            rounded((rounds - before.rounds) / newBatches));
        }

        private static double sum(String metrics, String name) {
            return metrics.lines()
                    .filter(line -> line.startsWith(name + " ") || line.startsWith(name + "{"))
                    .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' '))))
                    .sum();
        }
    }

    private ShardStage() {}

    static void run(Workload workload, List<Integer> shardCounts) throws Exception {
        System.out.println("Shards on " + workload);
        for (int shards : shardCounts) {
            try (KafkaRig rig = new KafkaRig()) {
                run(workload, shards, rig);
            }
        }
    }

    private static void run(Workload workload, int shards, KafkaRig rig) throws Exception {
        long paced = Math.min(RATE * SECONDS, workload.size() / 5);
        long backlog = workload.size() - paced;
        Iterator<EdgeEvent> events = workload.events();
        rig.load(events, backlog);
        String name = shards == 0 ? "No shards" : "--shards " + shards;
        try (Child shoal = shards == 0 ? rig.startShoal() : rig.startShoal("--shards", shards)) {
            // Large batches would hide work from a clock that started at the first commit.
            shoal.await(() -> rig.isShoalReady() ? 1L : 0L, 1);
            double start = shoal.secondsSinceStart();
            shoal.await(rig::appliedByShoal, backlog);
            double rate = backlog / (shoal.secondsSinceStart() - start);
            Counts loaded = Counts.of(rig.metrics());
            System.out.printf(
                    "%s, backlog: %s events a second, %s CPU seconds; %s%n",
                    name, rounded(rate), rounded(shoal.cpuSeconds()), loaded.since(Counts.ZERO));

            Histogram delays = new Pacer(RATE, paced, paced / 2).throughShoal(rig, backlog, events);
            System.out.printf(
                    "%s, %d events a second: delay p50 %s ms, p99 %s ms; %s%n",
                    name,
                    RATE,
                    rounded(Pacer.millis(delays, 50)),
                    rounded(Pacer.millis(delays, 99)),
                    Counts.of(rig.metrics()).since(loaded));
            if (shards > 0) {
                System.out.printf("%s: %,.0f arcs in all%n", name, Counts.sum(rig.metrics(), "shoal_shard_links"));
            }
        }
    }
}
