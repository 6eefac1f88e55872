package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.Uuid;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Entries that were made from a topic's records, each for as long as the topic keeps its record. They are stored in one
 * step with the offsets that they reach, so a kill neither loses nor doubles any. One thread adds, and any may read.
 *
 * <p>Events that are filed under vertices wait until they fill their {@link Bundles}, or until somebody reads.
 */
final class TopicIndex {
    private static final Logger LOG = LoggerFactory.getLogger(TopicIndex.class);

    /** Of the keys and values, here and in each archive. A store of another format is rebuilt. */
    private static final int FORMAT = 2;

    private static final byte[] ORIGIN = Key.BOOKKEEPING.section('o').bytes();
    private static final Key POSITIONS = Key.BOOKKEEPING.section('p');
    private static final byte[] SWEPT = Key.BOOKKEEPING.section('s').bytes();
    private static final int SWEEP_STEP = 10_000;

    /** A sweep reads every entry, so it waits until the topic has lost one part in this many. */
    private static final int SWEEP_SHARE = 8;

    /** Turns a record into entries. One that it cannot read gives none. */
    @FunctionalInterface
    interface Layout {
        void index(ConsumerRecord<byte[], byte[]> record, IndexWriter entries);
    }

    /** Takes entries by the number that their key ends with, and returns whether it wants more. */
    @FunctionalInterface
    interface Visitor {
        boolean visit(long number, Entry entry);
    }

    private final LocalStore store;
    private final Layout layout;
    private final Bundles bundles = new Bundles();
    private final Map<Integer, Long> positions = new ConcurrentHashMap<>();
    private volatile Map<Integer, Long> logStarts = Map.of();
    private volatile @Nullable Throwable lostWrite;
    private volatile @Nullable IndexWriter unwritten;
    private long sweptOffsets;
    private byte @Nullable [] sweepAt;

    TopicIndex(Path folder, Layout layout) {
        store = new LocalStore(folder);
        this.layout = layout;
    }

    /** Goes on with what is stored if that came from this very topic, and has no offset beyond its {@code ends}. */
    synchronized void open(Uuid topicId, Map<Integer, Long> starts, Map<Integer, Long> ends) {
        byte[] origin = (FORMAT + " " + topicId).getBytes(UTF_8);
        discardUnwritten();
        positions.clear();
        logStarts = starts;
        store.open(false);
        Map<Integer, Long> stored = Arrays.equals(store.get(ORIGIN), origin) ? storedPositions() : Map.of();
        if (stored.isEmpty() || isBeyond(stored, ends)) {
            store.open(true);
            try (LocalStore.Batch batch = new LocalStore.Batch()) {
                batch.put(ORIGIN, origin);
                store.write(batch);
            }
            sweptOffsets = sum(starts);
        } else {
            positions.putAll(stored);
            sweptOffsets = number(store.get(SWEPT));
        }
        sweepAt = null;
        lostWrite = null;
    }

    synchronized void close() {
        try {
            write();
        } catch (LocalStore.Failure e) {
            LOG.debug("The latest entries are not stored, and will be read from Kafka again", e);
        } finally {
            store.close();
        }
    }

    /** Whether it must be opened anew: the store has failed, or the topic has lost records that it was made from. */
    boolean isInvalid(Map<Integer, Long> ends) {
        return store.isDamaged() || lostWrite != null || isBeyond(positions, ends);
    }

    /** The offset of the next record to be indexed. */
    long position(int partition) {
        return Math.max(positions.getOrDefault(partition, 0L), logStarts.getOrDefault(partition, 0L));
    }

    synchronized void add(Iterable<ConsumerRecord<byte[], byte[]>> records, Map<Integer, Long> reached) {
        requireNothingLost();
        IndexWriter writer = Objects.requireNonNullElseGet(
                unwritten, () -> new IndexWriter(new LocalStore.Batch(), bundles, this::stored));
        unwritten = writer;
        try {
            for (ConsumerRecord<byte[], byte[]> record : records) {
                writer.begin(record);
                layout.index(record, writer);
            }
            positions.putAll(reached);
        } catch (RuntimeException | Error e) {
            throw lose(e);
        }
        if (!writer.gainsByWaiting()) {
            write();
        }
    }

    /** Hides the entries of the records before these offsets at once. {@link #sweep} deletes them in time. */
    void expireBefore(Map<Integer, Long> starts) {
        logStarts = starts;
    }

