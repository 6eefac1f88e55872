package io.shoal.streams.internal.kafka;

import io.shoal.streams.internal.GraphEvent;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Events to send.
 *
 * @param events those that are {@link GraphEvent#UNTIMED} get the time at which they are sent
 * @param progress the share that has been read, from 0 to 1, or NaN if that is not known
 * @param rate most events a second; may be infinite
 */
public record SendPlan(Source events, DoubleSupplier progress, double rate) {
    /** Gives null after the last event. It may block, as standard input does. */
    public interface Source {
        @Nullable
        GraphEvent next();
    }
}
