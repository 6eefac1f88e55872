package io.shoal.streams.internal.api.archive;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.jspecify.annotations.Nullable;

/** Gathers the entries of one record after another for the next write of a {@link TopicIndex}. */
final class IndexWriter {
    /** Bounds what is read again after a kill. */
    private static final int MAX_HELD_RECORDS = 250_000;

    /** Bounds the heap that they take. */
    private static final int MAX_HELD_STREAMS = 1000;

    private record GraphInPartition(String graph, int partition) {
        Key lastSeqKey() {
            return Key.ofGraph(graph).section('#').number(partition);
        }
    }

    /** A graph's events in one partition. Only these have an order: a graph moves when the topic gains partitions. */
    private static final class Stream {
        final int number;
        final GraphInPartition place;
        long lastSeq;
        long lastOffset;

        Stream(int number, GraphInPartition place, long lastSeq) {
            this.number = number;
            this.place = place;
            this.lastSeq = lastSeq;
        }
    }

    private final LocalStore.Batch batch;
    private final Bundles bundles;
    private final Function<Key, Optional<Entry>> stored;
    private final Map<GraphInPartition, Stream> streamsByPlace = new HashMap<>();
    private final List<Stream> streams = new ArrayList<>();
    private @Nullable Stream current;
    private boolean packed;
    private int records;
    private int partition;
    private long offset;

    IndexWriter(LocalStore.Batch batch, Bundles bundles, Function<Key, Optional<Entry>> stored) {
        this.batch = batch;
        this.bundles = bundles;
        this.stored = stored;
    }

    static Key bucket(String graph, int bucket) {
        return Key.ofGraph(graph).section('+').number(bucket);
    }

    void begin(ConsumerRecord<byte[], byte[]> record) {
        partition = record.partition();
        offset = record.offset();
        records++;
    }

    /** Notes an event's seq. One that does not rise shows that the graph has started over, and its entries go. */
    void follow(String graph, long seq) {
        Stream stream = streamOf(graph);
        if (seq <= stream.lastSeq) {
            pack();
            Key all = Key.ofGraph(graph);
            batch.deleteRange(all.bytes(), all.section('~').bytes());
        }
        stream.lastSeq = seq;
        stream.lastOffset = offset;
    }

    void put(Key key, byte[] value) {
        batch.put(key.bytes(), Entry.encode(partition, offset, value));
    }

    /** Files the event last {@linkplain #follow followed} under each vertex, for {@link TopicIndex#eventsOf}. */
    void file(String graph, List<String> vertices, long... fields) {
        Stream stream = streamOf(graph);
        Bundles.Event event = new Bundles.Event(offset, stream.lastSeq, fields);
        if (!bundles.hasRoomFor(event, vertices)) {
            pack();
        }
        bundles.add(stream.number, event, vertices);
    }

    /** Whether waiting for more records would make for larger bundles, at a bounded price. */
    boolean gainsByWaiting() {
        return !bundles.isEmpty() && !packed && records < MAX_HELD_RECORDS && streams.size() < MAX_HELD_STREAMS;
    }

    /** The batch with all that has been gathered. It stays open until {@link #discard}. */
    LocalStore.Batch finish() {
        pack();
        for (Stream stream : streams) {
            byte[] seq = ByteBuffer.allocate(Long.BYTES).putLong(stream.lastSeq).array();
            batch.put(
                    stream.place.lastSeqKey().bytes(), Entry.encode(stream.place.partition(), stream.lastOffset, seq));
        }
        return batch;
    }

    void discard() {
        bundles.clear();
        batch.close();
    }

    private Stream streamOf(String graph) {
        if (current == null
                || current.place.partition() != partition
                || !current.place.graph().equals(graph)) {
            current = streamsByPlace.computeIfAbsent(new GraphInPartition(graph, partition), this::newStream);
        }
        return current;
    }

    private Stream newStream(GraphInPartition place) {
        long lastSeq = stored.apply(place.lastSeqKey())
                .map(entry -> entry.content().getLong())
                .orElse(0L);
        Stream stream = new Stream(streams.size(), place, lastSeq);
        streams.add(stream);
        return stream;
    }

    private void pack() {
        packed = true;
        bundles.drain(bundle -> {
            GraphInPartition place = streams.get(bundle.stream()).place;
            batch.put(
                    bucket(place.graph(), bundle.bucket())
                            .number(bundle.newest().seq())
                            .bytes(),
                    Entry.encode(place.partition(), bundle.newest().offset(), bundle.bytes()));
        });
    }
}
