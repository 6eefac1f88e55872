package io.shoal.streams.internal.view;

import io.shoal.model.Change;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.engine.SubCommunities;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.VertexIndex;
import java.util.Optional;

/**
 * A graph as its last batch left it. It is read by one thread at a time, and never during {@link SharedGraph#update}.
 *
 * <p>A source that holds the memberships alone leaves the default methods as they are. Answers then say what they lack.
 */
public interface GraphView {
    /** The {@code seq} of the last {@code batch} event; 0 before the first. */
    long lastSeq();

    /** The {@code time} of that event. */
    long time();

    /** The figures of that event. */
    Change.Batch summary();

    /** False after {@code remove-graph}, until an edge returns. */
    boolean listed();

    /** The vertices, and perhaps some that only the next batch will put in a community. */
    VertexIndex names();

    long communityOf(int vertex);

    /** Whether this is a vertex that is in a community. */
    default boolean has(int vertex) {
        return vertex != VertexIndex.ABSENT && names().contains(vertex) && communityOf(vertex) != Communities.NO_ID;
    }

    /** The vertex with this id, or {@link VertexIndex#ABSENT} if no community has it. */
    default int find(String id) {
        int vertex = names().find(id);
        return has(vertex) ? vertex : VertexIndex.ABSENT;
    }

    /** 0 if there is no such community. */
    int size(long community);

    /** A new array, in any order. */
    int[] members(long community);

    void forEachCommunity(CommunityVisitor visitor);

    /** The edges, between the vertices of {@link #names()}; empty where they are held elsewhere. */
    default Optional<LiveGraph> edges() {
        return Optional.empty();
    }

    /** Whether {@link #edges} are only a sample, with weights scaled up. */
    default boolean isSampled() {
        return false;
    }

    /**
     * A view whose {@link #edges} include these, where they must be fetched and can be. It is good only while its
     * {@link #lastSeq} is this one's. Unlike all else here, any thread may call this at any time, and it may wait.
     */
    default GraphView withEdges(EdgeNeed need) throws InterruptedException {
        return this;
    }

    /** A community's own edges, to be divided into sub-communities while the graph goes on changing. */
    default Optional<SubCommunities> copyForDivision(long community) {
        return Optional.empty();
    }

    /** Receives communities one at a time. */
    @FunctionalInterface
    interface CommunityVisitor {
        void visit(long community, int size);
    }
}
