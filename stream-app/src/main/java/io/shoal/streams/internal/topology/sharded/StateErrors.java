package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.internal.state.StateException;
import io.shoal.streams.ShoalException;
import java.util.function.Supplier;

/** Names the graph when its stored state, or a message about it, is refused. */
final class StateErrors {
    private StateErrors() {}

    static <T> T get(String graph, Supplier<T> work) {
        try {
            return work.get();
        } catch (StateException e) {
            throw new ShoalException("cannot go on with the sharded graph " + graph + ": " + e.getMessage(), e);
        }
    }

    static void run(String graph, Runnable work) {
        get(graph, () -> {
            work.run();
            return graph;
        });
    }
}
