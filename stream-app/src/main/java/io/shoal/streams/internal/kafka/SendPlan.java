package io.shoal.streams.internal.kafka;

import io.shoal.streams.internal.GraphEvent;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Events to send.
 *
 * @param timed whether they have times of their own; if not, each gets the time at which it is sent
 * @param progress the share that has been read, from 0 to 1, or NaN if that is not known
 * @param rate most events a second; may be infinite
 */
public record SendPlan(Source events, boolean timed, DoubleSupplier progress, double rate) {
    /** Gives null after the last event. It may block, as standard input does. */
    public interface Source {
        @Nullable
        GraphEvent next();
    }
}
