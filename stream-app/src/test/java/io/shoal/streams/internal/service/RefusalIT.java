package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.MemoryLimits;
import io.shoal.streams.internal.topology.ReadPosition;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.producer.ProducerRecord;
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
        rig.assertRefused("another instance is using");
        rig.stop(idle);
        rig.graph = GraphSettings.builder().window(Duration.ofDays(30)).build();
        rig.memberships = false;
        processSome();

        rig.graph = GraphSettings.builder().directed(true).build();
        rig.partitions = 5;
        rig.memberships = true;
        rig.assertRefused("without --directed and with --window 30d and with --no-memberships and with --partitions 3");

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
        rig.sendRaw(new ProducerRecord<>(manifest.topic(), manifest.key(), "format=99\n".getBytes(UTF_8)));
        rig.assertRefused("newer release");
        rig.sendRaw(new ProducerRecord<>(manifest.topic(), manifest.key(), manifest.value()));

        var log = rig.read(rig.application.changelogTopic());
        var last = log.stream()
                .filter(record -> record.value() != null && !ReadPosition.isKey(record.key()))
                .reduce((first, second) -> second)
                .orElseThrow();
        byte[] newer = last.value().clone();
        newer[0]++;
        rig.sendRaw(new ProducerRecord<>(last.topic(), last.partition(), last.key(), newer));
        rig.assertStops(rig.start("one"), "newer release");
        assertThat(rig.read(last.topic())).hasSize(log.size() + 1);

        rig.sendRaw(new ProducerRecord<>(last.topic(), last.partition(), last.key(), last.value()));
        processSome();
    }

    @Test
    void anOutputOfEventsThatIsCompactedIsRefused() {
        processSome();
        try (Operator operator = new Operator(rig)) {
            for (String topic : List.of(rig.topics.changes(), rig.topics.alerts(), rig.topics.deadLetters())) {
                operator.configure(topic, "cleanup.policy", "compact,delete");
                rig.assertRefused("is compacted", "--topic " + topic + " --add-config cleanup.policy=delete");
                operator.configure(topic, "cleanup.policy", "delete");
            }
            operator.configure(rig.topics.memberships(), "cleanup.policy", "delete");
        }
        try (LogCapture log = new LogCapture()) {
            processSome();
            processSome();
            assertThat(log.lines())
                    .filteredOn(line -> line.endsWith(
                            "--topic " + rig.topics.memberships() + " --add-config cleanup.policy=compact"))
                    .hasSize(2);
        }
    }

    @Test
    void settingsThatWouldLoseOrDoubleEdgesAreRefused() {
        Map.of("enable.transactional.statestores", "true", "auto.offset.reset", "latest", "state.dir", "elsewhere")
                .forEach((name, value) -> {
                    rig.properties.put(name, value);
                    rig.assertRefused(name);
                    rig.properties.clear();
                });
        try (Operator operator = new Operator(rig)) {
            operator.configure(rig.application.changelogTopic(), "cleanup.policy", "delete");
        }
        rig.assertRefused(rig.application.changelogTopic() + " --add-config cleanup.policy=compact");
    }

    @Test
    void atTheEdgeLimitProcessingStopsAndNothingIsLost() {
        rig.limits = new MemoryLimits(500, 1);
        rig.send(churn.next(300));
        ProcessorService service = rig.start("one");
        rig.awaitAndCheck();
        rig.send(churn.next(3000));
        rig.assertStops(service, "--max-edges is 500");
        rig.applied();
        assertThat(rig.oracle("g").summary().edges()).isLessThanOrEqualTo(500);

        rig.limits = MemoryLimits.ofHeap();
        processSome();
    }

    private void processSome() {
        rig.process(churn.next(500));
    }
}
