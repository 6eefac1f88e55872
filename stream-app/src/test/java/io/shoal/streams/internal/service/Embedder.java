package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalTopology;
import java.util.Map;
import java.util.Properties;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.errors.StreamsUncaughtExceptionHandler.StreamThreadExceptionResponse;

/** An application that embeds Shoal as docs/embedding.md says, on whichever Kafka Streams its class path has. */
final class Embedder {
    private Embedder() {}

    /**
     * Takes the servers, the application id, the state folder, and then the topics as {@link TopicNames} orders them.
     */
    public static void main(String[] args) {
        StreamsBuilder builder = new StreamsBuilder();
        ShoalTopology.builder()
                .inputTopic(args[3])
                .changesTopic(args[4])
                .alertsTopic(args[5])
                .membershipsTopic(args[6])
                .build()
                .addTo(builder);
        Properties properties = ShoalTopology.streamsProperties();
        properties.putAll(Map.of("bootstrap.servers", args[0], "application.id", args[1], "state.dir", args[2]));
        properties.putAll(Map.of("commit.interval.ms", 20, "group.instance.id", "only"));
        KafkaStreams streams = new KafkaStreams(builder.build(), properties, ShoalTopology.clientSupplier());
        streams.setUncaughtExceptionHandler(failure -> {
            failure.printStackTrace();
            Runtime.getRuntime().halt(1);
            return StreamThreadExceptionResponse.SHUTDOWN_CLIENT;
        });
        streams.start();
    }
}
