package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.function.BiConsumer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** Turns input records into events, dead-letters the bad ones, and packs the rest into {@link Chunk}s. */
final class PackingProcessor<K, V> extends BufferingProcessor<K, V, String, Outcome<byte[]>> {
    static final String HOOK = "graph-packing-hook";

    /** However small the margin, clocks may differ by as much as brokers allow by default. */
    private static final long CLOCK_SKEW_MILLIS = 3_600_000;

    /** One kind of input. */
    interface Reader<K, V> {
        /** What a record says, or a {@link BadEventException}. */
        List<Update> read(Record<K, V> record);

        /** The record as the dead-letter topic gets it. */
        Record<byte[], byte[]> asBytes(Record<K, V> record);
    }

    private final Reader<K, V> reader;
    private final @Nullable InputPacer pacer;
    private final DeadLetters deadLetters;
    private final TopologySettings settings;
    private final boolean hasRows;
    private final boolean keepsOriginals;
    private final OpenChunks chunks;
    private @Nullable Object inputSource;
    private long nextOffset;

    /** @param pacer null where the records do not come straight from the input topic */
    PackingProcessor(
            Reader<K, V> reader, @Nullable InputPacer pacer, DeadLetters deadLetters, TopologySettings settings) {
        super(HOOK);
        this.reader = reader;
        this.pacer = pacer;
        this.deadLetters = deadLetters;
        this.settings = settings;
        keepsOriginals = settings.records().maxTimeJump().isPresent();
        hasRows = !settings.records().idFields().isEmpty();
        chunks = new OpenChunks(this::send);
    }

    @Override
    protected void start() {
        inputSource = context().appConfigs().get(ReadPosition.INPUT_SOURCE_CONFIG);
        nextOffset = 0;
        if (pacer != null) {
            pacer.start(context(), this::broadcast, action -> later(AT_ONCE, action));
        }
    }

    @Override
    protected void accept(Record<K, V> record) {
        long time;
        try {
            List<Update> updates = reader.read(record);
            time = Update.timeOf(updates);
            requireNotInFuture(time, record.timestamp());
            pack(updates, record);
        } catch (BadEventException e) {
            time = GraphEvent.UNTIMED;
            deadLetters.send(context(), Original.of(context(), reader.asBytes(record)), e);
        }
        if (pacer != null) {
            nextOffset = context().recordMetadata().orElseThrow().offset() + 1;
            pacer.read(nextOffset - 1, time);
        }
        chunks.sendFull();
    }

    @Override
    protected void drain() {
        chunks.sendAll();
        if (pacer != null) {
            pacer.flushed();
        }
    }

    @Override
    protected void stop() {
        chunks.clear();
        if (pacer != null) {
            pacer.stop();
        }
    }

    private void pack(List<Update> updates, Record<K, V> record) {
        if (!hasRows && !keepsOriginals) {
            for (GraphEvent event : Update.eventsOf(updates)) {
                chunks.add(event, record.timestamp());
            }
            return;
        }
        Original original =
                keepsOriginals ? Original.of(context(), reader.asBytes(record)).toCarry() : null;
        BiConsumer<String, Parcel> add = (route, parcel) -> chunks.add(route, parcel, record.timestamp());
        if (hasRows) {
            ChunkRoutes.toEveryTask(updates, original, settings.partitions(), add);
        } else {
            ChunkRoutes.byGraph(Update.eventsOf(updates), Objects.requireNonNull(original), add);
        }
    }

    private void send(String route, Chunk.Packer chunk) {
        Headers headers = new RecordHeaders();
        if (inputSource != null && pacer != null) {
            TopicPartition input = new TopicPartition(
                    inputSource.toString(), context().taskId().partition());
            headers.add(new ReadPosition(input, nextOffset, 0).toHeader(ReadPosition.INPUT_HEADER));
        }
        forward(route, new Outcome.Done<>(chunk.toBytes(pacer == null ? null : pacer.sending(chunk.size()))), headers);
    }

    private void broadcast(InputProgress progress) {
        for (int task = 0; task < settings.partitions(); task++) {
            String route = ChunkRoutes.progress(task);
            forward(route, new Outcome.Done<>(new Chunk.Packer(route).toBytes(progress)));
        }
    }

    /** The clock counts too, because a producer with a wrong clock stamps its records wrongly as well. */
    private void requireNotInFuture(long time, long recordTime) {
        long now = context().currentSystemTimeMs();
        long marginMillis = settings.futureMargin().toMillis();
        if (time > Math.min(recordTime + marginMillis, now + Math.max(marginMillis, CLOCK_SKEW_MILLIS))) {
            String limit = time - marginMillis > recordTime
                    ? "its record's timestamp, " + Instant.ofEpochMilli(recordTime)
                    : "this machine's clock, " + Instant.ofEpochMilli(now);
            throw new BadEventException(
                    "the event's time, " + Instant.ofEpochMilli(time) + ", is more than --future-margin ahead of "
                            + limit + "; check the producer's clock and time unit");
        }
    }
}
