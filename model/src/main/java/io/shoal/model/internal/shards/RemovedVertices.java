package io.shoal.model.internal.shards;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.state.ByteReader;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The vertices that a batch removes. Only a vertex's owner knows its neighbours, so the other shards must search all
 * their arcs for it, unless a round before the batch has fetched its edges and they can be told which to remove.
 *
 * @param edges null unless all edges at the vertices have been fetched
 */
record RemovedVertices(IntList vertices, @Nullable EdgeList edges) {
    /** A graph with no more edges than this for each event of the batch is searched, which saves a round. */
    private static final int SEARCHED_EDGES_PER_EVENT = 32;

    /** Those that exist before the batch. None if it removes the whole graph. */
    static RemovedVertices of(List<EdgeEvent> batch, VertexIndex names) {
        IntLinkedOpenHashSet vertices = new IntLinkedOpenHashSet();
        for (EdgeEvent event : batch) {
            if (event.operation() == Operation.REMOVE_GRAPH) {
                return new RemovedVertices(IntList.of(), null);
            } else if (event.operation() == Operation.REMOVE_VERTEX) {
                vertices.add(names.find(event.source()));
            }
        }
        vertices.remove(VertexIndex.ABSENT);
        return new RemovedVertices(new IntArrayList(vertices), null);
    }

    boolean isWorthFetching(int events, long graphEdges) {
        return !vertices.isEmpty() && graphEdges > (long) SEARCHED_EDGES_PER_EVENT * events;
    }

    RemovedVertices withEdges(List<ByteReader> answers, int slots) {
        EdgeList fetched = new EdgeList();
        boolean whole = FetchedEdges.forEach(answers, slots, (source, target, weight) -> fetched.add(source, target));
        return whole ? new RemovedVertices(vertices, fetched) : this;
    }
}
