package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.metrics.DeadLetterNote;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Dead-letters records, with the headers that Kafka Streams gives its own dead letters. They go through an ordinary
 * sink, so that Shoal leaves the exception handlers of a topology that it is added to alone.
 */
public final class DeadLetters {
    /** A Streams property: the size of the largest record that the producer and the dead-letter topic both take. */
    public static final String MAX_BYTES_CONFIG = "shoal.dead.letter.max.bytes";

    /** More than Shoal's headers and Kafka's framing add to a record. */
    public static final int OVERHEAD_BYTES = 4096;

    private static final Logger LOG = LoggerFactory.getLogger(DeadLetters.class);
    private static final String PREFIX = "__streams.errors.";
    private static final int KAFKA_DEFAULT_MAX_BYTES = 1 << 20;
    private static final List<String> PLACE_HEADERS = List.of("topic", "partition", "offset");

    private final String topic;
    private final ProcessorMetrics metrics;
    private final WarningThrottle warnings = new WarningThrottle();

    public DeadLetters(String topic, ProcessorMetrics metrics) {
        this.topic = topic;
        this.metrics = metrics;
    }

    /** What a dead letter's headers say. The last of each counts: a record that was sent again brings older ones. */
    public static DeadLetterNote noteOf(long time, Headers headers) {
        return DeadLetterNote.of(
                time,
                last(headers, "message").orElse("the record gives no reason"),
                PLACE_HEADERS.stream()
                        .flatMap(name -> last(headers, name).stream())
                        .toList());
    }

    /** Sends a stage's dead letters to their topic, and returns its results. The processors' names must not change. */
    public <T> KStream<String, T> divert(KStream<String, Outcome<T>> outcomes, String stage) {
        KStream<byte[], byte[]> letters = outcomes.filter(
                        (graph, outcome) -> outcome instanceof Outcome.DeadLetter<T>, Named.as(stage + "-set-aside"))
                .map(
                        (graph, outcome) -> {
                            Outcome.DeadLetter<T> letter = (Outcome.DeadLetter<T>) outcome;
                            return KeyValue.pair(letter.key(), letter.value());
                        },
                        Named.as(stage + "-dead-letters"));
        Sinks.anyPartition(letters, topic, stage + "-dead-letter-sink");
        return outcomes.filter((graph, outcome) -> outcome instanceof Outcome.Done<T>, Named.as(stage + "-done"))
                .mapValues(outcome -> ((Outcome.Done<T>) outcome).value(), Named.as(stage + "-results"));
    }

    /** Dead-letters an event whose record is no longer at hand, written as the input would have it. */
    <T> void send(
            ProcessorContext<String, Outcome<T>> context, GraphEvent event, FieldNames fields, ShoalException reason) {
        Record<byte[], byte[]> json =
                new Record<>(event.graph().getBytes(UTF_8), new EdgeEncoder(fields).encode(event, true), 0);
        send(context, Original.of(context, json), reason);
    }

    <T> void send(ProcessorContext<String, Outcome<T>> context, Original original, ShoalException reason) {
        String message = String.valueOf(reason.getMessage());
        Record<byte[], byte[]> record = original.record();
        long size = original.size();
        // Compression makes what it cannot shrink a little larger.
        if (size + size / 200 + OVERHEAD_BYTES
                > StreamsDefaults.number(context.appConfigs(), MAX_BYTES_CONFIG, KAFKA_DEFAULT_MAX_BYTES)) {
            // A failed write would abort the transaction, and again after every restart.
            message += "; its " + size + " bytes do not fit the dead-letter topic, so read them at the offset given";
            record = null;
        } else if (record == null) {
            message += "; it was too large to be taken along, so read it at the offset given";
        }
        Headers headers = record == null
                ? new RecordHeaders()
                : new RecordHeaders(record.headers().toArray());
        add(headers, "exception", reason.getClass().getName());
        add(headers, "message", message);
        add(headers, "stacktrace", reason.getClass().getName() + ": " + message);
        for (int part = 0; part < original.place().size(); part++) {
            add(headers, PLACE_HEADERS.get(part), original.place().get(part));
        }
        Outcome<T> letter = record == null
                ? new Outcome.DeadLetter<>(null, null)
                : new Outcome.DeadLetter<>(record.key(), record.value());
        context.forward(new Record<>("", letter, context.currentSystemTimeMs(), headers));
        metrics.deadLettered(DeadLetterNote.of(context.currentSystemTimeMs(), message, original.place()));
        if (warnings.allows()) {
            LOG.warn("A record went to {} (said once a minute at most): {}", topic, message);
        }
    }

    private static Optional<String> last(Headers headers, String name) {
        return Optional.ofNullable(headers.lastHeader(PREFIX + name))
                .map(Header::value)
                .map(value -> new String(value, UTF_8));
    }

    private static void add(Headers headers, String name, String value) {
        headers.add(PREFIX + name, value.getBytes(UTF_8));
    }
}
