package io.shoal.model.internal.shards;

/**
 * How a graph is spread.
 *
 * @param shards fixed for as long as there is stored state
 * @param roundArcs the most arcs that a round brings to one task, short of a single vertex that has more
 */
public record Sharding(int shards, int roundArcs) {
    public static final int MAX_SHARDS = 256;

    public Sharding {
        if (shards < 1 || shards > MAX_SHARDS) {
            throw new IllegalArgumentException("shards must be from 1 to " + MAX_SHARDS + ", but is " + shards);
        }
    }

    /** Vertices are numbered as they appear, so this deals them out evenly. */
    static int owner(int vertex, int shards) {
        return vertex % shards;
    }

    /** What each shard may propose in a round, so that the coordinator gets no more than any other task. */
    int proposedArcs() {
        return Math.max(1, roundArcs / shards);
    }

    int owner(int vertex) {
        return owner(vertex, shards);
    }
}
