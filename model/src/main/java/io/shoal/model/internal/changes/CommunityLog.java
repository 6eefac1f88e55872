package io.shoal.model.internal.changes;

import io.shoal.model.internal.graph.StreamPosition;
import org.jspecify.annotations.Nullable;

/** Receives the facts from which {@link Communities} can be rebuilt. */
public interface CommunityLog {
    CommunityLog NONE = new CommunityLog() {};

    /** The vertex is now in this community, or gone if the id is {@link Communities#NO_ID}. */
    default void joined(int vertex, long id) {}

    /** The size last reported for a community; 0 when it has ended or is not announced. */
    default void reported(long id, int size) {}

    /** A community's lineage; null if it has none any more. That of a community which has emptied just lapses. */
    default void lineage(long id, @Nullable Lineage lineage) {}

    /** A vertex's home and arrival, as in {@link Lineages}. Having {@link #joined} clears both. */
    default void stay(int vertex, long home, @Nullable StreamPosition arrival) {}
}
