package io.shoal.streams.internal.service;

import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Tells how long a partition's oldest record has waited at least, by when its offset was first seen to exist. The
 * record's timestamp would not do: a producer may set it to any time.
 */
final class WaitClock {
    private static final int MAX_SIGHTINGS = 1000;

    private record Sighting(long end, long nanos) {}

    private final Deque<Sighting> oldestFirst = new ArrayDeque<>();

    /** In nanoseconds, for the record at {@code next} in a partition that now ends at {@code end}; 0 if it is new. */
    long waited(long next, long end, long now) {
        oldestFirst.removeIf(sighting -> sighting.end() <= next || sighting.end() > end);
        if (next >= end) {
            return 0;
        }
        if (oldestFirst.isEmpty() || (oldestFirst.getLast().end() < end && oldestFirst.size() < MAX_SIGHTINGS)) {
            oldestFirst.add(new Sighting(end, now));
        }
        return now - oldestFirst.getFirst().nanos();
    }
}
