package io.shoal.model.internal.shards;

import io.shoal.model.internal.graph.Adjacency;
import io.shoal.model.internal.graph.CompensatedSum;
import io.shoal.model.internal.graph.EdgeListener;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.Int2DoubleLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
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
     * @param changed the weight that came or went
     * @param cut whether it lost an edge within its community
     */
    record VertexChange(int vertex, int arcs, double out, double in, double changed, boolean cut) {}

    /** Takes a report that is being read. */
    interface Reader {
        void vertexChanged(VertexChange vertex);

        /** How the count of edges and the weight within communities have changed. */
        void totalsChanged(long edges, double innerWeight);
    }

    private final PartitionReplica replica;
    private final IntPredicate owns;
    private final Int2DoubleLinkedOpenHashMap changedByVertex = new Int2DoubleLinkedOpenHashMap();
    private final IntOpenHashSet cut = new IntOpenHashSet();
    private final CompensatedSum innerWeight = new CompensatedSum();
    private long edges;

    ShardDelta(PartitionReplica replica, IntPredicate owns) {
        this.replica = replica;
        this.owns = owns;
    }

    /** Counts every edge as if it had just arrived. */
    void countAll(LiveGraph graph) {
        Adjacency adjacency = graph.adjacency();
        for (int vertex = 0; vertex < graph.slots(); vertex++) {
            adjacency.forEachOwnEdge(vertex, (source, target, weight) -> edgeChanged(source, target, 0, weight));
        }
    }

    @Override
    public void edgeChanged(int source, int target, double before, double after) {
        boolean inner = replica.together(source, target);
        touch(source, Math.abs(after - before));
        touch(target, Math.abs(after - before));
        int lower = Math.min(source, target);
        if (owns.test(lower)) {
            edges += (before == 0 ? 1 : 0) - (after == 0 ? 1 : 0);
            if (inner) {
                innerWeight.add(-before);
                innerWeight.add(after);
                if (after == 0) {
                    cut.add(lower);
                }
            }
        }
    }

    IntSet vertices() {
        return changedByVertex.keySet();
    }

    void write(ByteWriter out, LiveGraph graph) {
        out.writeSigned(edges);
        out.writeDouble(innerWeight.value());
        out.writeCount(changedByVertex.size());
        vertices().forEach((int vertex) -> {
            graph.recount(vertex);
            out.writeCount(vertex);
            out.writeCount(graph.adjacency().arcCount(vertex));
            out.writeDouble(graph.volumes().out(vertex));
            out.writeDouble(graph.volumes().in(vertex));
            out.writeDouble(changedByVertex.get(vertex));
            out.writeCount(cut.contains(vertex) ? 1 : 0);
        });
    }

    static void read(ByteReader in, Reader reader) {
        reader.totalsChanged(in.readSigned(), in.readDouble());
        for (int left = WireFormat.readInt(in); left > 0; left--) {
            reader.vertexChanged(new VertexChange(
                    WireFormat.readInt(in),
                    WireFormat.readInt(in),
                    in.readDouble(),
                    in.readDouble(),
                    in.readDouble(),
                    in.readCount(1) == 1));
        }
    }

    private void touch(int vertex, double weight) {
        if (owns.test(vertex)) {
            changedByVertex.addTo(vertex, weight);
        }
    }
}
