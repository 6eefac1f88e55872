package io.shoal.streams.bench;

import static io.shoal.streams.bench.KafkaRig.INPUT;

import io.shoal.model.EdgeEvent;
import java.util.Iterator;
import java.util.concurrent.Callable;
import org.HdrHistogram.Histogram;

/** Events a second through Kafka, the delay at half that rate, and the time to restart from local state. */
final class KafkaStage {
    private static final int SLICES = 5;
    private static final int MAX_IDLE_SECONDS = 300;

    private KafkaStage() {}

    static void run(Workload workload, int runs) throws Exception {
        long backlog = workload.length() * 5 / 6;
        Iterator<EdgeEvent> events = workload.events();
        try (KafkaRig rig = new KafkaRig()) {
            rig.create(INPUT);
            for (long sent = 0; sent < backlog; sent++) {
                rig.send(INPUT, events.next());
            }
            rig.flush();
            Figure parsing;
            try (Child baseline = rig.startBaseline(INPUT)) {
                parsing = rate(baseline, () -> rig.committedByBaseline(INPUT), backlog);
            }
            Figure fromInput;
            DelayStage paced;
            Histogram[] delays;
            try (Child shoal = rig.startShoal()) {
                Figure rate = rate(shoal, rig::appliedByShoal, backlog);
                fromInput = Figure.of(shoal.secondsSinceStart());
                Figure.report("Events a second through Kafka on " + workload, rate, parsing);
                paced = new DelayStage(rig, workload, rate.value() / 2, workload.length() - backlog + 1);
                delays = paced.after(backlog, events);
            }
            paced.reportBesidePassThrough(delays);
            Figure restart = restarts(rig, workload.length(), runs);
            System.out.printf(
                    "Restart from local state, seconds: %s; processing the backlog %s; times faster %s%n",
                    restart, fromInput, fromInput.over(restart));
        }
    }

    /** From the first commit to the last, with the spread between the fifths of the input. */
    static Figure rate(Child process, Callable<Long> progress, long events) throws Exception {
        long first = await(process, progress, 1);
        double start = process.secondsSinceStart();
        double low = Double.POSITIVE_INFINITY;
        double high = 0;
        long done = first;
        for (int slice = 1; slice <= SLICES && done < events; slice++) {
            double sliceStart = process.secondsSinceStart();
            long reached = await(process, progress, Math.max(done + 1, events * slice / SLICES));
            double sliceRate = (reached - done) / (process.secondsSinceStart() - sliceStart);
            low = Math.min(low, sliceRate);
            high = Math.max(high, sliceRate);
            done = reached;
        }
        if (first == events) {
            throw new IllegalStateException("all " + events + " events fit one commit; a rate needs more");
        }
        return new Figure((events - first) / (process.secondsSinceStart() - start), low, high);
    }

    /** From the start of the process until it has committed one more edge. */
    private static Figure restarts(KafkaRig rig, long events, int runs) throws Exception {
        double[] seconds = new double[runs];
        for (int run = 0; run < runs; run++) {
            rig.send(INPUT, EdgeEvent.add("restart", "number " + run));
            rig.flush();
            try (Child shoal = rig.startShoal()) {
                await(shoal, rig::appliedByShoal, events + run + 1);
                seconds[run] = shoal.secondsSinceStart();
            }
        }
        return Figure.of(seconds);
    }

    static long await(Child process, Callable<Long> progress, long goal) throws Exception {
        long best = 0;
        double lastProgress = process.secondsSinceStart();
        for (long now = progress.call(); ; now = progress.call()) {
            if (now >= goal) {
                return now;
            }
            process.requireAlive();
            if (now > best) {
                best = now;
                lastProgress = process.secondsSinceStart();
            } else if (process.secondsSinceStart() - lastProgress > MAX_IDLE_SECONDS) {
                throw new IllegalStateException("stuck at " + best + " of " + goal + " events");
            }
            Thread.sleep(200);
        }
    }
}
