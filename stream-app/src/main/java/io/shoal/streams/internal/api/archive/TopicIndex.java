package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;

/**
 * Entries that were made from a topic's records, each for as long as the topic keeps its record. They are stored in one
 * step with the offsets that they reach, so a kill neither loses nor doubles any. One thread writes, and any may read.
 */
final class TopicIndex {
    /** Of the keys and values, here and in each archive. A store of another format is rebuilt. */
    private static final int FORMAT = 1;

    private static final byte[] ORIGIN = Key.BOOKKEEPING.section('o').bytes();
    private static final Key POSITIONS = Key.BOOKKEEPING.section('p');
    private static final byte[] SWEPT = Key.BOOKKEEPING.section('s').bytes();
    private static final int PLACE_BYTES = Integer.BYTES + Long.BYTES;
    private static final int SWEEP_STEP = 10_000;

    /** A sweep reads every entry, so it waits until the topic has lost one part in this many. */
    private static final int SWEEP_SHARE = 8;

    /** Turns a record into entries. One that it cannot read gives none. */
    @FunctionalInterface
    interface Layout {
        void index(ConsumerRecord<byte[], byte[]> record, Writer entries);
    }

    /** Takes entries by the number that their key ends with, and returns whether it wants more. */
    @FunctionalInterface
    interface Visitor {
        boolean visit(long number, ByteBuffer value);
    }

    private final LocalStore store;
    private final Layout layout;
    private final Map<Integer, Long> positions = new ConcurrentHashMap<>();
    private volatile Map<Integer, Long> logStarts = Map.of();
    private long sweptOffsets;
    private byte @Nullable [] sweepAt;

    TopicIndex(Path folder, Layout layout) {
        store = new LocalStore(folder);
        this.layout = layout;
    }

    /** Goes on with what is stored if that came from this very topic, and has no offset beyond its {@code ends}. */
    void open(Uuid topicId, Map<Integer, Long> starts, Map<Integer, Long> ends) {
        byte[] origin = (FORMAT + " " + topicId).getBytes(UTF_8);
        positions.clear();
        logStarts = starts;
        store.open(false);
        Map<Integer, Long> stored = Arrays.equals(store.get(ORIGIN), origin) ? storedPositions() : Map.of();
        if (stored.isEmpty() || isBeyond(stored, ends)) {
            store.open(true);
            store.write(batch -> batch.put(ORIGIN, origin));
            sweptOffsets = sum(starts);
        } else {
            positions.putAll(stored);
            sweptOffsets = number(store.get(SWEPT));
        }
        sweepAt = null;
    }

    void close() {
        store.close();
    }

    /** Whether it must be opened anew: the store is damaged, or the topic has lost records that it was made from. */
    boolean isInvalid(Map<Integer, Long> ends) {
        return store.isDamaged() || isBeyond(positions, ends);
    }

    /** The offset of the next record to be indexed. */
    long position(int partition) {
        return Math.max(positions.getOrDefault(partition, 0L), logStarts.getOrDefault(partition, 0L));
    }

    void add(Iterable<ConsumerRecord<byte[], byte[]>> records, Map<Integer, Long> reached) {
        store.write(batch -> {
            Writer writer = new Writer(batch);
            for (ConsumerRecord<byte[], byte[]> record : records) {
                writer.partition = record.partition();
                writer.offset = record.offset();
                layout.index(record, writer);
            }
            writer.finish();
            reached.forEach(
                    (partition, offset) -> batch.put(POSITIONS.number(partition).bytes(), bytes(offset)));
            batch.put(SWEPT, bytes(sweptOffsets));
        });
        positions.putAll(reached);
    }

    /** Hides the entries of the records before these offsets at once. {@link #sweep} deletes them in time. */
    void expireBefore(Map<Integer, Long> starts) {
        logStarts = starts;
    }

    /** Deletes some expired entries, if enough have gathered, and returns whether more are to come. */
    boolean sweep() {
        long expired = sum(logStarts);
        if (sweepAt == null && (expired - sweptOffsets) * SWEEP_SHARE <= Math.max(0, sum(positions) - expired)) {
            return false;
        }
        byte[] first = sweepAt == null ? new byte[0] : sweepAt;
        sweepAt = null;
        int[] seen = {0};
        store.write(batch -> store.scan(first, (key, value) -> {
            if (Key.BOOKKEEPING.isPrefixOf(key)) {
                return false;
            }
            if (isExpired(value)) {
                batch.delete(key);
            }
            sweepAt = ++seen[0] < SWEEP_STEP ? null : key;
            return sweepAt == null;
        }));
        if (sweepAt == null) {
            sweptOffsets = expired;
        }
        return sweepAt != null;
    }

