package io.shoal.model.internal.graph;

import java.nio.ByteBuffer;

/**
 * A point in a graph's life, by both of its clocks.
 *
 * @param events the events applied so far
 * @param time the greatest event time so far, in epoch milliseconds; 0 in a stream with no times
 */
public record StreamPosition(long events, long time) {
    public static StreamPosition read(ByteBuffer in) {
        return new StreamPosition(in.getLong(), in.getLong());
    }

    /** The time from one instant to a later one, which stops at the greatest long instead of overflowing. */
    public static long millisBetween(long earlier, long later) {
        long millis = later - earlier;
        return later <= earlier ? 0 : millis < 0 ? Long.MAX_VALUE : millis;
    }

    public void write(ByteBuffer out) {
        out.putLong(events).putLong(time);
    }

    public long millisSince(StreamPosition earlier) {
        return millisBetween(earlier.time, time);
    }
}
