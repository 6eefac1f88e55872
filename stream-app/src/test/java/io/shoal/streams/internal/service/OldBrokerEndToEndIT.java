package io.shoal.streams.internal.service;

import io.shoal.streams.internal.service.broker.BrokerCluster;
import io.shoal.streams.internal.service.broker.KafkaRelease;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;

@Tag("long")
class OldBrokerEndToEndIT extends EndToEndScenarios {
    private static final String VERSION = "3.9.1";

    private static BrokerCluster cluster;

    @BeforeAll
    static void startBroker(@TempDir Path folder) throws Exception {
        String classPath = KafkaRelease.classPath("kafka_2.13", VERSION, folder);
        cluster = new BrokerCluster(classPath, folder, 1, Map.of("group.initial.rebalance.delay.ms", "0"));
    }

    @AfterAll
    static void stopBroker() {
        cluster.close();
    }

    @Override
    protected String bootstrapServers() {
        return cluster.bootstrapServers();
    }
}
