package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * Turns input records into events, dead-letters the bad ones, and packs the rest into a {@link Chunk} for each graph.
 */
final class PackingProcessor<K, V> extends BufferingProcessor<K, V, String, Outcome<byte[]>> {
    static final String HOOK = "graph-packing-hook";

    private static final int CHUNK_BYTES = 64 << 10;
    private static final int MAX_BUFFERED_BYTES = 1 << 20;

    /** However small the margin, clocks may differ by as much as brokers allow by default. */
    private static final long CLOCK_SKEW_MILLIS = 3_600_000;

    /** One kind of input. */
    interface Reader<K, V> {
        /** The event in a record, or a {@link BadEventException}. */
        GraphEvent read(Record<K, V> record);

        /** The record as the dead-letter topic gets it. */
        Record<byte[], byte[]> asBytes(Record<K, V> record);
    }

    private final Reader<K, V> reader;
    private final DeadLetters deadLetters;
    private final long marginMillis;
    private final Map<String, Chunk.Packer> open = new LinkedHashMap<>();
    private int bufferedBytes;
    private @Nullable Object inputSource;
    private long nextOffset;

    PackingProcessor(Reader<K, V> reader, DeadLetters deadLetters, Duration futureMargin) {
        super(HOOK);
        this.reader = reader;
        this.deadLetters = deadLetters;
        this.marginMillis = futureMargin.toMillis();
    }

    @Override
    protected void start() {
        inputSource = context().appConfigs().get(ReadPosition.INPUT_SOURCE_CONFIG);
    }

    @Override
    protected void accept(Record<K, V> record) {
        if (inputSource != null) {
            nextOffset = context().recordMetadata().orElseThrow().offset() + 1;
        }
        GraphEvent event;
        try {
            event = reader.read(record);
            requireNotInFuture(event.event().time(), record.timestamp());
        } catch (BadEventException e) {
            deadLetters.send(context(), reader.asBytes(record), e);
            return;
        }
        Chunk.Packer chunk = open.computeIfAbsent(event.graph(), graph -> new Chunk.Packer());
        bufferedBytes += chunk.add(event.event(), record.timestamp());
        if (chunk.size() >= CHUNK_BYTES) {
            open.remove(event.graph());
            bufferedBytes -= chunk.size();
            send(event.graph(), chunk);
        }
        if (bufferedBytes >= MAX_BUFFERED_BYTES) {
            drain();
        }
    }

    @Override
    protected void drain() {
        open.forEach(this::send);
        stop();
    }

    @Override
    protected void stop() {
        open.clear();
        bufferedBytes = 0;
    }

    private void send(String graph, Chunk.Packer chunk) {
        Headers headers = new RecordHeaders();
        if (inputSource != null) {
            TopicPartition input = new TopicPartition(
                    inputSource.toString(), context().taskId().partition());
            headers.add(new ReadPosition(input, nextOffset, 0).toHeader(ReadPosition.INPUT_HEADER));
        }
        forward(graph, new Outcome.Done<>(chunk.toBytes()), headers);
    }

    /** The clock counts too, because a producer with a wrong clock stamps its records wrongly as well. */
    private void requireNotInFuture(long time, long recordTime) {
        long now = context().currentSystemTimeMs();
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
