package io.shoal.streams.internal.topology;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A chunk on its way through the {@link Aligner}. It stays packed until its turn is near.
 *
 * <p>Each parcel is merged at the least time among it and the next few, so that one wrong clock does not hold up all
 * that follow it in its partition.
 */
final class HeldChunk {
    static final int NO_SLOT = -1;

    private static final int LOOKAHEAD = 10;

    final long sequence;
    final String route;
    final InputProgress progress;
    final long oldestRecordTime;

    /** Where the partitions ended when it came: it waits for nothing that is newer. */
    final List<Long> ends;

    /** The time of its last event; {@link GraphEvent#UNTIMED} if it has none. */
    final long lastTime;

    final int bytes;
    int slot = NO_SLOT;

    private final long firstTime;
    private final byte[] packed;
    private List<Parcel> parcels;
    private long[] times;
    private int next;

    HeldChunk(long sequence, String route, byte[] packed, Chunk chunk, List<Long> ends) {
        this.sequence = sequence;
        this.route = route;
        this.packed = packed;
        this.ends = ends;
        bytes = packed.length;
        progress = Objects.requireNonNull(chunk.progress());
        oldestRecordTime = chunk.oldestRecordTime();
        parcels = chunk.parcels();
        times = timesOf(parcels);
        firstTime = leastTime(0);
        int last = times.length - 1;
        while (last > 0 && times[last] == GraphEvent.UNTIMED) {
            last--;
        }
        lastTime = times[last];
    }

    static HeldChunk read(ByteReader in) {
        long sequence = in.readCount();
        String route = in.readString();
        List<Long> ends = InputProgress.readEnds(in);
        byte[] packed = in.readBytes();
        return new HeldChunk(sequence, route, packed, Chunk.decode(route, packed), ends);
    }

    /** Writes the parcels that have not been taken. */
    void writeTo(ByteWriter out) {
        out.writeCount(sequence);
        out.writeString(route);
        InputProgress.writeEnds(ends, out);
        out.writeBytes(
                next == 0
                        ? packed
                        : new Chunk(oldestRecordTime, progress, parcels.subList(next, parcels.size())).encode(route));
    }

    /** Lets go of the unpacked parcels of one that has to queue. */
    void repack() {
        parcels = List.of();
        times = new long[0];
    }

    /** The time at which its next parcel is merged; {@link GraphEvent#UNTIMED} for at once. */
    long mergeTime(@Nullable HeldChunk following) {
        if (parcels.isEmpty()) {
            parcels = Chunk.decode(route, packed).parcels();
            times = timesOf(parcels);
        }
        if (times[next] == GraphEvent.UNTIMED) {
            return GraphEvent.UNTIMED;
        }
        return following != null && next + LOOKAHEAD > times.length
                ? Math.min(leastTime(next), following.firstTime)
                : leastTime(next);
    }

    /** Call after {@link #mergeTime}. */
    Parcel take() {
        return parcels.get(next++);
    }

    boolean isSpent() {
        return next > 0 && next == parcels.size();
    }

    private long leastTime(int from) {
        long least = Long.MAX_VALUE;
        for (int index = from; index < Math.min(times.length, from + LOOKAHEAD); index++) {
            least = times[index] == GraphEvent.UNTIMED ? least : Math.min(least, times[index]);
        }
        return least;
    }

    private static long[] timesOf(List<Parcel> parcels) {
        return parcels.stream().mapToLong(Parcel::time).toArray();
    }
}
