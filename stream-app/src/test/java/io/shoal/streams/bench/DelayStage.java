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

    /** Enough for the JVMs of a broker and of this benchmark to compile what they run. */
    private static final long PRACTICE_EVENTS = 200_000;

    private final Workload workload;
    private final List<String> flags;
    private final boolean warmBroker;
    private final Pacer pacer;

    DelayStage(Workload workload, List<String> flags, boolean warmBroker) {
        this.workload = workload;
        this.flags = flags;
        this.warmBroker = warmBroker;
        long events = Math.min(MAX_EVENTS, workload.size());
        pacer = new Pacer(RATE, events, (long) (WARM_UP * events));
    }

    void run(int runs) throws Exception {
        if (!warmBroker) {
            try (KafkaRig rig = new KafkaRig()) {
                practise(rig);
            }
        }
        Pairs<Histogram> pairs = Pairs.inTurn(runs, this::ofShoal, this::ofPassThrough);
        System.out.printf(
                "Delay on %s, flags %s, %s broker, %s%n", workload, flags, warmBroker ? "warm" : "new", pacer);
        for (int percentile : new int[] {50, 99, 100}) {
            pairs.reportDifference("  p" + percentile + ", ms", delays -> Pacer.millis(delays, percentile));
        }
    }

    private Histogram ofShoal() throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            if (warmBroker) {
                practise(rig);
            }
            rig.create(INPUT);
            try (Child shoal = rig.startShoal(flags.toArray())) {
                shoal.await(() -> rig.isShoalReady() ? 1L : 0L, 1);
                return pacer.throughShoal(rig, 0, workload.events());
            }
        }
    }

    private Histogram ofPassThrough() throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            if (warmBroker) {
                practise(rig);
            }
            return passThrough(rig, "baseline", pacer);
        }
    }

    private void practise(KafkaRig rig) throws Exception {
        passThrough(rig, "practice", new Pacer(RATE, Math.min(PRACTICE_EVENTS, workload.size()), 0));
    }

    private Histogram passThrough(KafkaRig rig, String name, Pacer pace) throws Exception {
        String input = name + "-in";
        String output = name + "-out";
        rig.create(input);
        rig.create(output);
        rig.send(input, EdgeEvent.add("are you", "there"));
        try (Child baseline = rig.startBaseline(input, output)) {
            baseline.await(() -> rig.committedByBaseline(input), 1);
            return pace.recordForRecord(rig, input, output, workload.events());
        }
    }
}
