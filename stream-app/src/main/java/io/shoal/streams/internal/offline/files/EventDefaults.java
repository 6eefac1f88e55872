package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.GraphEvent;
import java.util.function.Consumer;

/** What the events of one file get where they name no graph or no time. Every format asks here. */
public final class EventDefaults {
    private final String graph;
    private final boolean sending;
    private long lastTime;
    private boolean sawTimed;
    private boolean sawUntimed;
    private boolean lastWasTimed;
    private boolean told;

    private EventDefaults(String graph, boolean sending) {
        this.graph = graph;
        this.sending = sending;
    }

    /** An event with no time takes that of the one before it, or 0. */
    public static EventDefaults forReplay() {
        return new EventDefaults(GraphEvent.DEFAULT_GRAPH, false);
    }

    /** An event with no time is {@link GraphEvent#UNTIMED}. */
    public static EventDefaults forSending(String graph) {
        return new EventDefaults(graph, true);
    }

    /** Whether an event with no time will be given one that suits a window. */
    public boolean givesTimes() {
        return sending;
    }

    String graph() {
        return graph;
    }

    /** The time of the next event, if it has none. */
    long time() {
        return sending ? GraphEvent.UNTIMED : lastTime;
    }

    /** Notes an event's own time, and returns it. */
    long timed(long time) {
        sawTimed = true;
        lastWasTimed = true;
        lastTime = time;
        return time;
    }

    /** Notes an event with no time, and returns the one that it gets. */
    long untimed() {
        sawUntimed = true;
        lastWasTimed = false;
        return time();
    }

    boolean lastWasTimed() {
        return lastWasTimed;
    }

    boolean sawTimed() {
        return sawTimed;
    }

    /** Tells what becomes of an event with no time, once there has been one, and only once. */
    void tellOfUntimed(Consumer<String> note) {
        if (sawUntimed && !told) {
            told = true;
            note.accept(
                    sending
                            ? "gets the time of sending, which moves a window on to the present"
                            : "takes the time of the one before it, or 1970 if none before it has a time");
        }
    }
}
