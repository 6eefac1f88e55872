package io.shoal.streams.internal.topology;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.kafka.TopicNames;
import java.util.function.Supplier;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** From the result of each batch, keyed by graph name, to the topics of changes, alerts and memberships. */
public final class OutputStage {
    private OutputStage() {}

    public static void write(KStream<String, BatchResult> batches, TopologySettings settings) {
        TopicNames topics = settings.topics();
        write(batches, "graph-changes", topics.changes(), () -> new EventWriter(Change.class));
        write(batches, "graph-alerts", topics.alerts(), () -> new EventWriter(Change.Alert.class));
        if (settings.memberships()) {
            write(batches, "graph-memberships", topics.memberships(), MembershipWriter::new);
        }
    }

    private static void write(
            KStream<String, BatchResult> batches, String name, String topic, Supplier<Writer> writers) {
        Sinks.byKey(batches.process(writers::get, Named.as(name)), topic, name + "-sink");
    }

    private abstract static class Writer extends ContextualProcessor<String, BatchResult, String, byte[]> {
        final ChangeEncoder encoder = new ChangeEncoder();

        abstract void write(String graph, long seq, long time, Change change);

        @Override
        public final void process(Record<String, BatchResult> record) {
            long seq = record.value().firstSeq();
            for (Change change : record.value().changes()) {
                write(record.key(), seq++, record.value().time(), change);
            }
        }

        final void send(String key, byte @Nullable [] value) {
            context().forward(new Record<>(key, value, System.currentTimeMillis()));
        }
    }

    private static final class EventWriter extends Writer {
        private final Class<? extends Change> kind;

        EventWriter(Class<? extends Change> kind) {
            this.kind = kind;
        }

        @Override
        void write(String graph, long seq, long time, Change change) {
            if (kind.isInstance(change)) {
                send(graph, encoder.encode(graph, seq, time, change));
            }
        }
    }

    private static final class MembershipWriter extends Writer {
        @Override
        void write(String graph, long seq, long time, Change change) {
            if (change instanceof Change.Moved moved) {
                for (String vertex : moved.vertices()) {
                    send(
                            ChangeEncoder.membershipKey(graph, vertex),
                            moved.to().isPresent()
                                    ? encoder.membership(
                                            graph, vertex, moved.to().getAsLong(), seq)
                                    : null);
                }
            }
        }
    }
}
