package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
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
            StreamsBuilder builder = new StreamsBuilder();
            builder.stream(rig.topics.input(), Consumed.with(Serdes.String(), Serdes.String()))
                    .process(AbortsOnce::new)
                    .to(rig.topics.alerts(), Produced.with(Serdes.String(), Serdes.String()));

            try (ProcessorService service = ProcessorService.start(
                    rig.deployment("one"), builder.build(), ProcessorMetrics.NONE, () -> false)) {
                rig.until(() -> {
                    service.throwIfFailed();
                    return TestTopics.read(rig.cluster, rig.topics.alerts()).contains("key second");
                });
            }

            assertThat(aborted).isTrue();
            assertThat(TestTopics.read(rig.cluster, rig.topics.alerts())).containsExactly("key first", "key second");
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
