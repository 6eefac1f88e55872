package io.shoal.streams.internal.topology;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.StateException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.util.Arrays;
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

    int slot = NO_SLOT;

    private final byte[] packed;
    private final Iterator<Parcel> rest;

    /** The parcels from {@link #taken} up to {@link #unpacked}, each at its number modulo the length. */
    private final Parcel[] next = new Parcel[LOOKAHEAD];

    /** Their times, and the greatest possible where there is none. */
    private final long[] times = new long[LOOKAHEAD];

    private int taken;
    private int unpacked;

    HeldChunk(long sequence, String route, byte[] packed, Chunk.Unpacker chunk, List<Long> ends) {
        this.sequence = sequence;
        this.route = route;
        this.packed = packed;
        this.ends = ends;
        progress = Objects.requireNonNull(chunk.progress());
        oldestRecordTime = chunk.oldestRecordTime();
        rest = chunk.parcels();
        Arrays.fill(times, Long.MAX_VALUE);
        unpack();
    }

    static HeldChunk read(ByteReader in) {
        long sequence = in.readCount();
        String route = in.readString();
        List<Long> ends = InputProgress.readEnds(in);
        byte[] packed = in.readBytes();
        HeldChunk chunk = new HeldChunk(sequence, route, packed, Chunk.unpack(route, packed), ends);
        for (long left = in.readCount(); left > 0 && !chunk.isSpent(); left--) {
            chunk.take();
        }
        if (chunk.isSpent()) {
            throw StateException.damaged("nothing is left of a held chunk");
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
        if (next[taken % LOOKAHEAD].time() == GraphEvent.UNTIMED) {
            return GraphEvent.UNTIMED;
        }
        return following != null && unpacked - taken < LOOKAHEAD
                ? Math.min(leastTime(), following.leastTime())
                : leastTime();
    }

    Parcel take() {
        Parcel parcel = next[taken % LOOKAHEAD];
        times[taken++ % LOOKAHEAD] = Long.MAX_VALUE;
        unpack();
        return parcel;
    }

    boolean isSpent() {
        return taken == unpacked;
    }

    private void unpack() {
        while (unpacked - taken < LOOKAHEAD && rest.hasNext()) {
            Parcel parcel = rest.next();
            next[unpacked % LOOKAHEAD] = parcel;
            times[unpacked++ % LOOKAHEAD] = parcel.time() == GraphEvent.UNTIMED ? Long.MAX_VALUE : parcel.time();
        }
    }

    private long leastTime() {
        long least = Long.MAX_VALUE;
        for (long time : times) {
            least = Math.min(least, time);
        }
        return least;
    }
}
