package io.shoal.streams.internal.view;

import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Keeps queries from taking the stream threads' time. Whenever a batch has had to wait for a query, all queries rest
 * for four times as long, so processing keeps about four fifths of the time however many clients ask. Queries that
 * delay no batch are never slowed.
 */
final class QueryThrottle {
    private static final int REST_PER_DELAY = 4;

    /** One huge export must not leave every other client without an answer. */
    private static final long MAX_REST_NANOS = TimeUnit.SECONDS.toNanos(3);

    private final AtomicLong restUntil = new AtomicLong(System.nanoTime());

    void delayedBatch(long nanos) {
        long now = System.nanoTime();
        restUntil.updateAndGet(until ->
                now + Math.min(MAX_REST_NANOS, Math.max(0, until - now) + REST_PER_DELAY * nanos));
    }

    void rest() throws InterruptedException {
        TimeUnit.NANOSECONDS.sleep(restUntil.get() - System.nanoTime());
    }
}
