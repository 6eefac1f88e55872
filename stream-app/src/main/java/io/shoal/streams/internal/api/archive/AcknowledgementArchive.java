package io.shoal.streams.internal.api.archive;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.nio.ByteBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.errors.AuthorizationException;

/**
 * The latest acknowledgement of each incident. Any instance writes them to a compacted topic of one partition, so all
 * agree on which is the latest.
 */
public final class AcknowledgementArchive extends Archive {
    private static final Duration WRITE_TIMEOUT = Duration.ofSeconds(8);

    private final Cluster cluster;
    private final String topic;
    private final AlertArchive alerts;

    AcknowledgementArchive(Environment environment, String topic, AlertArchive alerts) {
        super(
                environment,
                new IndexSource(Impairments.Part.ACKNOWLEDGEMENTS, "Acknowledgements", topic, null),
                AcknowledgementArchive::index);
        cluster = environment.cluster();
        this.topic = topic;
        this.alerts = alerts;
    }

    public Optional<Acknowledgement> of(String graph, long incident) {
        return index.get(all(graph).number(incident)).flatMap(this::ifCurrent);
    }

    /** By falling incident. */
    public Slice<Acknowledgement> list(String graph, Slice.Request page) {
        List<Acknowledgement> found = new ArrayList<>();
        index.scan(all(graph), page.before(), (incident, entry) -> {
            ifCurrent(entry.content()).ifPresent(found::add);
            return found.size() < page.reach();
        });
        return page.cut(found);
    }

    /** Returns once Kafka has it. {@code seen} is the alert that it names. */
    public void acknowledge(String graph, StoredAlert seen, Acknowledgement acknowledgement)
            throws InterruptedException {
        write(new AcknowledgementRecord(
                AcknowledgementRecord.VERSION, graph, seen.incident(), seen.time(), acknowledgement));
    }

    public void withdraw(String graph, long incident) throws InterruptedException {
        write(new AcknowledgementRecord(AcknowledgementRecord.VERSION, graph, incident, 0, null));
    }

    /** People write seldom, so no producer is kept. */
    private void write(AcknowledgementRecord record) throws InterruptedException {
        // Refuses at once if the topic is missing.
        awaitFilled();
        Producer<byte[], byte[]> producer = cluster.impatientProducer();
        try {
            producer.send(new ProducerRecord<>(topic, 0, record.key(), record.encode()))
                    .get(WRITE_TIMEOUT.toNanos(), TimeUnit.NANOSECONDS);
        } catch (ExecutionException | TimeoutException e) {
            throw e.getCause() instanceof AuthorizationException
                    ? new QueryException(
                            Reason.OFF,
                            "Acknowledgements are off: this Kafka user may not write the topic " + topic + ".")
                    : new QueryException(Reason.UNAVAILABLE, "Kafka has not confirmed that it was stored; try again");
        } finally {
            producer.close(Duration.ZERO);
        }
    }

    /** An acknowledgement counts for as long as an alert of its incident is kept. */
    private Optional<Acknowledgement> ifCurrent(ByteBuffer value) {
        byte[] json = new byte[value.remaining()];
        value.get(json);
        return AcknowledgementRecord.decode(json)
                .flatMap(record -> Optional.ofNullable(record.acknowledgement())
                        .filter(acknowledgement -> alerts.alert(record.graph(), acknowledgement.seq())
                                .map(seen -> seen.time() == record.alertTime())
                                .orElseGet(() -> alerts.incident(record.graph(), record.incident()).stream()
                                        .anyMatch(later -> later.seq() > acknowledgement.seq()))));
    }

    private static void index(ConsumerRecord<byte[], byte[]> record, IndexWriter entries) {
        AcknowledgementRecord.decode(record.value())
                .ifPresent(read -> entries.put(all(read.graph()).number(read.incident()), record.value()));
    }

    private static Key all(String graph) {
        return Key.ofGraph(graph).section('n');
    }
}
