package io.shoal.streams.internal.topology;

import io.shoal.streams.ShoalException;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.streams.StreamsConfig;

/** Refuses the Kafka Streams properties under which edges would be lost or counted twice. */
public final class Guarantees {
    private Guarantees() {}

    public static void require(Map<String, Object> properties) {
        if (!StreamsConfig.EXACTLY_ONCE_V2.equals(properties.get(StreamsConfig.PROCESSING_GUARANTEE_CONFIG))) {
            throw new ShoalException(
                    "Shoal needs processing.guarantee=exactly_once_v2: without it a crash would count edges twice");
        }
        // Kafka Streams 4.4 commits these stores as it closes even if the transaction has failed, and then keeps them.
        String transactional = StreamsConfig.TRANSACTIONAL_STATE_STORES_CONFIG;
        if (Boolean.parseBoolean(String.valueOf(properties.get(transactional)).strip())) {
            throw new ShoalException("Shoal cannot run with " + transactional
                    + "=true: if the last commit before a stop failed, edges would count twice");
        }
        // Kafka Streams applies this to its repartition topics too.
        String reset = ConsumerConfig.AUTO_OFFSET_RESET_CONFIG;
        Object policy = Stream.of(StreamsConfig.mainConsumerPrefix(reset), StreamsConfig.consumerPrefix(reset), reset)
                .map(properties::get)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse("earliest");
        if (!policy.toString().strip().equals("earliest")) {
            throw new ShoalException("Shoal needs auto.offset.reset=earliest: any other would skip edges between its"
                    + " own stages. To pass over old input, first set the group's offsets with kafka-consumer-groups");
        }
    }
}
