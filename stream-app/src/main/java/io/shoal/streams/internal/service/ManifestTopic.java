package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicReader;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.InterruptException;
import org.jspecify.annotations.Nullable;

/** The topic that holds an application's {@link Manifest}, as its last record. */
record ManifestTopic(Cluster cluster, String name) {
    private static final byte[] KEY = "manifest".getBytes(UTF_8);

    /** Empty if the topic is missing too. */
    Optional<byte[]> read() {
        AtomicReference<byte @Nullable []> last = new AtomicReference<>();
        try (TopicReader reader = new TopicReader(cluster, List.of(name), true)) {
            reader.readToEnd(record -> last.set(record.value()));
        }
        return Optional.ofNullable(last.get());
    }

    void write(Manifest manifest) {
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            producer.send(new ProducerRecord<>(name, KEY, manifest.encode())).get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw cluster.explain(e);
        }
    }
}
