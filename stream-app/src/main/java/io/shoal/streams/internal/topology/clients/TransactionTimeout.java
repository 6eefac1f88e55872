package io.shoal.streams.internal.topology.clients;

import io.shoal.streams.internal.topology.StreamsDefaults;
import java.time.Duration;
import java.util.function.LongSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The transaction timeout of one instance. One event can move millions of vertices, and their records belong in one
 * transaction; with a fixed timeout that is too short for it, Kafka Streams would try again for ever.
 *
 * <p>A pause times out once, but such work does so again when it is redone. So only a second time within an hour
 * doubles the timeout. It comes down when no transaction has needed it for ten times its length.
 */
final class TransactionTimeout {
    private static final Logger LOG = LoggerFactory.getLogger(TransactionTimeout.class);
    private static final int HOLD_FACTOR = 10;

    /** Longer than the restore that lies between two tries. */
    private static final long MEMORY_MILLIS = Duration.ofHours(1).toMillis();

    private final LongSupplier clock;
    private long lastTimedOut = -MEMORY_MILLIS;
    private int raisedMillis;
    private long raisedUntil;

    TransactionTimeout(LongSupplier clock) {
        this.clock = clock;
    }

    long now() {
        return clock.getAsLong();
    }

    /** What a producer should have now. */
    synchronized int millis(int configuredMillis) {
        return now() < raisedUntil ? Math.max(configuredMillis, raisedMillis) : configuredMillis;
    }

    void committed(long begun, int configuredMillis) {
        if (now() - begun > configuredMillis / 2 && millis(configuredMillis) > configuredMillis) {
            hold();
        }
    }

    synchronized void failed(long begun, int timeoutMillis) {
        long millis = now() - begun;
        // One pause fails the transactions of all threads, and counts once.
        if (millis <= timeoutMillis || begun < lastTimedOut) {
            return;
        }
        boolean again = begun - lastTimedOut < MEMORY_MILLIS;
        lastTimedOut = now();
        if (again) {
            // From the last height, so that the hold in the end outlasts any restore.
            raisedMillis =
                    (int) Math.min(StreamsDefaults.MAX_TRANSACTION_MILLIS, 2L * Math.max(timeoutMillis, raisedMillis));
            hold();
        } else {
            raisedMillis = millis(0);
        }
        LOG.warn(
                "A transaction failed after {} ms, and its timeout was {} ms. Its work will be done again{}.",
                millis,
                timeoutMillis,
                again ? ", with " + Math.max(raisedMillis, timeoutMillis) + " ms" : "");
    }

    private synchronized void hold() {
        raisedUntil = now() + (long) HOLD_FACTOR * raisedMillis;
    }
}
