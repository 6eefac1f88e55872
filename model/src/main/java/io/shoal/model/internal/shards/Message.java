package io.shoal.model.internal.shards;

import io.shoal.model.internal.state.ByteReader;

/**
 * What one task tells another.
 *
 * @param round grows with each round of a graph and never repeats, so that answers to an abandoned one are known
 */
record Message(Kind kind, int from, long round, ByteReader body) {
    /** Each has a code for the wire, which must never change. */
    enum Kind {
        /** Operations on a shard's edges: the only message whose effect is stored. See {@link EdgeOperations}. */
        EDGES(0),
        /** The labels and volumes that have changed. See {@link PartitionReplica}. */
        UPDATE(1),
        /** All labels. A shard that has just started ignores rounds until it has had this. */
        RESET(2),
        /** Asks what the edges have changed, and for moves of the vertices at their ends. */
        REPORT(3),
        /** Asks for moves of the listed vertices. */
        MOVE(4),
        /** Asks a shard to send the listed vertices' arcs to the shards that repair their communities. */
        REPAIR(5),
        /** Those arcs, from shard to shard. */
        REGION_ARCS(6),
        /** Asks for the edges that join the listed vertices to their communities. See {@link EdgeList}. */
        CHECK(7),
        /** A shard's answer to the round. */
        ANSWER(8),
        /** Asks for edges, for a query, a survey or the removal of vertices. See {@link FetchedEdges}. */
        FETCH(9),
        /** The graph has no edges left, and the next batch will start with a reset. */
        REST(10),
        /** Asks how many pairs are linked in each of some groups, for the alerts. */
        COUNT_LINKS(11);

        final int code;

        Kind(int code) {
            this.code = code;
        }
    }
}
