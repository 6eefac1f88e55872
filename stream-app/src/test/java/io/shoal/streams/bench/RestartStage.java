package io.shoal.streams.bench;

import static io.shoal.streams.bench.KafkaRig.INPUT;

import io.shoal.model.EdgeEvent;
import java.util.List;

/** From the start of a process until it has committed one more edge, beside processing the input again. */
final class RestartStage {
    private final KafkaRig rig;
    private final Object[] flags;
    private long events;

    private RestartStage(KafkaRig rig, List<String> flags, long events) {
        this.rig = rig;
        this.flags = flags.toArray();
        this.events = events;
    }

    static void run(Workload workload, List<String> flags, int runs) throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            rig.load(workload.events(), workload.size());
            RestartStage stage = new RestartStage(rig, flags, workload.size());
            Figure fromInput = Figure.of(stage.catchUp(true));
            double[] afterKill = new double[runs];
            double[] afterStop = new double[runs];
            for (int run = 0; run < runs; run++) {
                afterKill[run] = stage.catchUp(false);
                afterStop[run] = stage.catchUp(true);
            }
            System.out.printf("Processing %s from the input, seconds: %s%n", workload, fromInput);
            report("a kill", Figure.of(afterKill), fromInput);
            report("a clean stop", Figure.of(afterStop), fromInput);
        }
    }

    private static void report(String after, Figure seconds, Figure fromInput) {
        System.out.printf(
                "  Restart after %s, seconds: %s; times faster %s%n", after, seconds, fromInput.over(seconds));
    }

    private double catchUp(boolean thenKill) throws Exception {
        rig.send(INPUT, EdgeEvent.add("restart", "number " + events++));
        rig.flush();
        try (Child shoal = rig.startShoal(flags)) {
            shoal.await(rig::appliedByShoal, events);
            double seconds = shoal.secondsSinceStart();
            if (thenKill) {
                shoal.kill();
            }
            return seconds;
        }
    }
}
