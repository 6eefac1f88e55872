package io.shoal.model.internal.shards;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.model.internal.alerts.Alerts;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.VertexIndex;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.List;

/**
 * Remembers a batch's events until the shards have said what each brought, and then shows them to the {@link Alerts}.
 * It is not stored, so a restart before that report hides some or all of the batch from them.
 */
final class AlertEventBuffer {
    private final Sharding sharding;
    private final long timeBefore;
    private final Operation[] operations;
    private final long[] times;
    private final int[] sources;
    private final int[] targets;
    private final int[] sentByShard;
    private final int[] sentAheadByShard;

    AlertEventBuffer(Sharding sharding, List<EdgeEvent> batch, long timeBefore) {
        this.timeBefore = timeBefore;
        this.sharding = sharding;
        operations = batch.stream().map(EdgeEvent::operation).toArray(Operation[]::new);
        times = batch.stream().mapToLong(EdgeEvent::time).toArray();
        sources = new int[batch.size()];
        targets = new int[batch.size()];
        sentByShard = new int[sharding.shards()];
        sentAheadByShard = new int[sharding.shards()];
        Arrays.fill(sources, VertexIndex.ABSENT);
    }

    /** An operation that is no event of the batch has gone to the shards, before all those that are. */
    void sentAhead(int source) {
        sentAheadByShard[sharding.owner(source)]++;
        sentByShard[sharding.owner(source)]++;
    }

    /** The event at this place in the batch has gone to the shards. */
    void sent(int index, int source, int target) {
        sources[index] = source;
        targets[index] = target;
        sentByShard[sharding.owner(source)]++;
    }

    /**
     * Shows the events.
     *
     * @param effects by shard, its {@link EdgeEffects}
     * @param published the labels before the batch
     */
    void show(List<byte[]> effects, Labels published, Alerts alerts) {
        int[] read = sentAheadByShard.clone();
        IntOpenHashSet arrived = new IntOpenHashSet();
        long time = timeBefore;
        for (int index = 0; index < operations.length; index++) {
            time = Math.max(time, times[index]);
            int source = sources[index];
            int target = targets[index];
            if (source != VertexIndex.ABSENT) {
                int shard = sharding.owner(source);
                // A shard that has restarted has forgotten some; its additions then count as activity alone.
                byte effect = effects.get(shard).length == sentByShard[shard]
                        ? effects.get(shard)[read[shard]++]
                        : likelyEffect(operations[index]);
                if (effect != EdgeEffects.NOTHING) {
                    boolean newSource = published.of(source) == Labels.NONE && arrived.add(source);
                    boolean newTarget = published.of(target) == Labels.NONE && arrived.add(target);
                    alerts.arrived(source, target, effect == EdgeEffects.LINK, newSource, newTarget, time);
                }
            }
            alerts.applied(operations[index], time);
        }
    }

    private static byte likelyEffect(Operation operation) {
        return operation == Operation.ADD || operation == Operation.SET ? EdgeEffects.WEIGHT : EdgeEffects.NOTHING;
    }
}
