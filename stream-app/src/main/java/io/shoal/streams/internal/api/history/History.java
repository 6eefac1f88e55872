package io.shoal.streams.internal.api.history;

import java.util.List;

/** What is remembered of a graph's events up to {@code seq}, oldest first. {@code events} are the lifecycle events. */
public record History(
        long seq,
        List<LoggedEvent> batches,
        List<LoggedEvent> events,
        List<LoggedEvent> confirmed,
        List<LoggedEvent> alerts) {
    public static final int MAX_ALERTS = 200;

    /** The events and alerts that concern one community. */
    public History of(long community) {
        return new History(
                seq, List.of(), naming(events, community), naming(confirmed, community), naming(alerts, community));
    }

    private static List<LoggedEvent> naming(List<LoggedEvent> events, long community) {
        return events.stream().filter(event -> event.names(community)).toList();
    }
}
