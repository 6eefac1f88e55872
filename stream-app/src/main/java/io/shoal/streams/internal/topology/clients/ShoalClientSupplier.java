package io.shoal.streams.internal.topology.clients;

import io.shoal.streams.internal.metrics.ProcessorMetrics;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The clients of one Kafka Streams instance: Kafka's own, but for {@link GuardedProducer} and {@link GuardedConsumer}.
 */
public final class ShoalClientSupplier implements KafkaClientSupplier {
    private final TransactionTimeout timeout = new TransactionTimeout(System::currentTimeMillis);

    /** The one that Kafka Streams makes as it is built, and keeps until it closes. */
    private final AtomicReference<@Nullable Admin> admin = new AtomicReference<>();

    private final ProcessorMetrics metrics;
    private final Set<TopicPartition> withOffsets;
    private final @Nullable CommitListener listener;
    private final Assignments assignments = new Assignments();

    /** {@code withOffsets} are the partitions for which the group is known to have an offset of its own. */
    public ShoalClientSupplier(
            ProcessorMetrics metrics, Set<TopicPartition> withOffsets, @Nullable CommitListener listener) {
        this.metrics = metrics;
        this.withOffsets = withOffsets;
        this.listener = listener;
    }

    /** Whether the group has given this partition to the instance. */
    public boolean isAssigned(TopicPartition partition) {
        return assignments.contains(partition);
    }

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        return GuardedProducer.create(config, timeout, listener);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        Admin created = Admin.create(config);
        admin.set(created);
        return created;
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new GuardedConsumer(
                config, metrics, withOffsets, assignments, () -> Objects.requireNonNull(admin.get()));
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getRestoreConsumer(config);
    }
}
