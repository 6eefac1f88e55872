package io.shoal.streams.bench;

import io.shoal.model.EdgeEvent;
import java.util.Iterator;

/** The rate through Kafka with vertices' history, beside that without. */
final class HistoryStage {
    private record Run(BacklogStage.Run backlog, long historyBytes) {}

    private HistoryStage() {}

    static void run(Workload workload, int runs) throws Exception {
        Pairs<Run> pairs = Pairs.inTurn(runs, () -> measure(workload, true), () -> measure(workload, false));
        pairs.reportRatio(
                "Events a second through Kafka with history, on " + workload,
                run -> run.backlog().rate());
        pairs.reportRatio("  CPU seconds of the process", run -> run.backlog().cpuSeconds());
        System.out.println("  Its folder, MB: " + pairs.subject(run -> run.historyBytes() / 1e6));
    }

    /** Until the last move can be looked up, so that work which is put off counts too. */
    private static Run measure(Workload workload, boolean history) throws Exception {
        long events = workload.size();
        try (KafkaRig rig = new KafkaRig()) {
            Iterator<EdgeEvent> stream = workload.events();
            rig.load(stream, events - 1);
            EdgeEvent last = stream.next();
            rig.send(KafkaRig.INPUT, last);
            rig.flush();
            try (Child shoal = history ? rig.startShoal() : rig.startShoal("--no-history")) {
                BacklogStage.Run backlog = BacklogStage.measure(
                        shoal,
                        () -> {
                            long applied = rig.appliedByShoal();
                            boolean waits = history && applied == events && !rig.hasWholeHistory(last.source());
                            return waits ? applied - 1 : applied;
                        },
                        events);
                return new Run(backlog, history ? rig.historyBytes() : 0);
            }
        }
    }
}
