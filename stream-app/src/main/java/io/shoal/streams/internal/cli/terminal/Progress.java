package io.shoal.streams.internal.cli.terminal;

import io.shoal.streams.internal.text.SafeText;
import java.util.Locale;
import java.util.function.LongSupplier;

/** One line on standard error that says how far long work has come. Shows nothing for short work, or off a terminal. */
public final class Progress implements AutoCloseable {
    private static final long REDRAW_NANOS = 400_000_000;

    private final StatusLine line;
    private final LongSupplier clock;
    private final String task;
    private final String unit;
    private final long started;
    private long drawn;

    Progress(StatusLine line, LongSupplier clock, String task, String unit) {
        this.line = line;
        this.clock = clock;
        this.task = SafeText.of(task);
        this.unit = unit;
        started = clock.getAsLong();
        drawn = started;
    }

    /** For example {@code start("Sending", "events")}. */
    public static Progress start(String task, String unit) {
        return new Progress(StatusLine.STANDARD_ERROR, System::nanoTime, task, unit);
    }

    /** Reports the count so far. It reads the clock, so call it for each batch and not for each event. */
    public void update(long done) {
        update(done, Double.NaN);
    }

    /** Reports the count so far and the share of the work, from 0 to 1, that it stands for; NaN if unknown. */
    public void update(long done, double share) {
        long now = clock.getAsLong();
        if (now - drawn < REDRAW_NANOS) {
            return;
        }
        drawn = now;
        String percent = share >= 0 ? " " + (int) (100 * Math.min(share, 1)) + "%" : "";
        double perSecond = done * 1e9 / (now - started);
        line.show(String.format(Locale.ROOT, "%s%s: %,d %s, %,.0f a second", task, percent, done, unit, perSecond));
    }

    @Override
    public void close() {
        line.erase();
    }
}
