package io.shoal.streams.internal.topology.flow;

import io.shoal.streams.internal.codec.registry.Framing;
import io.shoal.streams.internal.codec.registry.RegistryUnavailableException;
import io.shoal.streams.internal.codec.registry.SchemaRegistry;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.apache.kafka.common.utils.Utils;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Waits for a schema registry that is down, and says so. One task's; {@link #isWaiting} never blocks. */
public final class RegistryWait {
    private static final Logger LOG = LoggerFactory.getLogger(RegistryWait.class);
    private static final long RETRY_MILLIS = 1000;
    private static final long WARNING_GAP_MILLIS = 30_000;

    /** A question may block for seconds, which the common pool's threads must not. */
    private static final Executor SOON =
            CompletableFuture.delayedExecutor(RETRY_MILLIS, TimeUnit.MILLISECONDS, task -> {
                Thread thread = new Thread(task, "shoal-registry");
                thread.setDaemon(true);
                thread.start();
            });

    private final SchemaRegistry registry;
    private final ProcessorMetrics metrics;
    private @Nullable CompletableFuture<Boolean> retry;
    private int missingId;
    private boolean waiting;
    private volatile long warnedAt;

    public RegistryWait(SchemaRegistry registry, ProcessorMetrics metrics) {
        this.registry = registry;
        this.metrics = metrics;
    }

    /** Whether a key or value can be decoded now. If not, it is waiting from here on. */
    public boolean admits(byte @Nullable [] bytes) {
        if (bytes == null || !Framing.isFramed(bytes) || isAtHand(Framing.schemaId(bytes))) {
            return true;
        }
        missingId = Framing.schemaId(bytes);
        setWaiting(true);
        return false;
    }

    /** Keeps asking the registry, on another thread. */
    public boolean isWaiting() {
        if (waiting && (retry == null || retry.isDone())) {
            // A failure of any other kind shows itself when the record is read again.
            boolean answered = retry != null && (retry.isCompletedExceptionally() || retry.join());
            int id = missingId;
            retry = answered ? null : CompletableFuture.supplyAsync(() -> fetch(id), SOON);
            setWaiting(!answered);
        }
        return waiting;
    }

    /** For a record that has been handed over all the same: the whole thread has to wait. */
    public <T> T retrying(Supplier<T> read) {
        for (boolean blocked = false; ; blocked = true) {
            try {
                T result = read.get();
                if (blocked) {
                    setWaiting(false);
                }
                return result;
            } catch (RegistryUnavailableException e) {
                warn(e);
                setWaiting(true);
                Utils.sleep(RETRY_MILLIS);
                if (Thread.currentThread().isInterrupted()) {
                    throw e;
                }
            }
        }
    }

    public void stop() {
        if (waiting) {
            waiting = false;
            metrics.waitingForRegistry(-1);
        }
    }

    /** Once the registry has failed, no other task spends the thread's time on finding that out. */
    private boolean isAtHand(int schemaId) {
        return registry.knows(schemaId) || (!registry.seemsDown() && fetch(schemaId));
    }

    private boolean fetch(int schemaId) {
        try {
            registry.fetch(schemaId);
            return true;
        } catch (RegistryUnavailableException e) {
            warn(e);
            return false;
        }
    }

    private void warn(RegistryUnavailableException cause) {
        if (System.currentTimeMillis() - warnedAt >= WARNING_GAP_MILLIS) {
            warnedAt = System.currentTimeMillis();
            LOG.warn("Waiting for the schema registry, and losing nothing: {}", cause.getMessage());
        }
    }

    private void setWaiting(boolean now) {
        if (now && !waiting) {
            waiting = true;
            metrics.waitingForRegistry(1);
        } else if (!now && waiting) {
            stop();
            warnedAt = 0;
            LOG.info("The schema registry answers again.");
        }
    }
}
