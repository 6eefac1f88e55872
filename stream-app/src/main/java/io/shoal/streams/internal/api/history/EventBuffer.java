package io.shoal.streams.internal.api.history;

import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Some of one graph's events, by {@code seq}. The oldest make room for new ones. */
final class EventBuffer {
    private static final int MAX_BYTES = 4 << 20;

    private final NavigableMap<Long, LoggedEvent> events = new TreeMap<>();
    private final int capacity;
    private long bytes;

    EventBuffer(int capacity) {
        this.capacity = capacity;
    }

    void add(LoggedEvent event) {
        events.put(event.seq(), event);
        bytes += event.bytes();
        while (events.size() > capacity || bytes > MAX_BYTES) {
            dropOldest();
        }
    }

    void dropOldest() {
        bytes -= events.pollFirstEntry().getValue().bytes();
    }

    /** Drops every second event of the older half but the first, so that the buffer reaches far back, ever sparser. */
    void thin() {
        Iterator<LoggedEvent> oldestFirst = events.values().iterator();
        for (int pairs = events.size() / 4; pairs > 0; pairs--) {
            oldestFirst.next();
            bytes -= oldestFirst.next().bytes();
            oldestFirst.remove();
        }
    }

    /** The events from {@code seq} on, up to about so many bytes; none if that one is not here. */
    List<LoggedEvent> from(long seq, int maxBytes) {
        List<LoggedEvent> found = new ArrayList<>();
        if (events.containsKey(seq)) {
            Iterator<LoggedEvent> rest = events.tailMap(seq, true).values().iterator();
            for (int taken = 0; taken < maxBytes && rest.hasNext(); ) {
                LoggedEvent event = rest.next();
                found.add(event);
                taken += event.bytes();
            }
        }
        return found;
    }

    List<LoggedEvent> all() {
        return List.copyOf(events.values());
    }

    boolean isFull() {
        return events.size() == capacity;
    }

    long bytes() {
        return bytes;
    }
}
