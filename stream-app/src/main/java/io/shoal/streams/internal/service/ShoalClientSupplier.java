package io.shoal.streams.internal.service;

import io.shoal.streams.internal.topology.StreamsDefaults;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.streams.KafkaClientSupplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Kafka's own clients, except that a transaction which has timed out gets twice as long the next time.
 *
 * <p>A short timeout makes for a quick takeover. But one event can move millions of vertices, and their records belong
 * in one transaction; with a fixed timeout that is too short for it, Kafka Streams would try again for ever.
 *
 * <p>A producer also begins no transaction after it has aborted one. A thread's tasks share theirs, and when one task is
 * found corrupted during a rebalance, Kafka Streams aborts it and lets the others go on to commit offsets whose output is
 * gone. Told that it is fenced, it takes them all back to their last commit.
 */
final class ShoalClientSupplier implements KafkaClientSupplier {
    private static final Logger LOG = LoggerFactory.getLogger(ShoalClientSupplier.class);

    private final AtomicInteger neededMillis = new AtomicInteger();

    @Override
    public Producer<byte[], byte[]> getProducer(Map<String, Object> config) {
        int configured = Integer.parseInt(String.valueOf(config.get(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG)));
        int timeout = Math.max(configured, neededMillis.get());
        Map<String, Object> withTimeout = new HashMap<>(config);
        withTimeout.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, timeout);
        return new TimedProducer(withTimeout, timeout);
    }

    @Override
    public Admin getAdmin(Map<String, Object> config) {
        return Admin.create(config);
    }

    @Override
    public Consumer<byte[], byte[]> getConsumer(Map<String, Object> config) {
        return new KafkaConsumer<>(config, new ByteArrayDeserializer(), new ByteArrayDeserializer());
    }

    @Override
    public Consumer<byte[], byte[]> getRestoreConsumer(Map<String, Object> config) {
        return getConsumer(config);
    }

    @Override
    public Consumer<byte[], byte[]> getGlobalConsumer(Map<String, Object> config) {
        return getConsumer(config);
    }

    private final class TimedProducer extends KafkaProducer<byte[], byte[]> {
        private final int timeoutMillis;
        private boolean open;
        private boolean aborted;
        private long openedNanos;

        TimedProducer(Map<String, Object> config, int timeoutMillis) {
            super(config, new ByteArraySerializer(), new ByteArraySerializer());
            this.timeoutMillis = timeoutMillis;
        }

        @Override
        public void beginTransaction() {
            if (aborted) {
                throw new ProducerFencedException("this producer has aborted a transaction");
            }
            super.beginTransaction();
            open = true;
            openedNanos = System.nanoTime();
        }

        @Override
        public void commitTransaction() {
            super.commitTransaction();
            open = false;
        }

        @Override
        public void abortTransaction() {
            aborted = true;
            failed();
            super.abortTransaction();
        }

        @Override
        public void close(Duration timeout) {
            failed();
            super.close(timeout);
        }

        private void failed() {
            long millis = TimeUnit.NANOSECONDS.toMillis(System.nanoTime() - openedNanos);
            if (open && millis > timeoutMillis) {
                int needed = neededMillis.accumulateAndGet(
                        (int) Math.min(StreamsDefaults.MAX_TRANSACTION_MILLIS, 2L * timeoutMillis), Math::max);
                LOG.warn(
                        "A transaction failed after {} ms, and transaction.timeout.ms was {}. Its work will be done"
                                + " again, with {} ms.",
                        millis,
                        timeoutMillis,
                        Math.max(needed, timeoutMillis));
            }
            open = false;
        }
    }
}
