package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.kafka.Partitions;
import io.shoal.streams.internal.records.Update;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * The keys of {@link Chunk}s. A graph's name leads to the task that has the graph. Rows go to every task, since a row
 * may have been in any graph before, and so does word of progress: their keys name the task's number.
 */
public final class ChunkRoutes {
    private static final char ROWS = '@';
    private static final char PROGRESS = '#';

    private ChunkRoutes() {}

    /**
     * Divides a record's events among their graphs. Each graph's stay together. The original goes along only with a
     * whole record, so that a dead letter never holds what another graph has applied.
     */
    static void byGraph(List<GraphEvent> events, Original original, BiConsumer<String, Parcel> out) {
        events.stream()
                .collect(Collectors.groupingBy(GraphEvent::graph, LinkedHashMap::new, Collectors.toList()))
                .forEach((graph, own) -> out.accept(
                        graph,
                        new Parcel(List.of(new Update(null, own)), own.size() == events.size() ? original : null)));
    }

    /** Gives each task all of a record's rows, with the events of its own graphs. */
    static void toEveryTask(List<Update> rows, @Nullable Original original, int tasks, BiConsumer<String, Parcel> out) {
        int events = Update.eventsOf(rows).size();
        for (int task = 0; task < tasks && !rows.isEmpty(); task++) {
            List<Update> own = new ArrayList<>();
            for (Update row : rows) {
                own.add(shareOf(task, tasks, row));
            }
            boolean whole = events > 0 && Update.eventsOf(own).size() == events;
            out.accept(ROWS + Integer.toString(task), new Parcel(own, whole ? original : null));
        }
    }

    static String progress(int task) {
        return PROGRESS + Integer.toString(task);
    }

    /** Whether a record with this key may hold events. */
    public static boolean carriesEvents(String route) {
        return !route.isEmpty() && route.charAt(0) != PROGRESS;
    }

    static int task(String route, int tasks) {
        boolean numbered = route.charAt(0) == ROWS || route.charAt(0) == PROGRESS;
        return numbered ? Integer.parseInt(route, 1, route.length(), 10) : Partitions.ofGraph(route, tasks);
    }

    /** Each task's share is a row of its own, because {@code TopologyTestDriver} gives all of them to one task. */
    private static Update shareOf(int task, int tasks, Update row) {
        List<GraphEvent> events = row.events().stream()
                .filter(event -> Partitions.ofGraph(event.graph(), tasks) == task)
                .toList();
        return row.row() == null || row.isTruncation()
                ? row.with(events)
                : new Update(task + ":" + row.row(), events, row.written());
    }
}
