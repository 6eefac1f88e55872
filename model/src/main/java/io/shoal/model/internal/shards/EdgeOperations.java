package io.shoal.model.internal.shards;

import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.StateException;
import io.shoal.model.internal.state.StorageScope;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * The operations on one shard's edges, on their way there. Each message is a single part and stands alone, so a restart
 * between two of them loses nothing.
 */
final class EdgeOperations {
    private static final int ADD_ONE = 0;
    private static final int ADD = 1;
    private static final int SET = 2;
    private static final int REMOVE_VERTEX = 3;
    private static final int REMOVE_GRAPH = 4;

    private static final int SUBTRACT = 5;
    private static final int MAX_OPERATION_BYTES = 48;

    private final MessageFramer framer;
    private final int shard;
    private ByteWriter body = new ByteWriter();
    private long lastTime;

    EdgeOperations(MessageFramer framer, int shard) {
        this.framer = framer;
        this.shard = shard;
    }

    /** Adds to a weight or replaces it. Only a window needs the time. */
    void change(boolean adds, int source, int target, double weight, long time) {
        write(!adds ? SET : weight == 1 ? ADD_ONE : ADD, source, target, weight, time);
    }

    /** The cutoff is the window's as of this event, which a shard does not know. */
    void subtract(int source, int target, double weight, long time, long cutoff) {
        write(SUBTRACT, source, target, weight, time);
        body.writeSigned(cutoff - time);
    }

    private void write(int operation, int source, int target, double weight, long time) {
        start(operation);
        body.writeCount(source);
        body.writeCount(target);
        body.writeSigned(time - lastTime);
        lastTime = time;
        if (operation != ADD_ONE) {
            body.writeDouble(weight);
        }
    }

    void removeVertex(int vertex) {
        start(REMOVE_VERTEX);
        body.writeCount(vertex);
    }

    void removeGraph() {
        start(REMOVE_GRAPH);
    }

    void flush() {
        if (body.size() > 0) {
            framer.send(shard, Kind.EDGES, 0, body);
            body = new ByteWriter();
            lastTime = 0;
        }
    }

    /**
     * Applies a message, and returns how many arcs it searched for those of removed vertices.
     *
     * @param nextSource is told the source of each operation on one edge, just before it is applied
     */
    static long apply(ByteReader in, LiveGraph graph, StorageScope scope, IntConsumer nextSource) {
        IntOpenHashSet removed = new IntOpenHashSet();
        long time = 0;
        long searched = 0;
        while (in.hasMore()) {
            int operation = in.readCount(SUBTRACT);
            if (operation == REMOVE_GRAPH) {
                searched += removeEdgesAt(vertex -> true, graph);
            } else if (operation == REMOVE_VERTEX) {
                removed.add(WireFormat.readInt(in));
            } else {
                searched += removeAll(removed, graph);
                int source = WireFormat.readInt(in);
                int target = WireFormat.readInt(in);
                scope.requireKeeps(source, target);
                time += in.readSigned();
                graph.ensureCapacity(Math.max(source, target) + 1);
                nextSource.accept(source);
                double weight = operation == ADD_ONE ? 1 : in.readWeight();
                if (operation == SET) {
                    graph.set(source, target, weight, time);
                } else if (weight == 0) {
                    throw StateException.impossibleWeight();
                } else if (operation == SUBTRACT) {
                    graph.subtract(source, target, weight, time, time + in.readSigned());
                } else {
                    graph.add(source, target, weight, time);
                }
            }
        }
        return searched + removeAll(removed, graph);
    }

    private void start(int operation) {
        if (body.size() + MAX_OPERATION_BYTES > MessageFramer.MAX_SLICE_BYTES) {
            flush();
        }
        body.writeCount(operation);
    }

    private static long removeAll(IntOpenHashSet vertices, LiveGraph graph) {
        if (vertices.isEmpty()) {
            return 0;
        }
        long searched = removeEdgesAt(vertices::contains, graph);
        vertices.clear();
        return searched;
    }

    /**
     * A shard does not know which of its vertices have an edge to another shard's vertex, so it reads all its arcs:
     * once for all removals. See {@link RemovedVertices} for how a large graph avoids that.
     */
    private static long removeEdgesAt(IntPredicate removed, LiveGraph graph) {
        long searched = 0;
        for (int vertex = 0; vertex < graph.slots(); vertex++) {
            searched += graph.arcCount(vertex);
            for (int position = graph.arcCount(vertex) - 1; position >= 0; position--) {
                int neighbour = graph.neighbour(vertex, position);
                if (removed.test(vertex) || removed.test(neighbour)) {
                    boolean incoming = graph.isIncoming(vertex, position);
                    graph.set(incoming ? neighbour : vertex, incoming ? vertex : neighbour, 0, 0);
                }
            }
        }
        return searched;
    }
}
