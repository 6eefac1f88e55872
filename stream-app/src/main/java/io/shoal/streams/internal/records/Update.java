package io.shoal.streams.internal.records;

import io.shoal.streams.internal.GraphEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one record, or one object in it, says.
 *
 * @param row the id of the row of which the events are the latest version; null where they stand for themselves
 */
public record Update(@Nullable String row, List<GraphEvent> events) {
    /** Takes back what every row gave, as when a table is truncated. No row has the empty id. */
    public static final Update NO_ROWS = new Update("", List.of());

    public static Update of(GraphEvent event) {
        return new Update(null, List.of(event));
    }

    /** The greatest time of their events; {@link GraphEvent#UNTIMED} if they have none. */
    public static long timeOf(List<Update> updates) {
        long time = GraphEvent.UNTIMED;
        for (GraphEvent event : eventsOf(updates)) {
            time = Math.max(time, event.event().time());
        }
        return time;
    }

    /** The events of a record's updates. */
    public static List<GraphEvent> eventsOf(List<Update> updates) {
        return updates.size() == 1
                ? updates.get(0).events()
                : updates.stream().flatMap(update -> update.events().stream()).toList();
    }
}
