package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.streams.ShoalException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;

/**
 * Events of one graph, packed into one record on their way to the graph's task. Kafka's cost is mostly per record.
 *
 * <p>Format 1, big-endian: the version byte and the oldest record time, then for each event a byte of flags, two ids
 * that each follow a two-byte length, the weight unless it is 1, and the time unless it is that of the event before.
 *
 * @param oldestRecordTime the least timestamp among the input records, from which delay is measured
 */
public record Chunk(long oldestRecordTime, List<EdgeEvent> events) {
    private static final byte VERSION = 1;

    /** Stored by their place in this list, which therefore only ever grows at its end. */
    private static final List<Operation> OPERATIONS =
            List.of(Operation.ADD, Operation.SET, Operation.REMOVE, Operation.REMOVE_VERTEX, Operation.REMOVE_GRAPH);

    private static final int OPERATION_BITS = 0x3f;
    private static final int HAS_WEIGHT = 0x40;
    private static final int HAS_TIME = 0x80;

    /**
     * Unpacks a record.
     *
     * @throws ShoalException if it is damaged or from a later release
     */
    public static Chunk decode(byte[] bytes) {
        try {
            ByteBuffer in = ByteBuffer.wrap(bytes);
            StoredFormats.requireKnown("A record of routed edges", Byte.toUnsignedInt(in.get()), VERSION);
            long oldestRecordTime = in.getLong();
            List<EdgeEvent> events = new ArrayList<>();
            long time = 0;
            while (in.hasRemaining()) {
                int flags = in.get();
                Operation operation = OPERATIONS.get(flags & OPERATION_BITS);
                String source = id(in, bytes);
                String target = id(in, bytes);
                double weight = (flags & HAS_WEIGHT) != 0 ? in.getDouble() : 1;
                time = (flags & HAS_TIME) != 0 ? in.getLong() : time;
                events.add(new EdgeEvent(operation, source, target, weight, time));
            }
            return new Chunk(oldestRecordTime, events);
        } catch (BufferUnderflowException | IndexOutOfBoundsException | IllegalArgumentException e) {
            throw StoredFormats.damaged("A record of routed edges", e);
        }
    }

    private static String id(ByteBuffer in, byte[] bytes) {
        int length = in.getChar();
        int start = in.position();
        in.position(start + length);
        return new String(bytes, start, length, UTF_8);
    }

    /** Packs one chunk. */
    public static final class Packer {
        private static final int MAX_BYTES_BESIDE_IDS = 1 + 2 * Character.BYTES + Double.BYTES + Long.BYTES;

        private ByteBuffer out = ByteBuffer.allocate(128).put(VERSION).putLong(0);
        private long oldestRecordTime = Long.MAX_VALUE;
        private long time;

        /** Adds an event and returns the bytes that it took. */
        public int add(EdgeEvent event, long recordTime) {
            byte[] source = event.source().getBytes(UTF_8);
            byte[] target = event.target().getBytes(UTF_8);
            int before = out.position();
            int most = MAX_BYTES_BESIDE_IDS + source.length + target.length;
            if (out.remaining() < most) {
                out = ByteBuffer.allocate(2 * (before + most)).put(out.flip());
            }
            int flags = (event.weight() != 1 ? HAS_WEIGHT : 0) | (event.time() != time ? HAS_TIME : 0);
            out.put((byte) (OPERATIONS.indexOf(event.operation()) | flags));
            out.putChar((char) source.length).put(source);
            out.putChar((char) target.length).put(target);
            if ((flags & HAS_WEIGHT) != 0) {
                out.putDouble(event.weight());
            }
            if ((flags & HAS_TIME) != 0) {
                out.putLong(event.time());
            }
            time = event.time();
            oldestRecordTime = Math.min(oldestRecordTime, recordTime);
            return out.position() - before;
        }

        int size() {
            return out.position();
        }

        public byte[] toBytes() {
            byte[] bytes = new byte[size()];
            out.putLong(1, oldestRecordTime).get(0, bytes);
            return bytes;
        }
    }
}
