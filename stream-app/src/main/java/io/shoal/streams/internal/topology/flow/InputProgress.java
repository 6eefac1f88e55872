package io.shoal.streams.internal.topology.flow;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import java.util.ArrayList;
import java.util.List;

/**
 * What a task that reads the input tells the graphs' tasks of its partition.
 *
 * @param position the offset below which all has been sent: with events, all for their key
 * @param clock the latest event time among the records that it has just read
 * @param ends for {@link Kind#ENDS}, where each partition of the input ended a moment ago
 */
public record InputProgress(Kind kind, int partition, long position, long clock, List<Long> ends) {
    /** Stored by their place in {@link #KINDS}, which therefore only ever grows at its end. */
    public enum Kind {
        /** Comes with events. */
        EVENTS,
        /**
         * Comes with the first few events of a backlog, which wait for the next. A task's first commits follow a few
         * records each, and a graph of a few edges has only scraps of communities to tell of.
         */
        FIRST_EVENTS,
        /** It has been reading, so a graph of which it has sent nothing is probably not in this partition. */
        BUSY,
        /** It has nothing to read just now, or has only begun. */
        QUIET,
        /** It has met a backlog. What it sends from now on is to be merged with all that lay before these ends. */
        ENDS
    }

    private static final List<Kind> KINDS = List.of(Kind.EVENTS, Kind.BUSY, Kind.QUIET, Kind.ENDS, Kind.FIRST_EVENTS);

    /** Far more than a topic has, and few enough for an array. */
    private static final int MAX_PARTITIONS = 100_000;

    public static InputProgress read(ByteReader in) {
        Kind kind = KINDS.get(in.readCount(KINDS.size() - 1));
        return new InputProgress(kind, in.readCount(MAX_PARTITIONS), in.readCount(), in.readSigned(), readEnds(in));
    }

    public void writeTo(ByteWriter out) {
        out.writeCount(KINDS.indexOf(kind));
        out.writeCount(partition);
        out.writeCount(position);
        out.writeSigned(clock);
        writeEnds(ends, out);
    }

    public static List<Long> readEnds(ByteReader in) {
        List<Long> ends = new ArrayList<>();
        for (int left = in.readCount(MAX_PARTITIONS); left > 0; left--) {
            ends.add(in.readCount());
        }
        return ends;
    }

    public static void writeEnds(List<Long> ends, ByteWriter out) {
        out.writeCount(ends.size());
        ends.forEach(out::writeCount);
    }

    /** How far apart in event time partitions may be without waiting for one another. */
    public static long toleranceMillis(GraphSettings graph) {
        return Math.min(
                1000, graph.window().map(window -> window.toMillis() / 10).orElse(Long.MAX_VALUE));
    }
}
