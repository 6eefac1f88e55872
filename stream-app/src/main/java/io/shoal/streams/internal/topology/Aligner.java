package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.Slots;
import io.shoal.streams.internal.topology.flow.FlowSignals;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ObjLongConsumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Merges what the input's partitions give each graph in the order of event time, keeping the order within each.
 *
 * <p>Each partition is read by a task of its own, at its own pace, so in a backlog one would run days ahead of the
 * others. A parcel therefore waits while another partition has records that were there when it came, and has not
 * reached its time. An idle partition has none, and live input comes with no new ends to wait for. What waits at a
 * commit is stored. {@link FlowSignals} keep it small; past a limit, the earliest goes on regardless.
 */
final class Aligner {
    private static final Logger LOG = LoggerFactory.getLogger(Aligner.class);

    /** The partitions' shares come to this part of the limit. The rest is for what is on its way when one is full. */
    private static final int SHARES_PER_LIMIT = 8;

    /** What a held chunk takes beside its bytes, with a few parcels unpacked. */
    private static final int OVERHEAD_BYTES = 1024;

    private static final int MAX_REMEMBERED_KEYS = 10_000;

    private final IntakeStore store;
    private final long toleranceMillis;
    private final long maxBytes;
    private final ObjLongConsumer<Parcel> next;
    private final InputPartitions partitions;

    /** The last used last. */
    private final Map<String, Lanes> lanesByRoute = new LinkedHashMap<>(16, 0.75f, true);

    /** The keys of which something waits, and the partition that each waits for. */
    private final Map<Lanes, Integer> blocked = new LinkedHashMap<>();

    private final Set<HeldChunk> unsaved = new LinkedHashSet<>();
    private final Slots slots = new Slots();
    private final Map<Integer, Long> bytesByPartition = new HashMap<>();
    private final WarningThrottle warnings = new WarningThrottle();
    private long bytes;
    private long lastSequence;

    /** @param next takes each parcel with the oldest record time of its chunk */
    Aligner(IntakeStore store, long toleranceMillis, long maxBytes, long now, ObjLongConsumer<Parcel> next) {
        this.store = store;
        this.toleranceMillis = toleranceMillis;
        this.maxBytes = maxBytes;
        this.next = next;
        partitions = new InputPartitions(store, now);
        List<HeldChunk> stored = new ArrayList<>();
        store.read(IntakeStore.Section.HELD, (slot, in) -> {
            slots.restore(slot, in == null);
            if (in != null) {
                HeldChunk chunk = HeldChunk.read(in);
                chunk.slot = slot;
                stored.add(chunk);
            }
        });
        stored.sort(Comparator.comparingLong(chunk -> chunk.sequence));
        stored.forEach(chunk -> blocked.put(hold(chunk), Lanes.NONE));
    }

    void offer(String route, byte[] packed, long now) {
        Chunk.Unpacker chunk = Chunk.unpack(route, packed);
        InputProgress progress = chunk.progress();
        if (progress == null) {
            chunk.parcels().forEachRemaining(parcel -> next.accept(parcel, chunk.oldestRecordTime()));
            return;
        }
        partitions.hear(progress, now);
        if (!chunk.parcels().hasNext()) {
            releaseAll();
            return;
        }
        HeldChunk held = new HeldChunk(lastSequence + 1, route, packed, chunk, partitions.ends());
        unsaved.add(held);
        release(hold(held), false);
        while (bytes > maxBytes) {
            if (warnings.allows()) {
                LOG.warn(
                        "The input's partitions are further apart in time than {} MB of events can bridge, so some go on unaligned.",
                        maxBytes >> 20);
            }
            release(blocked.keySet().iterator().next(), true);
        }
    }

    /** Stops waiting for partitions that have long been silent. */
    void tick(long now) {
        for (int partition : Set.copyOf(blocked.values())) {
            if (partition != Lanes.NONE && partitions.giveUpIfSilent(partition, now)) {
                LOG.warn(
                        "Partition {} of the input has records, but none has come for a minute. The others go on without it.",
                        partition);
            }
        }
        releaseAll();
    }

    long bytes() {
        return bytes;
    }

    FlowSignals signals() {
        FlowSignals signals = new FlowSignals(new BitSet(), new BitSet());
        long share = maxBytes / SHARES_PER_LIMIT / Math.max(1, partitions.ends().size());
        bytesByPartition.forEach((partition, held) -> signals.full().set(partition, held > share));
        blocked.values().stream().filter(partition -> partition != Lanes.NONE).forEach(signals.needed()::set);
        return signals;
    }

    void save() {
        for (HeldChunk chunk : unsaved) {
            if (chunk.slot == HeldChunk.NO_SLOT) {
                chunk.slot = slots.take();
            }
            store.put(IntakeStore.Section.HELD, chunk.slot, chunk::writeTo);
        }
        unsaved.clear();
        partitions.save();
    }

    private Lanes hold(HeldChunk chunk) {
        lastSequence = chunk.sequence;
        count(chunk, 1);
        if (lanesByRoute.size() > MAX_REMEMBERED_KEYS + blocked.size()) {
            lanesByRoute
                    .values()
                    .remove(lanesByRoute.values().stream()
                            .filter(old -> !blocked.containsKey(old))
                            .findFirst()
                            .orElseThrow());
        }
        Lanes lanes = lanesByRoute.computeIfAbsent(chunk.route, route -> new Lanes());
        lanes.add(chunk);
        return lanes;
    }

    private void releaseAll() {
        List.copyOf(blocked.keySet()).forEach(lanes -> release(lanes, false));
    }

    /** @param toMakeRoom whether parcels go on, awaited or not, until the limit is kept */
    private void release(Lanes lanes, boolean toMakeRoom) {
        lanes.reconsider();
        for (HeldChunk chunk = lanes.earliest(); chunk != null; chunk = lanes.earliest()) {
            int awaited = toMakeRoom && bytes > maxBytes ? Lanes.NONE : lanes.awaited(partitions, toleranceMillis);
            if (awaited != Lanes.NONE) {
                blocked.put(lanes, awaited);
                return;
            }
            next.accept(lanes.take(), chunk.oldestRecordTime);
            if (chunk.isSpent()) {
                drop(chunk);
            } else if (chunk.slot != HeldChunk.NO_SLOT) {
                unsaved.add(chunk);
            }
        }
        blocked.remove(lanes);
    }

    private void drop(HeldChunk chunk) {
        count(chunk, -1);
        unsaved.remove(chunk);
        if (chunk.slot != HeldChunk.NO_SLOT) {
            store.empty(IntakeStore.Section.HELD, chunk.slot);
            slots.free(chunk.slot);
        }
    }

    private void count(HeldChunk chunk, int sign) {
        long change = sign * (long) (chunk.bytes() + OVERHEAD_BYTES);
        bytes += change;
        bytesByPartition.merge(chunk.progress.partition(), change, Long::sum);
    }
}
