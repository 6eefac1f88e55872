package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The chunks of one key that wait in the {@link Aligner}, in a lane for each input partition. */
final class Lanes {
    static final int NONE = -1;

    static final class Lane {
        private final Deque<HeldChunk> chunks = new ArrayDeque<>(2);
        private long mergeTime;
        private long position;
        private boolean awaitsMore;

        /** The time of the last event that came, and its partition's clock at that moment. */
        private long time = GraphEvent.UNTIMED;

        private long clock;

        HeldChunk head() {
            return chunks.element();
        }

        /** Takes the head's next parcel, and the head too if that was its last. */
        Parcel take() {
            Parcel parcel = head().take();
            if (head().isSpent()) {
                chunks.remove();
            }
            look();
            return parcel;
        }

        private void look() {
            Iterator<HeldChunk> inOrder = chunks.iterator();
            if (inOrder.hasNext()) {
                mergeTime = inOrder.next().mergeTime(inOrder.hasNext() ? inOrder.next() : null);
            }
        }
    }

    private final Int2ObjectMap<Lane> byPartition = new Int2ObjectLinkedOpenHashMap<>(2);

    void add(HeldChunk chunk) {
        Lane lane = byPartition.computeIfAbsent(chunk.progress.partition(), (int partition) -> new Lane());
        lane.chunks.add(chunk);
        lane.position = chunk.progress.position();
        lane.awaitsMore = chunk.progress.kind() == InputProgress.Kind.FIRST_EVENTS;
        if (chunk.lastTime != GraphEvent.UNTIMED) {
            lane.time = chunk.lastTime;
            lane.clock = chunk.progress.clock();
        }
        lane.look();
    }

    /** The lane whose next parcel is earliest; null if nothing waits. Of equal times, the one that came first. */
    @Nullable
    Lane earliest() {
        Lane earliest = null;
        for (Lane lane : byPartition.values()) {
            if (!lane.chunks.isEmpty()
                    && (earliest == null
                            || lane.mergeTime < earliest.mergeTime
                            || (lane.mergeTime == earliest.mergeTime
                                    && lane.head().sequence < earliest.head().sequence))) {
                earliest = lane;
            }
        }
        return earliest;
    }

    /** A partition that may yet bring something earlier than a lane's next parcel, or {@link #NONE}. */
    int awaitedBy(Lane waiting, InputPartitions partitions, long toleranceMillis) {
        int own = waiting.head().progress.partition();
        if (waiting.awaitsMore
                && partitions.get(own).position <= waiting.position
                && !partitions.get(own).isGivenUp()) {
            return own;
        }
        List<Long> ends = waiting.mergeTime == GraphEvent.UNTIMED ? List.of() : waiting.head().ends;
        for (int number = 0; number < ends.size(); number++) {
            InputPartitions.Partition partition = partitions.get(number);
            if (partition.position >= ends.get(number) || partition.isGivenUp()) {
                continue;
            }
            Lane lane = byPartition.get(number);
            boolean hasMore = lane == null || (lane.chunks.isEmpty() && lane.position < ends.get(number));
            if (hasMore && watermark(lane, partition) < waiting.mergeTime - toleranceMillis) {
                return number;
            }
        }
        return NONE;
    }

    /**
     * The time that a partition has reached for this key. Graphs have clocks of their own, so that is the time of the
     * key's last event there, moved on by as much as the partition's clock has moved since.
     */
    private static long watermark(@Nullable Lane lane, InputPartitions.Partition partition) {
        if (lane == null || lane.time == GraphEvent.UNTIMED) {
            return partition.busy && partition.clock != GraphEvent.UNTIMED ? Long.MAX_VALUE : partition.clock;
        }
        return partition.clock > lane.clock ? lane.time + (partition.clock - lane.clock) : lane.time;
    }
}
