package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.RecordDecoder;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.topology.flow.Backpressure;
import io.shoal.streams.internal.topology.flow.RegistryWait;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;
import org.apache.kafka.streams.processor.TimestampExtractor;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/** From input under any key to {@link Chunk}s keyed and partitioned by {@link ChunkRoutes}, and to dead letters. */
public final class IngestStage {
    private static final String ROUTE = "graph-chunks";

    /** Kafka Streams would stop at a record that has no timestamp. */
    private static final TimestampExtractor RECORD_TIME_OR_NOW =
            (record, partitionTime) -> record.timestamp() >= 0 ? record.timestamp() : System.currentTimeMillis();

    private IngestStage() {}

    /** The topic of chunks, by the name that Kafka Streams gives it. */
    public static String chunksTopic(String application) {
        return application + "-" + ROUTE + "-repartition";
    }

    /** The chunks of the input topic's records. */
    public static KStream<String, byte[]> fromTopic(
            StreamsBuilder builder, TopologySettings settings, ProcessorMetrics metrics) {
        UnaryOperator<String> topic = IngestStage::chunksTopic;
        return route(
                packTopic(builder, settings, metrics, new Backpressure(topic, topic, settings.partitions())), settings);
    }

    /** The same chunks, keyed but not yet partitioned. */
    public static KStream<String, byte[]> packTopic(
            StreamsBuilder builder, TopologySettings settings, ProcessorMetrics metrics, Backpressure backpressure) {
        KStream<byte[], byte[]> input = builder.stream(
                settings.topics().input(),
                Consumed.with(Serdes.ByteArray(), Serdes.ByteArray())
                        .withTimestampExtractor(RECORD_TIME_OR_NOW)
                        .withName("graph-input"));
        RecordSettings records = settings.records();
        RecordDecoder decoder = RecordDecoder.of(records);
        FieldWatch watch = new FieldWatch(records, ReadWarnings.report(metrics));
        return pack(input, settings, metrics, deadLetters -> {
            RecordReader reader = new RecordReader(records, decoder, watch, GraphEvent.DEFAULT_GRAPH);
            RegistryWait wait = decoder.registry()
                    .map(registry -> new RegistryWait(registry, metrics))
                    .orElse(null);
            InputPacer pacer = new InputPacer(settings, backpressure, wait, reader.usesKey());
            return new PackingProcessor<>(new TopicRecords(reader, wait), pacer, deadLetters, settings);
        });
    }

    /** The chunks of events that are keyed by graph name. One at time 0 takes its record's timestamp. */
    public static KStream<String, byte[]> fromEvents(
            KStream<String, EdgeEvent> events, TopologySettings settings, ProcessorMetrics metrics) {
        EventReader reader = new EventReader(settings.fields());
        return route(
                pack(
                        events,
                        settings,
                        metrics,
                        deadLetters -> new PackingProcessor<>(reader, null, deadLetters, settings)),
                settings);
    }

    private static <K, V> KStream<String, byte[]> pack(
            KStream<K, V> input,
            TopologySettings settings,
            ProcessorMetrics metrics,
            Function<DeadLetters, PackingProcessor<K, V>> processors) {
        DeadLetters deadLetters = new DeadLetters(settings.topics().deadLetters(), metrics);
        KStream<String, Outcome<byte[]>> packed = input.process(
                new WithStores<>(() -> processors.apply(deadLetters), BufferingProcessor.hook(PackingProcessor.HOOK)),
                Named.as("graph-packing"));
        return deadLetters.divert(packed, "graph-packing");
    }

    private static KStream<String, byte[]> route(KStream<String, byte[]> chunks, TopologySettings settings) {
        return Sinks.repartitionByRoute(chunks, ROUTE, settings.partitions());
    }

    private record TopicRecords(
            RecordReader reader, @Nullable RegistryWait registry) implements PackingProcessor.Reader<byte[], byte[]> {
        @Override
        public List<Update> read(Record<byte[], byte[]> record) {
            Supplier<List<Update>> read = () -> reader.read(record.key(), record.value(), record.timestamp());
            return registry == null ? read.get() : registry.retrying(read);
        }

        @Override
        public Record<byte[], byte[]> asBytes(Record<byte[], byte[]> record) {
            return record;
        }
    }

    private record EventReader(FieldNames fields) implements PackingProcessor.Reader<String, EdgeEvent> {
        @Override
        public List<Update> read(Record<String, EdgeEvent> record) {
            if (record.value() == null) {
                throw new BadEventException("the value is null; to remove an edge, send EdgeEvent.remove");
            }
            EdgeEvent event = record.value();
            return List.of(Update.of(new GraphEvent(
                    EventFields.graph(graph(record)), event.time() == 0 ? event.at(record.timestamp()) : event)));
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
