package io.shoal.streams.internal.topology.sharded;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/** For what a processor must do as it starts, when it may not yet forward. A lasting timer would commit for ever. */
final class OneShotPunctuator {
    private OneShotPunctuator() {}

    /** Runs an action as soon as the task runs, records or none. A commit follows. */
    static void schedule(ProcessingContext context, Runnable action) {
        AtomicReference<@Nullable Cancellable> timer = new AtomicReference<>();
        timer.set(context.schedule(Duration.ofMillis(1), PunctuationType.WALL_CLOCK_TIME, now -> {
            Cancellable running = timer.getAndSet(null);
            if (running != null) {
                running.cancel();
                action.run();
            }
        }));
    }
}