    Optional<ByteBuffer> get(Key key) {
        try {
            return Optional.ofNullable(store.get(key.bytes()))
                    .filter(value -> !isExpired(value))
                    .map(TopicIndex::content);
        } catch (LocalStore.Failure e) {
            throw unreadable(e);
        }
    }

    /** The entries whose keys add a number below {@code before} to the prefix, the greatest first. */
    void scan(Key prefix, long before, Visitor visitor) {
        if (before == 0) {
            return;
        }
        try {
            store.scan(
                    prefix.number(before - 1).bytes(),
                    (key, value) -> prefix.isPrefixOf(key)
                            && (isExpired(value) || visitor.visit(Key.lastNumber(key), content(value))));
        } catch (LocalStore.Failure e) {
            throw unreadable(e);
        }
    }

    private static QueryException unreadable(LocalStore.Failure failure) {
        return new QueryException(
                Reason.UNAVAILABLE, "this instance's archive cannot be read: " + failure.getMessage());
    }

    private boolean isExpired(byte[] value) {
        ByteBuffer place = ByteBuffer.wrap(value);
        return logStarts.getOrDefault(place.getInt(), 0L) > place.getLong();
    }

    private Map<Integer, Long> storedPositions() {
        Map<Integer, Long> stored = new HashMap<>();
        store.scan(POSITIONS.bytes(), (key, value) -> {
            if (POSITIONS.isPrefixOf(key)) {
                stored.put((int) Key.lastNumber(key), number(value));
            }
            return POSITIONS.isPrefixOf(key);
        });
        return stored;
    }

    private static boolean isBeyond(Map<Integer, Long> offsets, Map<Integer, Long> ends) {
        return offsets.entrySet().stream()
                .anyMatch(offset -> offset.getValue() > ends.getOrDefault(offset.getKey(), 0L));
    }

    private static ByteBuffer content(byte[] value) {
        return ByteBuffer.wrap(value, PLACE_BYTES, value.length - PLACE_BYTES);
    }

    private static long sum(Map<Integer, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }

    private static byte[] bytes(long number) {
        return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
    }

    private static long number(byte @Nullable [] bytes) {
        return bytes == null ? 0 : ByteBuffer.wrap(bytes).getLong();
    }

    /** Takes the entries of one record after another. */
    final class Writer {
        private record GraphInPartition(String graph, int partition) {
            Key key() {
                return Key.ofGraph(graph).section('#').number(partition);
            }
        }

        private record Last(long seq, long offset) {}

        private final LocalStore.Batch batch;
        private final Map<GraphInPartition, Last> lastEvents = new HashMap<>();
        private int partition;
        private long offset;

        private Writer(LocalStore.Batch batch) {
            this.batch = batch;
        }

        /**
         * Notes an event's seq. One that does not rise shows that the graph has started over, and its entries go. Only
         * a partition has an order, and a graph changes partition when the topic gains some.
         */
        void follow(String graph, long seq) {
            GraphInPartition place = new GraphInPartition(graph, partition);
            Last last = lastEvents.put(place, new Last(seq, offset));
            long before = last != null
                    ? last.seq()
                    : get(place.key()).map(ByteBuffer::getLong).orElse(0L);
            if (seq <= before) {
                Key all = Key.ofGraph(graph);
                batch.deleteRange(all.bytes(), all.section('~').bytes());
            }
        }

        void put(Key key, byte[] value) {
            batch.put(key.bytes(), placed(partition, offset, value));
        }

        private void finish() {
            lastEvents.forEach((place, last) ->
                    batch.put(place.key().bytes(), placed(place.partition(), last.offset(), bytes(last.seq()))));
        }

        private static byte[] placed(int partition, long offset, byte[] value) {
            return ByteBuffer.allocate(PLACE_BYTES + value.length)
                    .putInt(partition)
                    .putLong(offset)
                    .put(value)
                    .array();
        }
    }
}
