package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.ShoalException;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.MemoryLimits;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** After each refusal, a proper start carries on as if nothing had happened. */
class RefusalIT {
    private final Churn churn = new Churn(2, "g");
    private Rig rig;

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
    }

    @AfterEach
    void closeRig() {
        rig.close();
    }

    @Test
    void flagsThatContradictTheStateAreRefusedAndOthersMayChange() {
        rig.graph = GraphSettings.builder().directed(true).build();
        ProcessorService idle = rig.start("one");
        assertRefused("another instance is using");
        rig.stop(idle);
        rig.graph = GraphSettings.builder().window(Duration.ofDays(30)).build();
        rig.memberships = false;
        processSome();

        rig.graph = GraphSettings.builder().directed(true).build();
        rig.partitions = 5;
        rig.memberships = true;
        assertRefused("without --directed and with --window 30d and with --no-memberships and with --partitions 3");

        rig.graph = GraphSettings.builder()
                .window(Duration.ofDays(30))
                .minSize(9)
                .stability(0)
                .build();
        rig.partitions = 3;
        rig.memberships = false;
        processSome();
    }

    @Test
    void stateFromANewerReleaseIsRefused() throws Exception {
        processSome();
        var manifest = rig.read(rig.application.manifestTopic()).get(0);
        rig.sendRaw(new ProducerRecord<>(manifest.topic(), manifest.key(), "format=3\n".getBytes(UTF_8)));
        assertRefused("newer release");
        rig.sendRaw(new ProducerRecord<>(manifest.topic(), manifest.key(), manifest.value()));

        var log = rig.read(rig.application.changelogTopic());
        var last = log.stream()
                .filter(record -> record.value() != null)
                .reduce((first, second) -> second)
                .orElseThrow();
        byte[] newer = last.value().clone();
        newer[0]++;
        rig.sendRaw(new ProducerRecord<>(last.topic(), last.partition(), last.key(), newer));
        assertStops(rig.start("one"), "newer release");
        assertThat(rig.read(last.topic())).hasSize(log.size() + 1);

        rig.sendRaw(new ProducerRecord<>(last.topic(), last.partition(), last.key(), last.value()));
        processSome();
    }

    @Test
    void stateWhoseOffsetsHaveExpiredIsRefused() {
        processSome();
        try (Admin admin = rig.cluster.connect()) {
            await().atMost(Rig.WAIT_TIMEOUT)
                    .ignoreExceptions()
                    .untilAsserted(() -> Cluster.await(admin.deleteConsumerGroups(List.of(rig.application.id()))
                            .all()));
        }
        assertRefused("no longer has its offsets");
    }

    @Test
    void settingsThatWouldLoseOrDoubleEdgesAreRefused() {
        Map.of("enable.transactional.statestores", "true", "auto.offset.reset", "latest", "state.dir", "elsewhere")
                .forEach((name, value) -> {
                    rig.properties.put(name, value);
                    assertRefused(name);
                    rig.properties.clear();
                });
        try (Admin admin = rig.cluster.connect()) {
            var changelog = new ConfigResource(ConfigResource.Type.TOPIC, rig.application.changelogTopic());
            var expiry = new AlterConfigOp(new ConfigEntry("cleanup.policy", "delete"), AlterConfigOp.OpType.SET);
            Cluster.await(admin.incrementalAlterConfigs(Map.of(changelog, List.of(expiry)))
                    .all());
            rig.until(() ->
                    TestTopics.config(admin, changelog.name(), "cleanup.policy").equals("delete"));
        }
        assertRefused("give that topic cleanup.policy=compact");
    }

    @Test
    void atTheEdgeLimitProcessingStopsAndNothingIsLost() {
        rig.limits = new MemoryLimits(500, 1);
        rig.send(churn.next(300));
        ProcessorService service = rig.start("one");
        rig.awaitAndCheck();
        rig.send(churn.next(3000));
        assertStops(service, "--max-edges is 500");
        rig.applied();
        assertThat(rig.oracle("g").summary().edges()).isLessThanOrEqualTo(500);

        rig.limits = MemoryLimits.ofHeap();
        processSome();
    }

    private void processSome() {
        rig.send(churn.next(500));
        ProcessorService service = rig.start("one");
        rig.awaitAndCheck();
        rig.stop(service);
    }

    private void assertRefused(String reason) {
        assertThatThrownBy(() -> rig.start("one"))
                .isInstanceOf(ShoalException.class)
                .hasMessageContaining(reason);
    }

    private void assertStops(ProcessorService service, String reason) {
        await().atMost(Rig.WAIT_TIMEOUT).untilAsserted(() -> assertThatThrownBy(service::throwIfFailed));
        assertThatThrownBy(service::throwIfFailed).hasMessageContaining(reason);
        rig.stop(service);
    }
}
