package io.shoal.streams.bench;

import io.shoal.streams.internal.records.PlainJson;
import io.shoal.streams.internal.topology.StreamsDefaults;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.StreamsConfig;
import org.apache.kafka.streams.kstream.KStream;

/**
 * The least that Kafka Streams can do with the records, exactly once and with Shoal's client settings: parse them, or
 * pass them through. Arguments: the broker, a state folder, the input topic and, to pass through, the output topic.
 */
final class BaselineTopology {
    private BaselineTopology() {}

    static String applicationId(String input) {
        return "baseline-" + input;
    }

    public static void main(String[] args) {
        StreamsBuilder builder = new StreamsBuilder();
        KStream<byte[], byte[]> input = builder.stream(args[2]);
        if (args.length > 3) {
            input.to(args[3]);
        } else {
            PlainJson decoder = new PlainJson();
            input.foreach((key, value) -> decoder.decode(value, 0));
        }
        Properties properties = new Properties();
        properties.putAll(StreamsDefaults.properties());
        properties.put(StreamsConfig.BOOTSTRAP_SERVERS_CONFIG, args[0]);
        properties.put(StreamsConfig.STATE_DIR_CONFIG, args[1]);
        properties.put(StreamsConfig.APPLICATION_ID_CONFIG, applicationId(args[2]));
        properties.put(StreamsConfig.DEFAULT_KEY_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        properties.put(StreamsConfig.DEFAULT_VALUE_SERDE_CLASS_CONFIG, Serdes.ByteArraySerde.class);
        KafkaStreams streams = new KafkaStreams(builder.build(), properties);
        Runtime.getRuntime().addShutdownHook(new Thread(streams::close));
        streams.start();
    }
}
