package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.Change;
import io.shoal.streams.internal.cli.terminal.ChangePrinter;
import io.shoal.streams.internal.cli.terminal.Sentences;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicReader;
import java.nio.ByteBuffer;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.header.Header;

/** Prints the demo's committed changes, and counts from them what has become of the events that were sent. */
final class DemoOutput {
    private static final String REASON_HEADER = "__streams.errors.message";

    private final TopicReader reader;
    private final TopicNames topics;
    private final ChangePrinter printer;
    private final Map<String, Long> appliedByGraph = new HashMap<>();
    private long applied;
    private long deadLettered;
    private boolean confirmed;
    private String firstReason = "";

    DemoOutput(TopicReader reader, TopicNames topics, ChangePrinter printer) {
        this.reader = reader;
        this.topics = topics;
        this.printer = printer;
    }

    void poll() {
        // A graph's output ends with a batch event, so its last record is the only one that needs reading.
        Map<ByteBuffer, byte[]> lastByGraph = new HashMap<>();
        for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
            if (record.topic().equals(topics.changes())) {
                printer.print(record.value());
                confirmed = confirmed || ChangeDecoder.decode(record.value()).change() instanceof Change.Confirmed;
                lastByGraph.put(ByteBuffer.wrap(record.key()), record.value());
            } else if (deadLettered++ == 0) {
                Header reason = record.headers().lastHeader(REASON_HEADER);
                firstReason = reason == null ? "" : new String(reason.value(), UTF_8);
            }
        }
        printer.flush(false);
        for (byte[] last : lastByGraph.values()) {
            ChangeEvent event = ChangeDecoder.decode(last);
            if (event.change() instanceof Change.Batch batch) {
                applied += batch.events() - appliedByGraph.getOrDefault(event.graph(), 0L);
                appliedByGraph.put(event.graph(), batch.events());
            }
        }
    }

    long applied() {
        return applied;
    }

    boolean hasConfirmed() {
        return confirmed;
    }

    long deadLettered() {
        return deadLettered;
    }

    String describeDeadLetters() {
        return Sentences.count(deadLettered, "event was", "events were") + " dead-lettered and not applied; the first: "
                + firstReason;
    }
}
