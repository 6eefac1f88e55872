package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.kafka.Partitions;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.common.serialization.Serde;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.kstream.Repartitioned;
import org.apache.kafka.streams.processor.StreamPartitioner;
import org.apache.kafka.streams.processor.TopicNameExtractor;

/**
 * Every way in which a topology writes to a topic. Wherever order matters, the partition is chosen here: left to the
 * producer, {@code partitioner.class} or {@code partitioner.ignore.keys} could spread one graph over several.
 */
// The only method that a partitioner must implement is deprecated, in favour of one that calls it.
@SuppressWarnings("removal")
public final class Sinks {
    /** A record that names its own place. */
    public interface Addressed {
        String topic();

        int partition();

        byte[] bytes();
    }

    private static final StreamPartitioner<String, byte[]> BY_KEY =
            (topic, key, value, partitions) -> Optional.of(Set.of(Partitions.ofGraph(key, partitions)));

    private static final StreamPartitioner<String, byte[]> BY_ROUTE =
            (topic, route, value, partitions) -> Optional.of(Set.of(ChunkRoutes.task(route, partitions)));

    private Sinks() {}

    /** Writes each chunk to the partition that its key leads to. */
    public static void byRoute(KStream<String, byte[]> chunks, String topic, String name) {
        chunks.to(
                topic,
                Produced.with(Serdes.String(), Serdes.ByteArray(), BY_ROUTE).withName(name));
    }

    /** Writes all the records of a key to one partition. */
    static void byKey(KStream<String, byte[]> records, String topic, String name) {
        records.to(
                topic,
                Produced.with(Serdes.String(), Serdes.ByteArray(), BY_KEY).withName(name));
    }

    /** Writes each record to the topic and partition that it names. */
    public static <T extends Addressed> void byAddress(KStream<String, T> records, String name) {
        TopicNameExtractor<String, T> topicOf = (key, record, context) -> record.topic();
        StreamPartitioner<String, T> partitionOf =
                (topic, key, record, partitions) -> Optional.of(Set.of(record.partition()));
        Serde<T> serde = Serdes.serdeFrom((topic, record) -> record.bytes(), (topic, bytes) -> {
            throw new UnsupportedOperationException("addressed records are read as bytes");
        });
        records.to(topicOf, Produced.with(Serdes.String(), serde, partitionOf).withName(name));
    }

    /** As {@link #byRoute}, through a repartition topic of Kafka Streams, and reads them back. */
    static KStream<String, byte[]> repartitionByRoute(KStream<String, byte[]> records, String name, int partitions) {
        return records.repartition(Repartitioned.with(Serdes.String(), Serdes.ByteArray())
                .withName(name)
                .withStreamPartitioner(BY_ROUTE)
                .withNumberOfPartitions(partitions));
    }

    /** For records that have no order, and perhaps no key. */
    static void anyPartition(KStream<byte[], byte[]> records, String topic, String name) {
        records.to(topic, Produced.with(Serdes.ByteArray(), Serdes.ByteArray()).withName(name));
    }
}
