package io.shoal.model.internal.changes;

import io.shoal.model.internal.graph.StreamPosition;

/** Where a community stands on its way through confirmation. One that is too small to be confirmed has none. */
public sealed interface Lineage {
    /** From {@code start} on, a community has had about {@code size} members. */
    record Plateau(StreamPosition start, int size) {}

    /**
     * A community that is large enough, and has yet to last.
     *
     * @param since the event time at which it became so
     */
    record Candidate(Plateau plateau, long since) implements Lineage {}

    /**
     * A community whose beginning has been confirmed.
     *
     * @param baseline the count of events at which it was last at rest; a change is what has happened since
     * @param height the most members that it has had for a whole wait since then, less those that have split off
     * @param smallSince the event time at which it fell below the size for confirming, or {@link #NOT_SMALL}
     */
    record Established(Plateau plateau, long baseline, int height, long smallSince) implements Lineage {
        public static final long NOT_SMALL = Long.MIN_VALUE;

        Established withHeight(int newHeight) {
            return new Established(plateau, baseline, newHeight, smallSince);
        }
    }
}