    /** Deletes some expired entries, if enough have gathered, and returns whether more are to come. */
    synchronized boolean sweep() {
        long expired = sum(logStarts);
        if (sweepAt == null && (expired - sweptOffsets) * SWEEP_SHARE <= Math.max(0, sum(positions) - expired)) {
            return false;
        }
        byte[] first = sweepAt == null ? new byte[0] : sweepAt;
        sweepAt = null;
        int[] seen = {0};
        try (LocalStore.Batch batch = new LocalStore.Batch()) {
            store.scan(first, (key, value) -> {
                if (Key.BOOKKEEPING.isPrefixOf(key)) {
                    return false;
                }
                if (isExpired(Entry.decode(value))) {
                    batch.delete(key);
                }
                sweepAt = ++seen[0] < SWEEP_STEP ? null : key;
                return sweepAt == null;
            });
            store.write(batch);
        }
        if (sweepAt == null) {
            sweptOffsets = expired;
        }
        return sweepAt != null;
    }

    Optional<ByteBuffer> get(Key key) {
        try {
            prepareToRead();
            return stored(key).map(Entry::content);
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
            prepareToRead();
            store.scan(prefix.number(before - 1).bytes(), (key, value) -> {
                if (!prefix.isPrefixOf(key)) {
                    return false;
                }
                Entry entry = Entry.decode(value);
                return isExpired(entry) || visitor.visit(Key.lastNumber(key), entry);
            });
        } catch (LocalStore.Failure e) {
            throw unreadable(e);
        }
    }

    /** The newest events that are filed under a vertex and have a seq below {@code before}, the newest first. */
    List<Bundles.Event> eventsOf(String graph, String vertex, long before, int most) {
        byte[] name = vertex.getBytes(UTF_8);
        NavigableMap<Long, Bundles.Event> found = new TreeMap<>();
        // A bundle is numbered by its newest event. Those of different partitions may overlap.
        scan(IndexWriter.bucket(graph, Bundles.bucketOf(name)), Long.MAX_VALUE, (newestSeq, bundle) -> {
            if (found.size() == most && newestSeq < found.firstKey()) {
                return false;
            }
            Bundles.read(bundle.content(), name, event -> {
                if (event.seq() < before && !isExpired(bundle.partition(), event.offset())) {
                    found.put(event.seq(), event);
                    if (found.size() > most) {
                        found.pollFirstEntry();
                    }
                }
            });
            return true;
        });
        return List.copyOf(found.descendingMap().values());
    }

    /** Waits for the adding thread only if that holds something back. */
    private void prepareToRead() {
        if (unwritten != null) {
            write();
        }
        requireNothingLost();
    }

    private synchronized void write() {
        IndexWriter writer = unwritten;
        if (writer == null) {
            return;
        }
        try {
            LocalStore.Batch batch = writer.finish();
            positions.forEach(
                    (partition, offset) -> batch.put(POSITIONS.number(partition).bytes(), bytes(offset)));
            batch.put(SWEPT, bytes(sweptOffsets));
            store.write(batch);
        } catch (RuntimeException | Error e) {
            throw lose(e);
        }
        discardUnwritten();
    }

    /** The entries no longer match the positions, so nothing is stored or answered until it is opened anew. */
    private LocalStore.Failure lose(Throwable cause) {
        lostWrite = cause;
        discardUnwritten();
        return new LocalStore.Failure(cause);
    }

    private void requireNothingLost() {
        Throwable cause = lostWrite;
        if (cause != null) {
            throw new LocalStore.Failure(cause);
        }
    }

    private void discardUnwritten() {
        IndexWriter writer = unwritten;
        unwritten = null;
        if (writer != null) {
            writer.discard();
        }
    }

    private Optional<Entry> stored(Key key) {
        return Optional.ofNullable(store.get(key.bytes())).map(Entry::decode).filter(entry -> !isExpired(entry));
    }

    private static QueryException unreadable(LocalStore.Failure failure) {
        return new QueryException(
                Reason.UNAVAILABLE, "this instance's archive cannot be read: " + failure.getMessage());
    }

    private boolean isExpired(Entry entry) {
        return isExpired(entry.partition(), entry.offset());
    }

    private boolean isExpired(int partition, long offset) {
        return logStarts.getOrDefault(partition, 0L) > offset;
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

    private static long sum(Map<Integer, Long> offsets) {
        return offsets.values().stream().mapToLong(Long::longValue).sum();
    }

    private static byte[] bytes(long number) {
        return ByteBuffer.allocate(Long.BYTES).putLong(number).array();
    }

    private static long number(byte @Nullable [] bytes) {
        return bytes == null ? 0 : ByteBuffer.wrap(bytes).getLong();
    }
}
