package io.shoal.streams.internal.service;

import org.apache.kafka.common.utils.internals.AppInfoParser;
import org.testcontainers.junit.jupiter.Container;
import org.testcontainers.junit.jupiter.Testcontainers;
import org.testcontainers.kafka.KafkaContainer;

/** The scenarios on Apache Kafka's own image, of the version that Shoal is built with. Skipped without Docker. */
@Testcontainers(disabledWithoutDocker = true)
class OfficialImageEndToEndIT extends EndToEndScenarios {
    @Container
    private static final KafkaContainer KAFKA = new KafkaContainer("apache/kafka:" + AppInfoParser.getVersion());

    @Override
    protected String bootstrapServers() {
        return KAFKA.getBootstrapServers();
    }
}
