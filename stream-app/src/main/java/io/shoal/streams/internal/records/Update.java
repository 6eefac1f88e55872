package io.shoal.streams.internal.records;

import io.shoal.streams.internal.GraphEvent;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one record, or one object in it, says.
 *
 * @param row the id of the row of which the events are the latest version; null where they stand for themselves
 * @param written when a connector wrote it, in epoch nanoseconds, which orders it against a truncation; else 0
 */
public record Update(@Nullable String row, List<GraphEvent> events, long written) {
    /** No row has this id. */
    private static final String EVERY_ROW = "";

    public Update(@Nullable String row, List<GraphEvent> events) {
        this(row, events, 0);
    }

    /** Takes back what the rows that were written before it gave. */
    public static Update truncation(long written) {
        return new Update(EVERY_ROW, List.of(), written);
    }

    public boolean isTruncation() {
        return EVERY_ROW.equals(row);
    }

    public Update with(List<GraphEvent> others) {
        return new Update(row, others, written);
    }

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
