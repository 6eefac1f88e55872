package io.shoal.streams.internal.metrics;

import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.kafka.KafkaStreamsMetrics;
import java.time.Duration;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import org.apache.kafka.streams.KafkaStreams;

/** Kafka Streams' own metrics. */
final class StreamsGauges implements AutoCloseable {
    /** How soon the metrics of a new task appear. */
    private static final Duration DISCOVERY = Duration.ofSeconds(10);

    private final KafkaStreamsMetrics binder;

    private final ScheduledExecutorService scheduler = Executors.newSingleThreadScheduledExecutor(task -> {
        Thread thread = new Thread(task, "shoal-metrics");
        thread.setDaemon(true);
        return thread;
    });

    StreamsGauges(MeterRegistry registry, KafkaStreams streams) {

        binder = new KafkaStreamsMetrics(streams, Tags.empty(), scheduler, DISCOVERY);
        binder.bindTo(registry);
    }

    @Override
    public void close() {
        scheduler.shutdownNow();
        binder.close();
    }
}
