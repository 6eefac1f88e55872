package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EdgeDecoder;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import java.util.Objects;
import java.util.function.Supplier;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.Record;

/** From input under any key to {@link Chunk}s keyed and partitioned by graph name, and to dead letters. */
public final class IngestStage {
    /** Kafka Streams makes of this the topic {@code APPLICATION-graph-chunks-repartition}. */
    public static final String ROUTE = "graph-chunks";

    /** Kafka Streams would stop at a record that has no timestamp. */
    private static final TimestampExtractor RECORD_TIME_OR_NOW =
            (record, partitionTime) -> record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis();

    private IngestStage() {}

    /** The chunks of the input topic's JSON events. */
    public static KStream<String, byte[]> fromTopic(
            StreamsBuilder builder, TopologySettings settings, ProcessorMetrics metrics) {
        return route(packTopic(builder, settings, metrics), settings);
    }

    /** The same chunks, keyed by graph name but not yet partitioned by it. */
    public static KStream<String, byte[]> packTopic(
            StreamsBuilder builder, TopologySettings settings, ProcessorMetrics metrics) {
        KStream<byte[], byte[]> input = builder.stream(
                settings.topics().input(),
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withTimestampExtractor(RECORD_TIME_OR_NOW)
                        .withName("graph-input"));
        return pack(input, () -> new JsonReader(new EdgeDecoder(settings.fields())), settings, metrics);
    }

    /** The chunks of events that are keyed by graph name. One at time 0 takes its record's timestamp. */
    public static KStream<String, byte[]> fromEvents(
            KStream<String, EdgeEvent> events, TopologySettings settings, ProcessorMetrics metrics) {
        return route(pack(events, () -> new EventReader(settings.fields()), settings, metrics), settings);
    }

    private static <K, V> KStream<String, byte[]> pack(
            KStream<K, V> input,
            Supplier<PackingProcessor.Reader<K, V>> readers,
            TopologySettings settings,
            ProcessorMetrics metrics) {
        DeadLetters deadLetters = new DeadLetters(settings.topics().deadLetters(), metrics);
        KStream<String, Outcome<byte[]>> packed = input.process(
                new WithStores<>(
                        () -> new PackingProcessor<>(readers.get(), deadLetters, settings.futureMargin()),
                        BufferingProcessor.hook(PackingProcessor.HOOK)),
                Named.as("graph-packing"));
        return deadLetters.divert(packed, "graph-packing");
    }

    private static KStream<String, byte[]> route(KStream<String, byte[]> chunks, TopologySettings settings) {
        return Sinks.repartitionByKey(chunks, ROUTE, settings.partitions());
    }

    private record JsonReader(EdgeDecoder decoder) implements PackingProcessor.Reader<byte[], byte[]> {
        @Override
        public GraphEvent read(Record<byte[], byte[]> record) {
            return decoder.decode(record.value(), record.timestamp());
        }

        @Override
        public Record<byte[], byte[]> asBytes(Record<byte[], byte[]> record) {
            return record;
        }
    }

    private record EventReader(FieldNames fields) implements PackingProcessor.Reader<String, EdgeEvent> {
        @Override
        public GraphEvent read(Record<String, EdgeEvent> record) {
            if (record.value() == null) {
                throw new BadEventException("the value is null; to remove an edge, send EdgeEvent.remove");
            }
            EdgeEvent event = record.value();
            return new GraphEvent(
                    EventFields.graph(graph(record)), event.time() == 0 ? event.at(record.timestamp()) : event);
        }

        @Override
        public Record<byte[], byte[]> asBytes(Record<String, EdgeEvent> record) {
            byte[] json = record.value() == null
                    ? null
                    : new EdgeEncoder(fields).encode(new GraphEvent(graph(record), record.value()), true);
            return record.withKey(graph(record).getBytes(UTF_8)).withValue(json);
        }

        private static String graph(Record<String, EdgeEvent> record) {
            return Objects.requireNonNullElse(record.key(), GraphEvent.DEFAULT_GRAPH);
        }
    }
}
