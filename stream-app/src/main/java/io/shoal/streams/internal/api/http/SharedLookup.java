package io.shoal.streams.internal.api.http;

import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.function.LongSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A slow look-up that requests share, so that neither many viewers nor a silent server make threads pile up. */
final class SharedLookup<T> {
    private static final Duration MAX_AGE = Duration.ofSeconds(1);

    private final Supplier<T> lookup;
    private final Executor threads;
    private final LongSupplier nanoClock;
    private @Nullable CompletableFuture<T> last;
    private volatile long endedAt;

    SharedLookup(Supplier<T> lookup, Executor threads, LongSupplier nanoClock) {
        this.lookup = lookup;
        this.threads = threads;
        this.nanoClock = nanoClock;
    }

    /** The one that is under way or has just ended, or else a new one. */
    synchronized CompletableFuture<T> get() {
        if (last == null || (last.isDone() && nanoClock.getAsLong() - endedAt > MAX_AGE.toNanos())) {
            last = CompletableFuture.supplyAsync(lookup, threads)
                    .whenComplete((result, failure) -> endedAt = nanoClock.getAsLong());
        }
        return last;
    }
}
