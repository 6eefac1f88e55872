package io.shoal.model.internal.shards;

import io.shoal.model.BatchResult;
import io.shoal.model.CommunityEngine;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.state.MemoryStore;
import java.util.List;
import java.util.function.Function;

/** The ways to run a graph, for the tests of what must hold in all of them. */
public enum EngineKind {
    SINGLE,

    /** Rebuilt from its store after every third batch. */
    RESTARTED,

    /** Two shards, and tasks that crash now and then. */
    SHARDED;

    public Function<List<EdgeEvent>, BatchResult> start(GraphSettings settings) {
        return switch (this) {
            case SINGLE -> new CommunityEngine(settings)::apply;
            case RESTARTED -> new Restarted(settings)::apply;
            case SHARDED -> new Simulation(settings, new Sharding(2, 20_000), 1).crashing(0.0005)::apply;
        };
    }

    private static final class Restarted {
        private final GraphSettings settings;
        private final MemoryStore store = new MemoryStore();
        private GraphEngine engine;
        private int batches;

        Restarted(GraphSettings settings) {
            this.settings = settings;
        }

        BatchResult apply(List<EdgeEvent> batch) {
            if (batches++ % 3 == 0) {
                engine = store.open(settings);
            }
            BatchResult result = engine.apply(batch);
            engine.save(store);
            return result;
        }
    }
}
