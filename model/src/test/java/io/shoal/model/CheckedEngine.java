package io.shoal.model;

import java.util.ArrayList;
import java.util.List;

/** An engine whose every batch is checked by an oracle, with short ways to write graphs. */
final class CheckedEngine {
    final CommunityEngine engine;
    final EventOracle oracle;

    CheckedEngine() {
        this(GraphSettings.defaults());
    }

    CheckedEngine(GraphSettings settings) {
        engine = new CommunityEngine(settings);
        oracle = new EventOracle(settings);
    }

    /** Edges of weight 1, written as {@code "a-b b-c"}. */
    static List<EdgeEvent> edges(String text) {
        List<EdgeEvent> events = new ArrayList<>();
        for (String edge : text.split(" ")) {
            String[] ends = edge.split("-");
            events.add(EdgeEvent.add(ends[0], ends[1]));
        }
        return events;
    }

    /** Every edge among {@code name0} to {@code name(size - 1)}. */
    static List<EdgeEvent> clique(String name, int size) {
        List<EdgeEvent> events = new ArrayList<>();
        for (int first = 0; first < size; first++) {
            for (int second = first + 1; second < size; second++) {
                events.add(EdgeEvent.add(name + first, name + second));
            }
        }
        return events;
    }

    BatchResult apply(EdgeEvent... batch) {
        return apply(List.of(batch));
    }

    BatchResult apply(List<EdgeEvent> batch) {
        BatchResult result = engine.apply(batch);
        oracle.check(batch, result);
        return result;
    }

    /** Returns the changes of all the batches. */
    List<Change> apply(List<EdgeEvent> events, int batchSize) {
        List<Change> changes = new ArrayList<>();
        for (int start = 0; start < events.size(); start += batchSize) {
            changes.addAll(apply(events.subList(start, Math.min(events.size(), start + batchSize)))
                    .changes());
        }
        return changes;
    }

    long idOf(String vertex) {
        return engine.communityOf(vertex).orElseThrow();
    }

    double modularity() {
        return engine.summary().modularity();
    }
}
