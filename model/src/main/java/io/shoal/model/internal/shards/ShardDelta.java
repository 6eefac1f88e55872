package io.shoal.model.internal.shards;

import io.shoal.model.internal.engine.HeaviestEdges;
import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.EdgeListener;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.function.IntPredicate;

/**
 * What a batch's edges have changed on one shard. Two shards may hold an edge; the owner of its lower end counts it.
 */
final class ShardDelta implements EdgeListener {
    /**
     * A vertex whose edges have changed.
     *
     * @param arcs how many it has now; with none it is gone
     * @param heaviest the weight of its heaviest edge
     * @param changed the weight that came or went
     */
    record VertexChange(int vertex, int arcs, double out, double in, double heaviest, double changed) {}

    /**
     * How the totals have changed.
     *
     * @param mutualEdges those that have a reverse
     * @param innerEdges those within communities, without self-loops
     */
    record TotalsChange(long edges, long mutualEdges, long innerEdges, double innerWeight) {}

    /** Takes a report that is being read. */
    interface Reader {
        void vertexChanged(VertexChange vertex);

        void totalsChanged(TotalsChange totals);

        /** Two members of a community have lost their last edge, though a later event may have brought one back. */
        void innerEdgeRemoved(int first, int second);
    }

    private final LiveGraph graph;
    private final PartitionReplica replica;
    private final IntPredicate owns;
    private final Int2DoubleLinkedOpenHashMap changedByVertex = new Int2DoubleLinkedOpenHashMap();
    private final EdgeList removed = new EdgeList();
    private final CompensatedSum innerWeight = new CompensatedSum();
    private long edges;
    private long mutualEdges;
    private long innerEdges;

    ShardDelta(LiveGraph graph, PartitionReplica replica, IntPredicate owns) {
        this.graph = graph;
        this.replica = replica;
        this.owns = owns;
    }

    /** Counts every edge as if it had just arrived. */
    void countAll() {
        Adjacency adjacency = graph.adjacency();
        for (int vertex = 0; vertex < graph.slots(); vertex++) {
            adjacency.forEachOwnEdge(vertex, (source, target, weight) -> edgeChanged(source, target, 0, weight));
        }
        // Each of two mutual edges has been taken for the later one.
        mutualEdges /= 2;
    }

    @Override
    public void edgeChanged(int source, int target, double before, double after) {
        boolean inner = replica.together(source, target);
        touch(source, Math.abs(after - before));
        touch(target, Math.abs(after - before));
        int lower = Math.min(source, target);
        if (owns.test(lower)) {
            int appeared = (before == 0 ? 1 : 0) - (after == 0 ? 1 : 0);
            edges += appeared;
            mutualEdges += appeared != 0 && graph.hasReverse(source, target) ? 2L * appeared : 0;
            if (inner) {
                innerEdges += source == target ? 0 : appeared;
                innerWeight.add(-before);
                innerWeight.add(after);
                if (after == 0 && graph.isLink(source, target)) {
                    removed.add(lower, Math.max(source, target));
                }
            }
        }
    }

    IntSet vertices() {
        return changedByVertex.keySet();
    }

    void write(ByteWriter out) {
        out.writeSigned(edges);
        out.writeSigned(mutualEdges);
        out.writeSigned(innerEdges);
        out.writeDouble(innerWeight.value());
        out.writeCount(changedByVertex.size());
        vertices().forEach((int vertex) -> {
            graph.recount(vertex);
            out.writeCount(vertex);
            out.writeCount(graph.adjacency().arcCount(vertex));
            out.writeDouble(graph.volumes().out(vertex));
            out.writeDouble(graph.volumes().in(vertex));
            out.writeDouble(HeaviestEdges.find(graph, vertex));
            out.writeDouble(changedByVertex.get(vertex));
        });
        removed.write(out);
    }

    static void read(ByteReader in, Reader reader) {
        reader.totalsChanged(new TotalsChange(in.readSigned(), in.readSigned(), in.readSigned(), in.readDouble()));
        for (int left = WireFormat.readInt(in); left > 0; left--) {
            reader.vertexChanged(new VertexChange(
                    WireFormat.readInt(in),
                    WireFormat.readInt(in),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble()));
        }
        EdgeList removed = new EdgeList();
        removed.read(in);
        removed.forEach(reader::innerEdgeRemoved);
    }

    private void touch(int vertex, double weight) {
        if (owns.test(vertex)) {
            changedByVertex.addTo(vertex, weight);
        }
    }
}
