package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.longs.Long2IntMap;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Utils;

/**
 * Gathers events that are filed under vertices, outside the heap, and packs those of each bucket of vertices into one
 * value. RocksDB's cost is per entry, and most vertices have too few events at a time to fill one of their own.
 */
final class Bundles {
    /** A lookup reads one bucket, so more make it shorter, and fewer make for fewer entries. */
    private static final int BUCKETS = 4096;

    private static final int BUFFER_BYTES = 4 << 20;
    private static final int MAX_NUMBER_BYTES = 10;
    private static final int MAX_CHAR_BYTES = 3;

    /** Before a vertex in the buffer: where the one before it in its bucket is, where its event is, and its length. */
    private static final int LINK_BYTES = 3 * Integer.BYTES;

    private static final int NONE = -1;

    /** The event that the record at {@code offset} holds. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Event(long offset, long seq, long[] fields) {
        private static Event decode(byte[] bytes) {
            ByteReader reader = new ByteReader(bytes);
            long offset = reader.readCount();
            long seq = reader.readCount();
            long[] fields = new long[reader.readCount(bytes.length)];
            Arrays.setAll(fields, index -> reader.readSigned());
            return new Event(offset, seq, fields);
        }

        private byte[] encode() {
            ByteWriter writer = new ByteWriter();
            writer.writeCount(offset);
            writer.writeCount(seq);
            writer.writeCount(fields.length);
            for (long field : fields) {
                writer.writeSigned(field);
            }
            return writer.toByteArray();
        }
    }

    /** Events of one stream and bucket, from {@code newest} back. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Bundle(int stream, int bucket, Event newest, byte[] bytes) {}

    private final Long2IntOpenHashMap newestByBucket = new Long2IntOpenHashMap();
    private ByteBuffer buffer = ByteBuffer.allocateDirect(0);

    Bundles() {
        newestByBucket.defaultReturnValue(NONE);
    }

    static int bucketOf(byte[] vertex) {
        return Utils.murmur2(vertex) & (BUCKETS - 1);
    }

    /** Visits a bundle's events that are filed under this very vertex. */
    static void read(ByteBuffer bundle, byte[] vertex, Consumer<Event> visitor) {
        byte[] bytes = new byte[bundle.remaining()];
        bundle.get(bytes);
        ByteReader pairs = new ByteReader(bytes);
        while (pairs.hasMore()) {
            boolean found = Arrays.equals(pairs.readBytes(), vertex);
            byte[] event = pairs.readBytes();
            if (found) {
                visitor.accept(Event.decode(event));
            }
        }
    }

    boolean isEmpty() {
        return newestByBucket.isEmpty();
    }

    boolean hasRoomFor(Event event, List<String> vertices) {
        return isEmpty() || mostBytes(event, vertices) <= buffer.remaining();
    }

    /** Events of one {@code stream} must come in the order of their seqs, and only if there is room. */
    void add(int stream, Event event, List<String> vertices) {
        if (isEmpty()) {
            int capacity = Math.max(BUFFER_BYTES, mostBytes(event, vertices));
            buffer = capacity > buffer.capacity() ? ByteBuffer.allocateDirect(capacity) : buffer.clear();
        }
        int eventAt = buffer.position();
        byte[] bytes = event.encode();
        buffer.putInt(bytes.length).put(bytes);
        for (String vertex : vertices) {
            byte[] name = vertex.getBytes(UTF_8);
            int previous = newestByBucket.put((long) stream * BUCKETS + bucketOf(name), buffer.position());
            buffer.putInt(previous).putInt(eventAt).putInt(name.length).put(name);
        }
    }

    /** Gives up all that it holds. */
    void drain(Consumer<Bundle> sink) {
        for (Long2IntMap.Entry newest : newestByBucket.long2IntEntrySet()) {
            ByteWriter pairs = new ByteWriter();
            for (int link = newest.getIntValue(); link != NONE; link = buffer.getInt(link)) {
                pairs.writeBytes(vertexOf(link));
                pairs.writeBytes(eventOf(link));
            }
            sink.accept(new Bundle(
                    (int) (newest.getLongKey() / BUCKETS),
                    (int) (newest.getLongKey() % BUCKETS),
                    Event.decode(eventOf(newest.getIntValue())),
                    pairs.toByteArray()));
        }
        clear();
    }

    void clear() {
        newestByBucket.clear();
    }

    private byte[] eventOf(int link) {
        return bytesAfterLength(buffer.getInt(link + Integer.BYTES));
    }

    private byte[] vertexOf(int link) {
        return bytesAfterLength(link + 2 * Integer.BYTES);
    }

    private byte[] bytesAfterLength(int at) {
        byte[] bytes = new byte[buffer.getInt(at)];
        buffer.get(at + Integer.BYTES, bytes);
        return bytes;
    }

    private static int mostBytes(Event event, List<String> vertices) {
        int bytes = Integer.BYTES + (3 + event.fields().length) * MAX_NUMBER_BYTES;
        for (String vertex : vertices) {
            bytes += LINK_BYTES + vertex.length() * MAX_CHAR_BYTES;
        }
        return bytes;
    }
}
