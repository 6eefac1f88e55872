package io.shoal.model.internal.shards;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.graph.EdgeVisitor;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Edges that the shards have sent on request: those at some vertices, or those of the whole graph.
 *
 * @param graph has the coordinator's vertex numbers but no names
 * @param whole false if there were too many. Of the whole graph there is then a sample, with weights scaled up so that
 *     sums are unbiased; of some vertices, nothing to rely on.
 */
public record FetchedEdges(LiveGraph graph, boolean whole) {
    /**
     * Answers a request, which holds vertices, whether all edges are wanted instead, and how many edges may be sent.
     * Returns how many it found.
     */
    static long write(LiveGraph graph, IntPredicate owns, ByteReader request, ByteWriter out) {
        IntList vertices = WireFormat.readInts(request);
        boolean all = request.readCount(1) == 1;
        int maxEdges = WireFormat.readInt(request);
        long[] count = {0};
        visit(graph, owns, vertices, all, (source, target, weight) -> count[0]++);
        long stride = Math.max(1, (count[0] + maxEdges - 1) / maxEdges);
        out.writeCount(stride);
        if (stride > 1 && !all) {
            return count[0];
        }
        visit(graph, owns, vertices, all, (source, target, weight) -> {
            // The same edges are picked each time, so that an estimate does not flicker.
            if (Long.remainderUnsigned(HashCommon.murmurHash3((long) source << 32 | target), stride) == 0) {
                out.writeCount(source);
                out.writeCount(target);
                out.writeDouble(weight);
            }
        });
        return count[0];
    }

    static FetchedEdges read(List<ByteReader> answers, boolean directed, int slots) {
        LiveGraph graph =
                new LiveGraph(GraphSettings.builder().directed(directed).build());
        graph.ensureCapacity(slots);
        boolean whole = forEach(answers, slots, (source, target, weight) -> graph.set(source, target, weight, 0));
        return new FetchedEdges(graph, whole);
    }

    /** Visits the edges in the answers, some of them twice, and returns whether they are {@link #whole}. */
    static boolean forEach(List<ByteReader> answers, int slots, EdgeVisitor visitor) {
        boolean whole = true;
        for (ByteReader in : answers) {
            long stride = in.readCount();
            whole &= stride == 1;
            while (in.hasMore()) {
                visitor.visit(in.readCount(slots - 1), in.readCount(slots - 1), in.readWeight() * stride);
            }
        }
        return whole;
    }

    private static void visit(LiveGraph graph, IntPredicate owns, IntList vertices, boolean all, EdgeVisitor visitor) {
        for (int vertex = 0; all && vertex < graph.slots(); vertex++) {
            graph.forEachOwnEdge(vertex, (source, target, weight) -> {
                if (owns.test(Math.min(source, target))) {
                    visitor.visit(source, target, weight);
                }
            });
        }
        vertices.forEach((int vertex) -> {
            for (int position = 0; position < graph.arcCount(vertex); position++) {
                int neighbour = graph.neighbour(vertex, position);
                boolean incoming = graph.isIncoming(vertex, position);
                double weight = graph.weight(vertex, position);
                visitor.visit(incoming ? neighbour : vertex, incoming ? vertex : neighbour, weight);
            }
        });
    }
}
