package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.kstream.Produced;
import org.apache.kafka.streams.processor.api.ContextualProcessor;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.processor.internals.RecordCollector;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShoalClientSupplierIT {
    private final AtomicBoolean aborted = new AtomicBoolean();

    @Test
    void aTaskDoesNotGoOnAfterItsOutputWasAbortedBehindItsBack(@TempDir Path folder) throws Exception {
        try (Rig rig = new Rig(TestBroker.bootstrapServers(), folder)) {
            for (String value : List.of("first", "second")) {
                rig.sendRaw(new ProducerRecord<>(rig.topics.input(), "key".getBytes(UTF_8), value.getBytes(UTF_8)));
            }

            copyToAlertsUntil(
                    rig, () -> TestTopics.read(rig.cluster, rig.topics.alerts()).contains("key second"));

            assertThat(aborted).isTrue();
            assertThat(TestTopics.read(rig.cluster, rig.topics.alerts())).containsExactly("key first", "key second");
        }
    }

    @Test
    void anAlertIsLoggedOnceItIsCommittedAndOnOneLine(@TempDir Path folder) throws Exception {
        Change alert = new Change.Alert("fan", 2, "It fans.", OptionalLong.empty(), List.of("a\nb"));
        try (Rig rig = new Rig(TestBroker.bootstrapServers(), folder);
                LogCapture log = new LogCapture()) {
            for (long seq : List.of(1, 2)) {
                byte[] value = new ChangeEncoder().encode("g", seq, 0, alert);
                rig.sendRaw(new ProducerRecord<>(rig.topics.input(), "key".getBytes(UTF_8), value));
            }

            copyToAlertsUntil(rig, () -> log.text().contains("Incident 2"));

            assertThat(aborted).isTrue();
            assertThat(log.lines())
                    .filteredOn(line -> line.startsWith("Incident 1"))
                    .containsExactly("Incident 1 in g: fan, score 2.0. It fans. 1 member: 'a\\nb'");
        }
    }

    private void copyToAlertsUntil(Rig rig, BooleanSupplier done) {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream(rig.topics.input(), Consumed.with(Serdes.String(), Serdes.String()))
                .process(AbortsOnce::new)
                .to(rig.topics.alerts(), Produced.with(Serdes.String(), Serdes.String()));
        try (ProcessorService service =
                ProcessorService.start(rig.deployment("one"), builder.build(), ProcessorMetrics.NONE, () -> false)) {
            rig.until(() -> {
                service.throwIfFailed();
                return done.getAsBoolean();
            });
        }
    }

    /** Does to the thread's transaction what Kafka Streams does when it finds another task corrupted in a rebalance. */
    private final class AbortsOnce extends ContextualProcessor<String, String, String, String> {
        @Override
        public void process(Record<String, String> record) {
            context().forward(record);
            if (!aborted.getAndSet(true)) {
                ((RecordCollector.Supplier) context()).recordCollector().closeDirty();
            }
        }
    }
}
