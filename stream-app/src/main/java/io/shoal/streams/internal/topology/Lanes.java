package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.PriorityQueue;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** The chunks of one key that wait in the {@link Aligner}, in a lane for each input partition. */
final class Lanes {
    static final int NONE = -1;

    /** The partition that is furthest behind among those that have more to bring, and the time that it has reached. */
    private record Laggard(List<Long> ends, int partition, long watermark) {}

    /** Ordered by the time of the next parcel. Of equal times, the one that came first is less. */
    private static final class Lane implements Comparable<Lane> {
        private final Deque<HeldChunk> following = new ArrayDeque<>(1);
        private @Nullable HeldChunk head;
        private long mergeTime;
        private long position;
        private boolean awaitsMore;

        /** The time of the last event that has gone on, and its partition's clock when it was sent. */
        private long time = GraphEvent.UNTIMED;

        private long clock;

        HeldChunk head() {
            return Objects.requireNonNull(head);
        }

        @Override
        public int compareTo(Lane other) {
            return mergeTime != other.mergeTime
                    ? Long.compare(mergeTime, other.mergeTime)
                    : Long.compare(head().sequence, other.head().sequence);
        }
    }

    private final Int2ObjectMap<Lane> byPartition = new Int2ObjectOpenHashMap<>(2);
    private final Queue<Lane> waiting = new PriorityQueue<>(1);

    /** Kept from one parcel to the next, which would otherwise each cost a look at every partition. */
    private @Nullable Laggard laggard;

    void add(HeldChunk chunk) {
        Lane lane = byPartition.computeIfAbsent(chunk.progress.partition(), (int partition) -> new Lane());
        if (lane.head == null) {
            lane.head = chunk;
        } else {
            waiting.remove(lane);
            lane.following.add(chunk);
        }
        lane.position = chunk.progress.position();
        lane.awaitsMore = chunk.progress.kind() == InputProgress.Kind.FIRST_EVENTS;
        enqueue(lane);
    }

    /** The chunk whose next parcel is earliest; null if nothing waits. */
    @Nullable
    HeldChunk earliest() {
        return waiting.isEmpty() ? null : waiting.element().head();
    }

    /** Takes the earliest parcel. */
    Parcel take() {
        Lane lane = waiting.remove();
        HeldChunk chunk = lane.head();
        Parcel parcel = chunk.take();
        if (parcel.time() != GraphEvent.UNTIMED) {
            lane.time = parcel.time();
            lane.clock = chunk.progress.clock();
        }
        if (chunk.isSpent()) {
            lane.head = lane.following.poll();
            laggard = null;
        }
        if (lane.head != null) {
            enqueue(lane);
        }
        return parcel;
    }

    /** Call when there may be news of the partitions, before {@link #awaited}. */
    void reconsider() {
        laggard = null;
    }

    /** A partition that may yet bring something earlier than the earliest parcel, or {@link #NONE}. */
    int awaited(InputPartitions partitions, long toleranceMillis) {
        Lane lane = waiting.element();
        int own = lane.head().progress.partition();
        if (lane.awaitsMore
                && partitions.get(own).position <= lane.position
                && !partitions.get(own).isGivenUp()) {
            return own;
        }
        if (lane.mergeTime == GraphEvent.UNTIMED) {
            return NONE;
        }
        if (laggard == null || !laggard.ends().equals(lane.head().ends)) {
            laggard = findLaggard(lane.head().ends, partitions);
        }
        return laggard.watermark() < lane.mergeTime - toleranceMillis ? laggard.partition() : NONE;
    }

    private void enqueue(Lane lane) {
        lane.mergeTime = lane.head().mergeTime(lane.following.peek());
        waiting.add(lane);
    }

    private Laggard findLaggard(List<Long> ends, InputPartitions partitions) {
        Laggard found = new Laggard(ends, NONE, Long.MAX_VALUE);
        for (int number = 0; number < ends.size(); number++) {
            InputPartitions.Partition partition = partitions.get(number);
            Lane lane = byPartition.get(number);
            boolean hasMore = partition.position < ends.get(number)
                    && !partition.isGivenUp()
                    && (lane == null || (lane.head == null && lane.position < ends.get(number)));
            if (hasMore && watermark(lane, partition) < found.watermark()) {
                found = new Laggard(ends, number, watermark(lane, partition));
            }
        }
        return found;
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
