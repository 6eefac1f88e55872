package io.shoal.streams.bench;

import static io.shoal.streams.bench.KafkaRig.INPUT;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.kafka.TopicNames;
import java.time.Duration;
import java.util.Iterator;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.HdrHistogram.Histogram;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;

/**
 * Sends events at a steady rate, and times each from when it was due until a reader sees its result committed. Timing
 * from when it was due, not from when it was sent, keeps a stalled producer from hiding a stall.
 *
 * @param untimed how many of the first events only warm the processes up
 */
record Pacer(int rate, long events, long untimed) {
    private static final long WAIT_TIMEOUT_NANOS = Duration.ofMinutes(5).toNanos();

    /** How many events are done, given the number before a record of the output. */
    private interface Progress {
        long after(byte[] record, long before);
    }

    static double millis(Histogram delays, int percentile) {
        return delays.getValueAtPercentile(percentile) / 1e3;
    }

    /** Of a running Shoal that has applied some events already, on those that follow. */
    Histogram throughShoal(KafkaRig rig, long applied, Iterator<EdgeEvent> rest) {
        Progress progress = (record, before) -> appliedAfter(record, before + applied) - applied;
        return measure(rig, INPUT, TopicNames.DEFAULTS.changes(), progress, rest);
    }

    /** Of a running topology that writes one record for each that it reads. */
    Histogram recordForRecord(KafkaRig rig, String input, String output, Iterator<EdgeEvent> stream) {
        return measure(rig, input, output, (record, before) -> before + 1, stream);
    }

    @Override
    public String toString() {
        return "events %,d to %,d at %,d a second".formatted(untimed, events, rate);
    }

    private static long appliedAfter(byte[] record, long before) {
        // Only summaries are decoded, so that the reader takes little of the machine.
        return new String(record, ISO_8859_1).contains("\"modularity\":")
                        && ChangeDecoder.decode(record).change() instanceof Change.Batch summary
                ? summary.events()
                : before;
    }

    private Histogram measure(
            KafkaRig rig, String input, String output, Progress progress, Iterator<EdgeEvent> stream) {
        Histogram delays = new Histogram(3);
        try (KafkaConsumer<byte[], byte[]> consumer = rig.read(output)) {
            long start = System.nanoTime();
            CompletableFuture<Void> sending = CompletableFuture.runAsync(() -> {
                for (long event = 0; event < events; event++) {
                    while (System.nanoTime() < due(start, event)) {
                        LockSupport.parkNanos(1_000_000);
                    }
                    rig.send(input, stream.next());
                }
            });
            for (long done = 0; done < events && !sending.isCompletedExceptionally(); ) {
                var records = consumer.poll(Duration.ofMillis(100));
                long now = System.nanoTime();
                if (now - due(start, done) > WAIT_TIMEOUT_NANOS) {
                    throw new IllegalStateException("stuck at " + done + " of " + events + " events");
                }
                for (ConsumerRecord<byte[], byte[]> record : records) {
                    for (long reached = progress.after(record.value(), done); done < reached; done++) {
                        if (done >= untimed) {
                            delays.recordValue((now - due(start, done)) / 1000);
                        }
                    }
                }
            }
            sending.join();
        }
        return delays;
    }

    private long due(long start, long event) {
        return start + (long) (event * 1e9 / rate);
    }
}
