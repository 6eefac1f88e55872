package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.EdgeEvent;
import io.shoal.model.internal.shards.WireFormat;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.Chunk;
import io.shoal.streams.internal.topology.GraphStore;
import it.unimi.dsi.fastutil.longs.LongArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Queue;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.state.KeyValueIterator;
import org.apache.kafka.streams.state.KeyValueStore;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.Stores;

/**
 * The chunks that have passed the {@link CreditGate} and wait in a store for their graph's next batch, and the credit
 * that bounds them.
 *
 * <p>Format 1. Each value starts with the version. Under key 0 follow the credit's limit and whether it is here. Any
 * other key is a slot, with a number that gives the order, a graph's name and a chunk, or else nothing. Slots are
 * emptied and used again, never deleted: tombstones expire, and an old copy of the store that missed one would apply
 * its chunk twice.
 */
final class PendingChunkStore {
    private static final int VERSION = 1;
    private static final long CREDIT_KEY = 0;

    private record Slot(long key, long sequence, String graph, int bytes) {}

    private final KeyValueStore<Long, byte[]> store;
    private final Map<String, Queue<Slot>> slotsByGraph = new HashMap<>();
    private final LongArrayList freeSlots = new LongArrayList();
    private long lastKey = CREDIT_KEY;
    private long lastSequence;
    private long bytes;
    private long creditLimit;
    private boolean hasCredit = true;

    PendingChunkStore(ProcessingContext context) {
        store = context.getStateStore(ShardTopics.WAITING_STORE);
        List<Slot> taken = new ArrayList<>();
        try (KeyValueIterator<Long, byte[]> all = store.all()) {
            all.forEachRemaining(entry -> {
                ByteReader in = open(entry.value);
                lastKey = Math.max(lastKey, entry.key);
                if (entry.key == CREDIT_KEY) {
                    creditLimit = in.readCount();
                    hasCredit = in.readCount(1) == 1;
                } else if (in.hasMore()) {
                    taken.add(new Slot(entry.key, in.readCount(), in.readString(), entry.value.length));
                } else {
                    freeSlots.add(entry.key.longValue());
                }
            });
        }
        taken.sort(Comparator.comparingLong(Slot::sequence));
        taken.forEach(this::note);
    }

    static StoreBuilder<?> builder() {
        return Stores.keyValueStoreBuilder(
                        Stores.persistentKeyValueStore(ShardTopics.WAITING_STORE), Serdes.Long(), Serdes.ByteArray())
                .withLoggingEnabled(GraphStore.CHANGELOG_CONFIG);
    }

    List<String> graphs() {
        return List.copyOf(slotsByGraph.keySet());
    }

    boolean has(String graph) {
        return slotsByGraph.containsKey(graph);
    }

    void add(String graph, byte[] chunk) {
        ByteWriter out = start();
        out.writeCount(lastSequence + 1);
        out.writeString(graph);
        out.writeBytes(chunk);
        long key = freeSlots.isEmpty() ? ++lastKey : freeSlots.popLong();
        store.put(key, out.toByteArray());
        note(new Slot(key, lastSequence + 1, graph, out.size()));
    }

    /** A graph's oldest chunks: all, or as many as come to this many bytes. They wait until they are removed. */
    List<byte[]> oldest(String graph, long enoughBytes) {
        List<byte[]> chunks = new ArrayList<>();
        long taken = 0;
        for (Slot slot : slotsByGraph.getOrDefault(graph, new ArrayDeque<>())) {
            if (taken >= enoughBytes) {
                break;
            }
            chunks.add(chunkIn(slot));
            taken += slot.bytes();
        }
        return chunks;
    }

    void removeOldest(String graph, int chunks) {
        Queue<Slot> slots = slotsByGraph.getOrDefault(graph, new ArrayDeque<>());
        for (int left = chunks; left > 0; left--) {
            Slot slot = slots.remove();
            store.put(slot.key(), start().toByteArray());
            freeSlots.add(slot.key());
            bytes -= slot.bytes();
        }
        if (slots.isEmpty()) {
            slotsByGraph.remove(graph);
        }
    }

    /** Of a graph's waiting events; {@link GraphEvent#UNTIMED} if it has none. */
    long latestTime(String graph) {
        return events(graph).mapToLong(EdgeEvent::time).max().orElse(GraphEvent.UNTIMED);
    }

    /** Decodes all that waits for the graph. */
    long countEvents(String graph) {
        return events(graph).count();
    }

    /** Those that a graph's waiting events name. */
    Set<String> vertices(String graph) {
        return events(graph)
                .flatMap(event -> Stream.of(event.source(), event.target()))
                .collect(Collectors.toSet());
    }

    void creditReturned() {
        saveCredit(true);
    }

    /** The limit of the next credit, if the last one is back and less than this is waiting. It must then be sent. */
    OptionalLong grantCredit(long roomBytes) {
        if (!hasCredit || bytes >= roomBytes) {
            return OptionalLong.empty();
        }
        creditLimit += CreditGate.CREDIT_OFFSETS;
        saveCredit(false);
        return OptionalLong.of(creditLimit);
    }

    long bytes() {
        return bytes;
    }

    private Stream<EdgeEvent> events(String graph) {
        return slotsByGraph.getOrDefault(graph, new ArrayDeque<>()).stream()
                .flatMap(slot -> Chunk.decode(graph, chunkIn(slot)).events().stream());
    }

    private byte[] chunkIn(Slot slot) {
        ByteReader in = open(store.get(slot.key()));
        in.readCount();
        in.readString();
        return in.readBytes();
    }

    private void saveCredit(boolean isHere) {
        hasCredit = isHere;
        ByteWriter out = start();
        out.writeCount(creditLimit);
        out.writeCount(isHere ? 1 : 0);
        store.put(CREDIT_KEY, out.toByteArray());
    }

    private void note(Slot slot) {
        slotsByGraph.computeIfAbsent(slot.graph(), name -> new ArrayDeque<>()).add(slot);
        lastSequence = slot.sequence();
        bytes += slot.bytes();
    }

    private static ByteWriter start() {
        ByteWriter out = new ByteWriter();
        out.writeCount(VERSION);
        return out;
    }

    private static ByteReader open(byte[] value) {
        ByteReader in = new ByteReader(value);
        WireFormat.checkVersion(in, VERSION, "the stored input of a sharded graph");
        return in;
    }
}
