package io.shoal.streams.internal.service;

import io.shoal.streams.internal.api.http.StatusSource;
import io.shoal.streams.internal.metrics.Impairments;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.streams.KafkaStreams;
import org.apache.kafka.streams.StreamsMetadata;
import org.apache.kafka.streams.errors.StreamsNotStartedException;
import org.apache.kafka.streams.state.HostInfo;

/** The status of a running application, from Kafka. */
final class KafkaStatus implements StatusSource, AutoCloseable {
    private final KafkaStreams streams;
    private final Admin admin;
    private final BacklogMeter backlog;
    private final DeadLetterCounter deadLetters;

    KafkaStatus(Deployment deployment, KafkaStreams streams, Impairments impairments) {
        this.streams = streams;
        admin = deployment.cluster().impatientAdmin();
        backlog = new BacklogMeter(deployment, admin);
        deadLetters = new DeadLetterCounter(
                deployment.cluster(), admin, deployment.settings().topics().deadLetters(), impairments);
    }

    @Override
    public Set<HostInfo> instances() {
        try {
            return streams.metadataForAllStreamsClients().stream()
                    .map(StreamsMetadata::hostInfo)
                    .collect(Collectors.toSet());
        } catch (IllegalStateException | StreamsNotStartedException notRunning) {
            return Set.of();
        }
    }

    @Override
    public Optional<Backlog> backlog() {
        return backlog.measure();
    }

    @Override
    public Optional<DeadLetterCount> deadLetters() {
        return deadLetters.count();
    }

    /** Call once the threads that look things up have been interrupted, or it waits for them. */
    @Override
    public void close() {
        admin.close(Duration.ZERO);
        backlog.close();
        deadLetters.close();
    }
}
