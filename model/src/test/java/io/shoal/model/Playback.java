package io.shoal.model;

import io.shoal.model.internal.shards.EngineKind;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Plays events through any engine, with an oracle that checks each batch's changes and recounts at the end of each
 * call.
 */
public final class Playback {
    private final Function<List<EdgeEvent>, BatchResult> engine;
    private final EventOracle oracle;
    private final int usualBatchSize;

    public Playback(EngineKind kind, GraphSettings settings, int batchSize) {
        this(kind.start(settings), settings, batchSize);
    }

    public Playback(Function<List<EdgeEvent>, BatchResult> engine, GraphSettings settings, int batchSize) {
        this.engine = engine;
        usualBatchSize = batchSize;
        oracle = new EventOracle(settings);
    }

    /** Returns the changes of all the batches. */
    public List<Change> play(List<EdgeEvent> events) {
        return play(events, usualBatchSize);
    }

    public List<Change> play(List<EdgeEvent> events, int batchSize) {
        events.forEach(oracle::expect);
        List<Change> changes = new ArrayList<>();
        for (int start = 0; start < events.size(); start += batchSize) {
            BatchResult result = engine.apply(events.subList(start, Math.min(events.size(), start + batchSize)));
            oracle.add(result);
            changes.addAll(result.changes());
        }
        oracle.assertMatchesInput();
        return changes;
    }

    public Map<String, Long> communityOf() {
        return oracle.communityOf();
    }

    public Change.Batch summary() {
        return oracle.summary();
    }
}
