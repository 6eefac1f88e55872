package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.records.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one input record gives to one task, which applies it whole or not at all.
 *
 * @param original kept only where that task may still refuse it
 */
public record Parcel(List<Update> updates, @Nullable Original original) {
    public static Parcel of(GraphEvent event) {
        return new Parcel(List.of(Update.of(event)), null);
    }

    public List<GraphEvent> events() {
        return Update.eventsOf(updates);
    }

    /** The greatest time of its events; {@link GraphEvent#UNTIMED} if it has none. */
    long time() {
        long time = GraphEvent.UNTIMED;
        for (GraphEvent event : events()) {
            time = Math.max(time, event.event().time());
        }
        return time;
    }
}
