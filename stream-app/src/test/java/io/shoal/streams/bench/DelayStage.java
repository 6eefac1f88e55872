package io.shoal.streams.bench;

import static io.shoal.streams.bench.KafkaRig.INPUT;

import io.shoal.model.EdgeEvent;
import java.util.List;
import org.HdrHistogram.Histogram;

/** The delay at a steady rate while a graph grows from empty, beside a topology that only passes records through. */
final class DelayStage {
    private static final int RATE = 10_000;
    private static final long MAX_EVENTS = 500_000;

    /** The events before this share are not timed. */
    private static final double WARM_UP = 0.2;

    private DelayStage() {}

    static void run(Workload workload, List<String> flags, int runs) throws Exception {
        long events = Math.min(MAX_EVENTS, workload.size());
        Pacer pacer = new Pacer(RATE, events, (long) (WARM_UP * events));
        Pairs<Histogram> pairs =
                Pairs.inTurn(runs, () -> ofShoal(workload, flags, pacer), () -> ofPassThrough(workload, pacer));
        System.out.printf("Delay on %s, flags %s, %s%n", workload, flags, pacer);
        for (int percentile : new int[] {50, 99, 100}) {
            pairs.reportDifference("  p" + percentile + ", ms", delays -> Pacer.millis(delays, percentile));
        }
    }

    private static Histogram ofShoal(Workload workload, List<String> flags, Pacer pacer) throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            rig.create(INPUT);
            try (Child shoal = rig.startShoal(flags.toArray())) {
                shoal.await(() -> rig.isShoalReady() ? 1L : 0L, 1);
                return pacer.throughShoal(rig, 0, workload.events());
            }
        }
    }

    private static Histogram ofPassThrough(Workload workload, Pacer pacer) throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            rig.create("in");
            rig.create("out");
            rig.send("in", EdgeEvent.add("are you", "there"));
            try (Child baseline = rig.startBaseline("in", "out")) {
                baseline.await(() -> rig.committedByBaseline("in"), 1);
                return pacer.recordForRecord(rig, "in", "out", workload.events());
            }
        }
    }
}
