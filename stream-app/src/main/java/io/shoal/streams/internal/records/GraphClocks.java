package io.shoal.streams.internal.records;

import io.shoal.model.GraphSettings;
import io.shoal.model.Operation;
import io.shoal.streams.internal.GraphEvent;
import it.unimi.dsi.fastutil.objects.Object2LongOpenHashMap;
import java.time.Duration;
import java.time.Instant;

/** Follows each graph's time as its events are let through, and watches what they do to a window. */
public final class GraphClocks {
    private static final long YEAR_MILLIS = Duration.ofDays(365).toMillis();

    private final long windowMillis;
    private final ReadReport report;
    private final Object2LongOpenHashMap<String> times = new Object2LongOpenHashMap<>();

    public GraphClocks(GraphSettings settings, ReadReport report) {
        windowMillis = settings.window().map(Duration::toMillis).orElse(0L);
        this.report = report;
        times.defaultReturnValue(GraphEvent.UNTIMED);
    }

    /** The greatest time that a graph has had, or {@link GraphEvent#UNTIMED}. */
    public long timeOf(String graph) {
        return times.getLong(graph);
    }

    /** For the time with which a graph was stored. */
    public void advance(String graph, long time) {
        times.put(graph, Math.max(time, timeOf(graph)));
    }

    /** For a graph that is held no longer. */
    public void forget(String graph) {
        times.removeLong(graph);
    }

    /** Whether what was added at this time has left the graph's window. */
    boolean hasExpired(String graph, long time) {
        return windowMillis > 0 && time + windowMillis <= timeOf(graph);
    }

    public void follow(GraphEvent next) {
        long time = next.event().time();
        long before = timeOf(next.graph());
        if (time > before) {
            times.put(next.graph(), time);
        }
        if (windowMillis > 0 && time != GraphEvent.UNTIMED) {
            watch(next.graph(), next.event().operation(), time, before);
        }
    }

    private void watch(String graph, Operation operation, long time, long before) {
        if (time >= 0 && time < YEAR_MILLIS) {
            report.doubt(
                    Misread.TIME_IN_1970,
                    () -> "an event's time is " + Instant.ofEpochMilli(time) + ", in 1970, so --window does not mean"
                            + " what it says: a small number is read as seconds, not as days. Name another"
                            + " --timestamp-field, or have --envelope read the schema of dates");
        }
        if (before == GraphEvent.UNTIMED) {
            return;
        }
        if (time - before >= windowMillis) {
            report.doubt(
                    Misread.TIME_JUMP,
                    () -> "one event has moved the time of the graph " + graph + " from " + Instant.ofEpochMilli(before)
                            + " to " + Instant.ofEpochMilli(time) + ", which empties its window. If a clock was wrong,"
                            + " --max-time-jump refuses such events");
        } else if (before - time >= windowMillis && (operation == Operation.ADD || operation == Operation.SET)) {
            report.doubt(
                    Misread.LATE,
                    () -> "an event of the graph " + graph + " at " + Instant.ofEpochMilli(time) + " was outside the"
                            + " window when it arrived, at " + Instant.ofEpochMilli(before)
                            + ", and adds nothing. A longer"
                            + " --window takes late events in; if a clock ran ahead, see --max-time-jump");
        }
    }
}
