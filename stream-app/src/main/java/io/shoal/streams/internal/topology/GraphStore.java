package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.US_ASCII;

import io.shoal.model.internal.state.RecordSink;
import io.shoal.streams.internal.codec.EventFields;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;
import org.jspecify.annotations.Nullable;

/**
 * The numbered records of each graph's log, in a changelogged RocksDB store. What they hold is the engine's business.
 * Behind them lie the task's {@link ReadPosition}s, and then its {@link IntakeStore}.
 *
 * <p>Key format 1: the version byte, the graph's name, a zero byte, and the index as eight big-endian bytes. So a
 * graph's records lie together and in order.
 */
public final class GraphStore {
    /**
     * A restore should read about the live records alone. So segments are small, since only closed ones are compacted,
     * and tombstones go soon: a copy that has missed some holds old records, which the engine passes over.
     */
    public static final Map<String, String> CHANGELOG_CONFIG = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_COMPACT,
            TopicConfig.SEGMENT_BYTES_CONFIG,
            Integer.toString(16 << 20),
            TopicConfig.MIN_CLEANABLE_DIRTY_RATIO_CONFIG,
            "0.3",
            TopicConfig.DELETE_RETENTION_MS_CONFIG,
            Long.toString(Duration.ofHours(1).toMillis()));

    private static final byte VERSION = 1;
    private static final Bytes POSITIONS = Bytes.wrap(new byte[] {ReadPosition.KEY_VERSION});
    private static final Bytes INTAKE = Bytes.wrap(new byte[] {IntakeStore.KEY_VERSION});
    private static final Bytes LATER_FORMATS = Bytes.wrap(new byte[] {IntakeStore.KEY_VERSION + 1});
    private static final String WHAT = "A key of the stored state";

    /** Takes the records of one graph. */
    @FunctionalInterface
    public interface RecordReader {
        void add(long index, byte[] record);
    }

    public record Key(String graph, long index) {
        public static Key decode(byte[] bytes) {
            StoredFormats.requireKnown(WHAT, bytes, IntakeStore.KEY_VERSION);
            int nameLength = bytes.length - 2 - Long.BYTES;
            String graph =
                    nameLength > 0 && bytes[nameLength + 1] == 0 ? new String(bytes, 1, nameLength, US_ASCII) : "";
            if (bytes[0] != VERSION || !EventFields.isGraphName(graph)) {
                throw StoredFormats.damaged(WHAT, null);
            }
            return new Key(graph, ByteBuffer.wrap(bytes).getLong(nameLength + 2));
        }

        public Bytes encode() {
            ByteBuffer out = ByteBuffer.allocate(graph.length() + 2 + Long.BYTES);
            out.put(VERSION).put(graph.getBytes(US_ASCII)).put((byte) 0).putLong(index);
            return Bytes.wrap(out.array());
        }
    }

    private final KeyValueStore<Bytes, byte[]> store;

    public GraphStore(ProcessingContext context, String name) {
        store = context.getStateStore(name);
    }

    public static StoreBuilder<?> builder(String name) {
        return Stores.keyValueStoreBuilder(Stores.persistentKeyValueStore(name), Serdes.Bytes(), Serdes.ByteArray())
                .withLoggingEnabled(CHANGELOG_CONFIG);
    }

    /** The graphs that have records. Reads one record of each. */
    public List<String> graphs() {
        List<String> graphs = new ArrayList<>();
        Bytes from = null;
        while (true) {
            try (KeyValueIterator<Bytes, byte[]> rest = store.range(from, POSITIONS)) {
                if (!rest.hasNext()) {
                    return graphs;
                }
                String graph = Key.decode(rest.next().key.get()).graph();
                graphs.add(graph);
                from = after(graph);
            }
        }
    }

    /** Also refuses the keys of a later format, which lie behind these. */
    List<ReadPosition> positions() {
        List<ReadPosition> positions = new ArrayList<>();
        read(LATER_FORMATS, null, (key, value) -> StoredFormats.requireKnown(WHAT, key, IntakeStore.KEY_VERSION));
        read(POSITIONS, INTAKE, (key, value) -> positions.add(ReadPosition.decode(key, value)));
        return positions;
    }

    /** Whether a key of the store shows that an event has come in. */
    public static boolean holdsEvents(byte[] key) {
        return (key.length > 0 && key[0] == VERSION) || IntakeStore.holdsEvents(key);
    }

    void read(Bytes from, @Nullable Bytes to, BiConsumer<byte[], byte[]> reader) {
        try (KeyValueIterator<Bytes, byte[]> records = store.range(from, to)) {
            records.forEachRemaining(record -> reader.accept(record.key.get(), record.value));
        }
    }

    void put(Bytes key, byte[] value) {
        store.put(key, value);
    }

    void put(ReadPosition position) {
        store.put(Bytes.wrap(position.key()), position.value());
    }

    /** Hands over a graph's records in ascending order. */
    public void read(String graph, RecordReader reader) {
        read(
                new Key(graph, 0).encode(),
                after(graph),
                (key, value) -> reader.add(Key.decode(key).index(), value));
    }

    public RecordSink sink(String graph) {
        return new RecordSink() {
            @Override
            public void put(long index, byte[] record) {
                store.put(new Key(graph, index).encode(), record);
            }

            @Override
            public void delete(long index) {
                // The store's own delete would first read the old value.
                store.put(new Key(graph, index).encode(), null);
            }
        };
    }

    /** A key that no record has, between the last of this graph and the first of the next. */
    private static Bytes after(String graph) {
        byte[] bytes = Arrays.copyOf(new Key(graph, 0).encode().get(), graph.length() + 2);
        bytes[graph.length() + 1] = 1;
        return Bytes.wrap(bytes);
    }
}
