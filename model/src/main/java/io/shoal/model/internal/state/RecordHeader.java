package io.shoal.model.internal.state;

import io.shoal.model.GraphSettings;
import java.time.Duration;

/**
 * What each record says beside its entries. The last record's header is the one that counts.
 *
 * @param slots every vertex in the record is below this
 */
record RecordHeader(Shape shape, Counters counters, Compaction compaction, int slots) {
    /** The settings that give stored entries their meaning, and so cannot change. */
    record Shape(boolean directed, boolean unweighted, long windowMillis) {
        static Shape of(GraphSettings settings) {
            long windowMillis = settings.window().map(Duration::toMillis).orElse(0L);
            return new Shape(settings.directed(), settings.unweighted(), windowMillis);
        }

        String describe() {
            return (directed ? "directed, " : "undirected, ")
                    + (unweighted ? "unweighted and " : "weighted and ")
                    + (windowMillis == 0 ? "without a window" : "with a window of " + describeWindow());
        }

        private String describeWindow() {
            long[] millis = {86_400_000, 3_600_000, 60_000, 1000};
            for (int unit = 0; unit < millis.length; unit++) {
                if (windowMillis % millis[unit] == 0) {
                    return windowMillis / millis[unit] + "dhms".substring(unit, unit + 1);
                }
            }
            return windowMillis + "ms";
        }
    }

    record Counters(
            long events,
            long lastSeq,
            long lastId,
            long time,
            double weight,
            double modularity,
            boolean listed,
            Scale scale) {}

    /**
     * How far the log has compacted itself.
     *
     * @param base the records from this index on hold the whole graph
     * @param sweepStart the index at which the sweep under way began, or {@link #NO_SWEEP}
     * @param sweptVertices that sweep has restated the vertices below this
     */
    record Compaction(long base, long sweepStart, int sweptVertices) {
        static final long NO_SWEEP = -1;
    }

    void writeTo(ByteWriter out) {
        out.writeCount((shape.directed ? 1 : 0) | (shape.unweighted ? 2 : 0) | (counters.listed ? 4 : 0));
        out.writeCount(shape.windowMillis);
        out.writeCount(counters.events);
        out.writeCount(counters.lastSeq);
        out.writeCount(counters.lastId);
        out.writeSigned(counters.time);
        out.writeDouble(counters.weight);
        out.writeDouble(counters.modularity);
        counters.scale.writeTo(out);
        out.writeCount(compaction.base);
        out.writeSigned(compaction.sweepStart);
        out.writeCount(compaction.sweptVertices);
        out.writeCount(slots);
    }

    static RecordHeader readFrom(ByteReader in, int version) {
        int flags = in.readCount(7);
        return new RecordHeader(
                new Shape((flags & 1) != 0, (flags & 2) != 0, in.readCount()),
                new Counters(
                        in.readCount(),
                        in.readCount(),
                        in.readCount(),
                        in.readSigned(),
                        in.readDouble(),
                        in.readDouble(),
                        (flags & 4) != 0,
                        version == 1 ? Scale.PLAIN : Scale.readFrom(in)),
                new Compaction(in.readCount(), in.readSigned(), in.readCount(Integer.MAX_VALUE)),
                in.readCount(Integer.MAX_VALUE / 2));
    }
}
