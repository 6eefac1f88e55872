package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.Intake;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * A graph's events are dealt out over the partitions. They lie further apart than partitions may differ by, so the
 * merge must restore their order exactly, and the oracle holds every batch against it.
 */
class AlignmentIT {
    private static final long START = 1_600_000_000_000L;
    private static final long GAP_MILLIS = 5000;

    private final Churn churn = new Churn(5, "a", "b");
    private final Random random = new Random(5);
    private final EdgeEncoder encoder = new EdgeEncoder(FieldNames.of(RecordSettings.defaults()));
    private final LogCapture log = new LogCapture();
    private long time = START;
    private Rig rig;

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.graph = GraphSettings.builder().window(Duration.ofHours(2)).build();
    }

    @AfterEach
    void closeRig() {
        rig.close();
        log.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void aBacklogAppliesInTheOrderOfItsTimesAfterEachOutage(int shards) throws Exception {
        rig.shards = shards;
        rig.sendRaw(dealt(20_000, 3));
        ProcessorService first = rig.start("one");
        rig.awaitAndCheck();
        rig.stop(first);

        // One partition stays idle now, and the others end in a transaction's marker.
        try (var producer = new KafkaProducer<>(
                Map.<String, Object>of(
                        "bootstrap.servers", rig.cluster.servers(), "transactional.id", rig.topics.input()),
                new ByteArraySerializer(),
                new ByteArraySerializer())) {
            producer.initTransactions();
            producer.beginTransaction();
            dealt(20_000, 2).forEach(producer::send);
            producer.commitTransaction();
        }
        rig.start("one");
        rig.start("two");
        rig.awaitAndCheck();
        assertThat(log.text()).doesNotContain("outside the window", "unaligned", "go on without it");
    }

    @Test
    @Tag("long")
    void killsInTheMiddleOfAMergeLoseNothingAndKeepTheOrder() throws Exception {
        rig.sendRaw(dealt(400_000, 3));
        for (int kill = 0; kill < 3; kill++) {
            long goal = rig.applied() + 20_000;
            try (RunProcess run = new RunProcess(rig, "one", "--window 2h -X session.timeout.ms=6000")) {
                rig.until(() -> {
                    run.assertAlive();
                    return rig.applied() >= goal;
                });
            }
        }
        assertThat(rig.applied()).isLessThan(rig.sent());
        rig.start("two");
        rig.awaitAndCheck();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    @Tag("long")
    void aPartitionThatIsFarAheadStaysInKafka(int shards) throws Exception {
        rig.shards = shards;
        int eventsEach = 60_000;
        String padding = "x".repeat(500);
        for (int partition = 0; partition < 3; partition++) {
            List<ProducerRecord<byte[], byte[]>> records = new ArrayList<>();
            for (int count = 0; count < eventsEach; count++) {
                records.add(record(
                        partition,
                        new GraphEvent("a", EdgeEvent.add(padding + random.nextInt(9), padding + random.nextInt(9)))));
            }
            rig.sendRaw(records);
        }
        AtomicLong held = new AtomicLong();
        AtomicLong peak = new AtomicLong();
        ProcessorMetrics metrics = new ProcessorMetrics() {
            @Override
            public void heldInputChanged(long bytes) {
                peak.accumulateAndGet(held.addAndGet(bytes), Math::max);
            }
        };
        rig.properties.put(Intake.MAX_HELD_BYTES_CONFIG, 48 << 20);
        rig.start("one", new LocalGraphs(), metrics);
        rig.start("two", new LocalGraphs(), metrics);
        rig.awaitAndCheck();

        assertThat(peak.get()).as("of the 120 MB that are ahead").isBetween(1L, 48L << 20);
        assertThat(log.text()).doesNotContain("unaligned", "go on without it");
    }

    private List<ProducerRecord<byte[], byte[]>> dealt(int count, int partitions) {
        return churn.next(count).stream()
                .map(event -> record(random.nextInt(partitions), event))
                .toList();
    }

    private ProducerRecord<byte[], byte[]> record(int partition, GraphEvent untimed) {
        time += GAP_MILLIS;
        GraphEvent event = new GraphEvent(untimed.graph(), untimed.event().at(time));
        rig.expect(event);
        return new ProducerRecord<>(rig.topics.input(), partition, null, encoder.encode(event, true));
    }
}
