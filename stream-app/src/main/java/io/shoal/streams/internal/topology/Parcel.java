package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.records.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one input record gives to one task, which applies it whole or not at all.
 *
 * @param original kept only where that task may still refuse it
 * @param time the greatest of its events; {@link GraphEvent#UNTIMED} if it has none
 */
public record Parcel(List<Update> updates, @Nullable Original original, long time) {
    public Parcel(List<Update> updates, @Nullable Original original) {
        this(updates, original, Update.timeOf(updates));
    }

    public static Parcel of(GraphEvent event) {
        return new Parcel(List.of(Update.of(event)), null, event.event().time());
    }

    public List<GraphEvent> events() {
        return Update.eventsOf(updates);
    }
}
