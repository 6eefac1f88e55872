package io.shoal.streams.internal.records;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Something that at least one record should show. If none has, a few seconds after the first that did not, there is a
 * warning: on a timer, since no further record may come. Any thread may call.
 */
final class Expectation {
    private static final long GRACE_SECONDS = 3;

    private final Misread kind;
    private final ReadReport report;
    private final AtomicReference<@Nullable String> warning = new AtomicReference<>();
    private volatile boolean met;
    private volatile boolean overdue;

    Expectation(Misread kind, ReadReport report) {
        this.kind = kind;
        this.report = report;
    }

    boolean isOpen() {
        return !met;
    }

    void meet() {
        met = true;
    }

    /** The words are asked for once, at the first record that misses. */
    void miss(Supplier<String> words) {
        if (overdue) {
            settle();
        } else if (warning.get() == null && warning.compareAndSet(null, words.get())) {
            CompletableFuture.delayedExecutor(GRACE_SECONDS, TimeUnit.SECONDS).execute(this::settle);
        }
    }

    /** Warns now, if it is still open: for when no more records will come. */
    void settle() {
        String words = warning.get();
        if (!met && words != null) {
            overdue = true;
            report.doubt(kind, this, () -> words);
        }
    }
}
