package io.shoal.streams.internal.topology;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A chunk on its way through the {@link Aligner}. All but its next few parcels stay packed, which takes a twentieth of
 * the memory.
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

    int slot = NO_SLOT;

    private final byte[] packed;
    private final Iterator<Parcel> rest;
    private final Deque<Parcel> next = new ArrayDeque<>(LOOKAHEAD);
    private int taken;

    HeldChunk(long sequence, String route, byte[] packed, Chunk chunk, List<Long> ends) {
        this.sequence = sequence;
        this.route = route;
        this.packed = packed;
        this.ends = ends;
        progress = Objects.requireNonNull(chunk.progress());
        oldestRecordTime = chunk.oldestRecordTime();
        int last = chunk.parcels().size() - 1;
        while (last > 0 && chunk.parcels().get(last).time() == GraphEvent.UNTIMED) {
            last--;
        }
        lastTime = chunk.parcels().get(last).time();
        rest = Chunk.parcels(route, packed);
        unpack();
    }

    static HeldChunk read(ByteReader in) {
        long sequence = in.readCount();
        String route = in.readString();
        List<Long> ends = InputProgress.readEnds(in);
        byte[] packed = in.readBytes();
        Chunk whole = Chunk.decode(route, packed);
        HeldChunk chunk = new HeldChunk(sequence, route, packed, whole, ends);
        for (int left = in.readCount(whole.parcels().size() - 1); left > 0; left--) {
            chunk.take();
        }
        return chunk;
    }

    void writeTo(ByteWriter out) {
        out.writeCount(sequence);
        out.writeString(route);
        InputProgress.writeEnds(ends, out);
        out.writeBytes(packed);
        out.writeCount(taken);
    }

    int bytes() {
        return packed.length;
    }

    /** The time at which its next parcel is merged; {@link GraphEvent#UNTIMED} for at once. */
    long mergeTime(@Nullable HeldChunk following) {
        if (next.element().time() == GraphEvent.UNTIMED) {
            return GraphEvent.UNTIMED;
        }
        return following != null && next.size() < LOOKAHEAD
                ? Math.min(leastTime(), following.leastTime())
                : leastTime();
    }

    Parcel take() {
        Parcel parcel = next.remove();
        taken++;
        unpack();
        return parcel;
    }

    boolean isSpent() {
        return next.isEmpty();
    }

    private void unpack() {
        while (next.size() < LOOKAHEAD && rest.hasNext()) {
            next.add(rest.next());
        }
    }

    private long leastTime() {
        long least = Long.MAX_VALUE;
        for (Parcel parcel : next) {
            least = parcel.time() == GraphEvent.UNTIMED ? least : Math.min(least, parcel.time());
        }
        return least;
    }
}
