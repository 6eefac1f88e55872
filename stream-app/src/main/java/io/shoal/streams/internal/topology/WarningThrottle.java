package io.shoal.streams.internal.topology;

import java.util.concurrent.TimeUnit;

/** Lets a warning through once a minute, however often its cause comes up. */
final class WarningThrottle {
    private static final long GAP_NANOS = TimeUnit.MINUTES.toNanos(1);

    private long last = System.nanoTime() - GAP_NANOS;

    synchronized boolean allows() {
        long now = System.nanoTime();
        if (now - last < GAP_NANOS) {
            return false;
        }
        last = now;
        return true;
    }
}
