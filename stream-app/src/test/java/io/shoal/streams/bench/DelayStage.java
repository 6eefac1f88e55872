package io.shoal.streams.bench;

import static io.shoal.streams.bench.KafkaRig.INPUT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.kafka.TopicNames;
import java.time.Duration;
import java.util.Arrays;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * The delay from when an event was due to be produced until a reader sees its result committed. Timing from when it was
 * due, not from when it was sent, keeps a stalled producer from hiding a stall.
 */
final class DelayStage {
    /** The first half of the events warms the processes up; the second is timed, in this many slices. */
    private static final int SLICES = 3;

    private static final long WAIT_TIMEOUT_NANOS = Duration.ofMinutes(5).toNanos();

    /** How many events are done, given the number before a record of the output. */
    private interface Progress {
        long after(byte[] record, long before);
    }

    private final KafkaRig rig;
    private final Workload workload;
    private final double rate;
    private final long events;

    DelayStage(KafkaRig rig, Workload workload, double rate, long events) {
        this.rig = rig;
        this.workload = workload;
        this.rate = rate;
        this.events = events;
    }

    /** Times the pass-through topology at the same rate, and prints it beside Shoal's delays. */
    void reportBesidePassThrough(Histogram[] applied) throws Exception {
        Histogram[] passed = ofPassThrough();
        for (int percentile : new int[] {50, 99}) {
            Figure shoal = millis(applied, percentile);
            Figure baseline = millis(passed, percentile);
            System.out.printf(
                    "Delay p%d at %s events a second, ms: %s; baseline %s; more by %s%n",
                    percentile, Figure.rounded(rate), shoal, baseline, shoal.minus(baseline));
        }
    }

    /** Over all the timed events, with the spread between the slices. */
    static Figure millis(Histogram[] slices, int percentile) {
        Histogram all = new Histogram(3);
        Arrays.stream(slices).forEach(all::add);
        Figure spread = Figure.of(Arrays.stream(slices)
                .mapToDouble(slice -> slice.getValueAtPercentile(percentile) / 1e3)
                .toArray());
        return new Figure(all.getValueAtPercentile(percentile) / 1e3, spread.low(), spread.high());
    }

    /** Of a running Shoal that has applied some events already, on those that follow. */
    Histogram[] after(long applied, Iterator<EdgeEvent> rest) {
        Progress progress = (record, before) -> appliedAfter(record, before + applied - 1) - applied + 1;
        return measure(INPUT, TopicNames.DEFAULTS.changes(), progress, rest);
    }

    private Histogram[] ofPassThrough() throws Exception {
        rig.create("in");
        rig.create("out");
        rig.send("in", EdgeEvent.add("are you", "there"));
        try (Child baseline = rig.startBaseline("in", "out")) {
            KafkaStage.await(baseline, () -> rig.committedByBaseline("in"), 1);
            return measure("in", "out", (record, before) -> before + 1, workload.events());
        }
    }

    private static long appliedAfter(byte[] record, long before) {
        // Only summaries are decoded, so that the reader takes little of the machine.
        return new String(record, ISO_8859_1).contains("\"modularity\":")
                        && ChangeDecoder.decode(record).change() instanceof Change.Batch summary
                ? summary.events()
                : before;
    }

    /** Event 0 stands for all that the process has done already; those after it are paced. */
    private Histogram[] measure(String input, String output, Progress progress, Iterator<EdgeEvent> stream) {
        Histogram[] slices = new Histogram[SLICES];
        Arrays.setAll(slices, slice -> new Histogram(3));
        try (KafkaConsumer<byte[], byte[]> consumer = rig.read(output)) {
            long start = System.nanoTime();
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> {
                for (long event = 1; event < events; event++) {
                    while (System.nanoTime() < due(start, event)) {
                        LockSupport.parkNanos(1_000_000);
                    }
                    rig.send(input, stream.next());
                }
            });
            for (long done = 1; done < events && !sending.isCompletedExceptionally(); ) {
                var records = consumer.poll(Duration.ofMillis(100));
                long now = System.nanoTime();
                if (now - due(start, done) > WAIT_TIMEOUT_NANOS) {
                    throw new IllegalStateException("stuck at " + done + " of " + events + " events");
                }
                for (ConsumerRecord<byte[], byte[]> record : records) {
                    for (long reached = progress.after(record.value(), done); done < reached; done++) {
                        long slice = done * 2 * SLICES / events - SLICES;
                        if (slice >= 0) {
                            slices[(int) slice].recordValue((now - due(start, done)) / 1000);
                        }
                    }
                }
            }
            sending.join();
        }
        return slices;
    }

    private long due(long start, long event) {
        return start + (long) (event * 1e9 / rate);
    }
}
