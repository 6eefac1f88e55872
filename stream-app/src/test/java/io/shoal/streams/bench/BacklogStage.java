package io.shoal.streams.bench;

import static io.shoal.streams.bench.KafkaRig.INPUT;

import java.util.List;
import java.util.concurrent.Callable;

/** The whole stream as a backlog, from a cold start, beside a topology that only parses it. */
final class BacklogStage {
    record Run(double rate, double cpuSeconds) {}

    private BacklogStage() {}

    static void run(Workload workload, List<String> flags, int runs) throws Exception {
        Pairs<Run> pairs = Pairs.inTurn(runs, () -> ofShoal(workload, flags), () -> ofParsing(workload));
        pairs.reportRatio("Events a second through Kafka on " + workload + ", flags " + flags, Run::rate);
        pairs.reportRatio("  CPU seconds of the process", Run::cpuSeconds);
    }

    /** From the first commit until the process has committed all the events. */
    static Run measure(Child process, Callable<Long> committed, long events) throws Exception {
        long first = process.await(committed, 1);
        if (first == events) {
            throw new IllegalStateException("all " + events + " events fit one commit; a rate needs more");
        }
        double start = process.secondsSinceStart();
        process.await(committed, events);
        return new Run((events - first) / (process.secondsSinceStart() - start), process.cpuSeconds());
    }

    private static Run ofShoal(Workload workload, List<String> flags) throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            rig.load(workload.events(), workload.size());
            try (Child shoal = rig.startShoal(flags.toArray())) {
                return measure(shoal, rig::appliedByShoal, workload.size());
            }
        }
    }

    private static Run ofParsing(Workload workload) throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            rig.load(workload.events(), workload.size());
            try (Child baseline = rig.startBaseline(INPUT)) {
                return measure(baseline, () -> rig.committedByBaseline(INPUT), workload.size());
            }
        }
    }
}
