package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.broker.BrokerCluster;
import io.shoal.streams.internal.service.broker.ChildJvm;
import io.shoal.streams.internal.service.broker.KafkaRelease;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Shoal inside an application that brings another release of Kafka Streams. */
@Tag("long")
class OldStreamsIT {
    private final Churn churn = new Churn(14, "a", "b", "c");

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"3.6.2", "3.9.1", "4.1.1"})
    void noEventIsLostOrDoubledByKills(String version) throws Exception {
        String classPath = classPath(version);
        try (Rig rig = rig()) {
            for (int kill = 0; kill < 3; kill++) {
                try (ChildJvm application = start(rig, classPath)) {
                    long goal = rig.sent() + 1500;
                    rig.until(() -> {
                        application.assertAlive();
                        rig.send(churn.next(20));
                        return rig.applied() >= goal;
                    });
                    rig.send(churn.next(500));
                    Utils.sleep(15L * kill);
                }
            }
            try (ChildJvm application = start(rig, classPath)) {
                rig.awaitAndCheck();
                application.assertAlive();
            }
        }
    }

    @Test
    void anOlderReleaseIsRefused() throws Exception {
        try (Rig rig = rig();
                ChildJvm application = start(rig, classPath("3.4.1"))) {
            assertThat(application.awaitExit()).isEqualTo(1);
            assertThat(application.log())
                    .contains("ShoalException: Shoal needs Kafka Streams 3.6 or later, but the class path has 3.4.1");
        }
    }

    private Rig rig() {
        Rig rig = new Rig(TestBroker.bootstrapServers(), folder);
        TopicCreator.createMissing(rig.cluster, rig.topics, rig.topics.outputs(), TopicLayout.DEFAULTS);
        return rig;
    }

    private ChildJvm start(Rig rig, String classPath) throws IOException {
        TopicNames topics = rig.topics;
        return ChildJvm.start(
                classPath,
                folder,
                Embedder.class.getName(),
                rig.cluster.servers(),
                rig.application.id(),
                rig.folder("state").toString(),
                topics.input(),
                topics.changes(),
                topics.alerts(),
                topics.memberships());
    }

    /** The tests' own, with that release in place of Kafka's jars and of RocksDB. */
    private String classPath(String version) throws Exception {
        Predicate<String> isKafkas =
                jar -> Path.of(jar).getFileName().toString().matches("(kafka|rocksdbjni).*\\.jar");
        return Stream.concat(
                        Stream.of(BrokerCluster.BUILT_IN.split(File.pathSeparator))
                                .filter(isKafkas.negate()),
                        Stream.of(KafkaRelease.classPath("kafka-streams", version, folder)
                                .split(File.pathSeparator)))
                .collect(Collectors.joining(File.pathSeparator));
    }
}
