package io.shoal.streams.bench;

import static io.shoal.streams.bench.KafkaRig.INPUT;

import io.shoal.model.EdgeEvent;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.ToDoubleFunction;

/** The rate through Kafka with vertices' history and without, in pairs of runs that take turns to go first. */
final class HistoryStage {
    private record Run(double rate, double cpuSeconds, long historyBytes) {}

    private record Pair(Run with, Run without) {}

    private HistoryStage() {}

    static void run(Workload workload, int runs) throws Exception {
        List<Pair> pairs = new ArrayList<>();
        for (int pair = 0; pair < runs; pair++) {
            boolean withFirst = pair % 2 == 0;
            Run first = measure(workload, withFirst);
            Run second = measure(workload, !withFirst);
            pairs.add(withFirst ? new Pair(first, second) : new Pair(second, first));
        }
        System.out.printf(
                "Events a second through Kafka on %s: with history %s; without %s; ratio within a pair %s%n",
                workload,
                figure(pairs, pair -> pair.with().rate()),
                figure(pairs, pair -> pair.without().rate()),
                figure(pairs, pair -> pair.with().rate() / pair.without().rate()));
        System.out.printf(
                "  CPU time with history over that without: %s; its folder, MB: %s%n",
                figure(pairs, pair -> pair.with().cpuSeconds() / pair.without().cpuSeconds()),
                figure(pairs, pair -> pair.with().historyBytes() / 1e6));
    }

    /** From the first commit until the last move can be looked up, so that work which is put off counts too. */
    private static Run measure(Workload workload, boolean history) throws Exception {
        try (KafkaRig rig = new KafkaRig()) {
            rig.create(INPUT);
            String vertex = "";
            Iterator<EdgeEvent> events = workload.events();
            for (long sent = 0; sent < workload.length(); sent++) {
                EdgeEvent event = events.next();
                rig.send(INPUT, event);
                vertex = event.source();
            }
            rig.flush();
            try (Child shoal = history ? rig.startShoal() : rig.startShoal("--no-history")) {
                long first = KafkaStage.await(shoal, rig::appliedByShoal, 1);
                double start = shoal.secondsSinceStart();
                KafkaStage.await(shoal, rig::appliedByShoal, workload.length());
                String last = vertex;
                KafkaStage.await(shoal, () -> !history || rig.hasWholeHistory(last) ? 1L : 0L, 1);
                double rate = (workload.length() - first) / (shoal.secondsSinceStart() - start);
                return new Run(rate, shoal.cpuSeconds(), history ? rig.historyBytes() : 0);
            }
        }
    }

    private static Figure figure(List<Pair> pairs, ToDoubleFunction<Pair> measure) {
        return Figure.of(pairs.stream().mapToDouble(measure).toArray());
    }
}
