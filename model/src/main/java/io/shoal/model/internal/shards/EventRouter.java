package io.shoal.model.internal.shards;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.model.internal.engine.PublishedGraph;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.VertexIndex;
import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.List;
import java.util.function.Consumer;

/**
 * Sends one batch's events to the shards at the ends of their edges, with numbers in place of names.
 *
 * <p>Removals of vertices go first, so that a shard can do them all in one pass, and the events that they would have
 * undone are left out.
 */
final class EventRouter {
    private final LiveGraph vertices;
    private final boolean windowed;
    private final Sharding sharding;
    private final AlertEventBuffer alertEvents;
    private final EdgeOperations[] shards;
    private final Object2IntOpenHashMap<String> lastRemovals = new Object2IntOpenHashMap<>();
    private int lastClearing = -1;

    /** {@code vertices} has the names and the time, and no edges. */
    EventRouter(
            LiveGraph vertices,
            boolean windowed,
            Sharding sharding,
            MessageFramer framer,
            AlertEventBuffer alertEvents) {
        this.alertEvents = alertEvents;
        this.vertices = vertices;
        this.windowed = windowed;
        this.sharding = sharding;
        shards = new EdgeOperations[sharding.shards()];
        for (int shard = 0; shard < shards.length; shard++) {
            shards[shard] = new EdgeOperations(framer, shard);
        }
    }

    /** Returns whether the graph is listed after the batch. */
    boolean route(List<EdgeEvent> batch, RemovedVertices removed, boolean listedBefore) {
        findRemovals(batch);
        sendRemovals(removed);
        boolean listed = listedBefore;
        for (int index = 0; index < batch.size(); index++) {
            EdgeEvent event = batch.get(index);
            vertices.advanceTo(event.time());
            Operation operation = event.operation();
            listed = PublishedGraph.isListedAfter(event, vertices, listed);
            if (isUndone(event, index)) {
                continue;
            }
            if (vertices.bringsWeight(event)) {
                send(event, index, vertices.intern(event.source()), vertices.intern(event.target()), event.weight());
            } else if (operation == Operation.SET || operation == Operation.REMOVE || vertices.takesWeight(event)) {
                VertexIndex names = vertices.names();
                send(
                        event,
                        index,
                        names.find(event.source()),
                        names.find(event.target()),
                        operation == Operation.SUBTRACT ? event.weight() : 0);
            }
        }
        for (EdgeOperations shard : shards) {
            shard.flush();
        }
        return listed;
    }

    private void findRemovals(List<EdgeEvent> batch) {
        for (int index = 0; index < batch.size(); index++) {
            EdgeEvent event = batch.get(index);
            if (event.operation() == Operation.REMOVE_GRAPH) {
                lastClearing = index;
            } else if (event.operation() == Operation.REMOVE_VERTEX) {
                lastRemovals.put(event.source(), index);
            }
        }
    }

    private void sendRemovals(RemovedVertices removed) {
        EdgeList edges = removed.edges();
        if (edges != null) {
            edges.forEach((source, target) -> {
                alertEvents.sentAhead(source);
                toOwners(source, target, shard -> shard.change(false, source, target, 0, 0));
            });
            return;
        }
        for (EdgeOperations shard : shards) {
            if (lastClearing >= 0) {
                shard.removeGraph();
            }
            removed.vertices().forEach(shard::removeVertex);
        }
    }

    private boolean isUndone(EdgeEvent event, int index) {
        return index < lastClearing
                || (!lastRemovals.isEmpty()
                        && index < Math.max(lastRemovals.getInt(event.source()), lastRemovals.getInt(event.target())));
    }

    private void send(EdgeEvent event, int index, int source, int target, double weight) {
        if (source == VertexIndex.ABSENT || target == VertexIndex.ABSENT) {
            return;
        }
        alertEvents.sent(index, source, target);
        toOwners(source, target, shard -> write(shard, event, source, target, weight));
    }

    private void toOwners(int source, int target, Consumer<EdgeOperations> operation) {
        operation.accept(shards[sharding.owner(source)]);
        if (sharding.owner(target) != sharding.owner(source)) {
            operation.accept(shards[sharding.owner(target)]);
        }
    }

    private void write(EdgeOperations shard, EdgeEvent event, int source, int target, double weight) {
        long time = windowed ? event.time() : 0;
        if (event.operation() == Operation.SUBTRACT) {
            shard.subtract(source, target, weight, time, windowed ? vertices.cutoff() : 0);
        } else {
            shard.change(event.operation() == Operation.ADD, source, target, weight, time);
        }
    }
}
