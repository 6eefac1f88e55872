package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * {@link Parcel}s, packed into one record on their way to a graph's task. Kafka's cost is mostly per record.
 *
 * <p>Format 2, in {@link ByteWriter}'s encodings: the version, the oldest record time, the {@link InputProgress}, and the
 * parcels as {@link ParcelCodec} writes them.
 *
 * <p>Format 1, big-endian: the version byte and the oldest record time, then for each event a byte of flags, two ids
 * that each follow a two-byte length, the weight unless it is 1, and the time unless it is that of the event before.
 *
 * @param oldestRecordTime the least timestamp among the input records, from which delay is measured
 * @param progress of the task that sent it; null where that is not known
 */
public record Chunk(long oldestRecordTime, @Nullable InputProgress progress, List<Parcel> parcels) {
    /** A chunk is sent once it has this much. */
    public static final int FULL_BYTES = 64 << 10;

    private static final int VERSION = 2;
    private static final String WHAT = "A record of routed edges";

    private static final int OLD_OPERATION_BITS = 0x3f;
    private static final int OLD_HAS_WEIGHT = 0x40;
    private static final int OLD_HAS_TIME = 0x80;

    /**
     * Unpacks a record.
     *
     * @param route its key
     * @throws ShoalException if it is damaged or from a later release
     */
    public static Chunk decode(String route, byte[] bytes) {
        Unpacker chunk = unpack(route, bytes);
        List<Parcel> parcels = new ArrayList<>();
        chunk.parcels().forEachRemaining(parcels::add);
        return new Chunk(chunk.oldestRecordTime(), chunk.progress(), parcels);
    }

    public List<EdgeEvent> events() {
        List<EdgeEvent> events = new ArrayList<>(parcels.size());
        parcels.forEach(parcel -> parcel.events().forEach(event -> events.add(event.event())));
        return events;
    }

    /** As {@link #decode}, one parcel at a time. Damage shows when it is come to. */
    static Unpacker unpack(String route, byte[] bytes) {
        StoredFormats.requireKnown(WHAT, bytes, VERSION);
        return StoredFormats.read(
                WHAT, () -> bytes[0] == 1 ? unpackFirstFormat(route, bytes) : unpack(route, new ByteReader(bytes)));
    }

    private static Unpacker unpack(String route, ByteReader in) {
        in.readCount();
        ParcelCodec codec = new ParcelCodec(route);
        Supplier<Parcel> read = () -> codec.read(in);
        return new Unpacker(in.readSigned(), in.readCount(1) == 0 ? null : InputProgress.read(in), new Iterator<>() {
            @Override
            public boolean hasNext() {
                return in.hasMore();
            }

            @Override
            public Parcel next() {
                return StoredFormats.read(WHAT, read);
            }
        });
    }

    private static Unpacker unpackFirstFormat(String graph, byte[] bytes) {
        ByteBuffer in = ByteBuffer.wrap(bytes).position(1);
        long oldestRecordTime = in.getLong();
        List<Parcel> parcels = new ArrayList<>();
        long time = 0;
        while (in.hasRemaining()) {
            int flags = in.get();
            Operation operation = ParcelCodec.OPERATIONS.get(flags & OLD_OPERATION_BITS);
            String source = id(in, bytes);
            String target = id(in, bytes);
            double weight = (flags & OLD_HAS_WEIGHT) != 0 ? in.getDouble() : 1;
            time = (flags & OLD_HAS_TIME) != 0 ? in.getLong() : time;
            parcels.add(Parcel.of(new GraphEvent(graph, new EdgeEvent(operation, source, target, weight, time))));
        }
        return new Unpacker(oldestRecordTime, null, parcels.iterator());
    }

    private static String id(ByteBuffer in, byte[] bytes) {
        int length = in.getChar();
        int start = in.position();
        in.position(start + length);
        return new String(bytes, start, length, UTF_8);
    }

    record Unpacker(long oldestRecordTime, @Nullable InputProgress progress, Iterator<Parcel> parcels) {}

    /** Packs one chunk. */
    public static final class Packer {
        private final ByteWriter parcels = new ByteWriter();
        private final ParcelCodec codec;
        private long oldestRecordTime = Long.MAX_VALUE;

        public Packer(String route) {
            codec = new ParcelCodec(route);
        }

        public void add(Parcel parcel, long recordTime) {
            codec.write(parcel, parcels);
            oldestRecordTime = Math.min(oldestRecordTime, recordTime);
        }

        /** The usual parcel, which need not be built. */
        public void add(GraphEvent event, long recordTime) {
            codec.write(event, parcels);
            oldestRecordTime = Math.min(oldestRecordTime, recordTime);
        }

        public int size() {
            return parcels.size();
        }

        public byte[] toBytes(@Nullable InputProgress progress) {
            ByteWriter head = new ByteWriter();
            head.writeCount(VERSION);
            head.writeSigned(oldestRecordTime);
            head.writeCount(progress == null ? 0 : 1);
            if (progress != null) {
                progress.writeTo(head);
            }
            return ByteBuffer.allocate(head.size() + parcels.size())
                    .put(head.toByteArray())
                    .put(parcels.toByteArray())
                    .array();
        }
    }
}
