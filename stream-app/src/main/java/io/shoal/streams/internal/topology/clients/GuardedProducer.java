package io.shoal.streams.internal.topology.clients;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.common.errors.ProducerFencedException;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A producer that follows the {@link TransactionTimeout}, tells a {@link CommitListener} what it has committed, and
 * begins no transaction after it has aborted one.
 *
 * <p>A thread's tasks share their transaction. When one task is found corrupted during a rebalance, Kafka Streams
 * aborts it and lets the others go on to commit offsets whose output is gone. Told that it is fenced, it takes them all
 * back to their last commit.
 *
 * <p>A producer's timeout is fixed, so to lower it the one behind the proxy is replaced between two transactions. A
 * proxy also fits the interface of whichever Kafka release an application brings.
 */
final class GuardedProducer implements InvocationHandler {
    private static final Logger LOG = LoggerFactory.getLogger(GuardedProducer.class);

    private final Map<String, Object> config;
    private final TransactionTimeout timeout;
    private final @Nullable CommitListener listener;
    private final List<byte[]> uncommitted = new ArrayList<>();
    private final int configuredMillis;
    private volatile Producer<byte[], byte[]> producer;
    private int timeoutMillis;
    private boolean open;
    private boolean aborted;
    private long begun;

    private GuardedProducer(Map<String, Object> config, TransactionTimeout timeout, @Nullable CommitListener listener) {
        this.config = new HashMap<>(config);
        this.timeout = timeout;
        this.listener = listener;
        String name = ProducerConfig.TRANSACTION_TIMEOUT_CONFIG;
        Object configured = config.getOrDefault(
                name, ProducerConfig.configDef().defaultValues().get(name));
        configuredMillis = (int) ConfigDef.parseType(name, configured, ConfigDef.Type.INT);
        producer = newProducer();
    }

    @SuppressWarnings("unchecked") // A class literal has no type arguments.
    static Producer<byte[], byte[]> create(
            Map<String, Object> config, TransactionTimeout timeout, @Nullable CommitListener listener) {
        return (Producer<byte[], byte[]>) Proxy.newProxyInstance(
                Producer.class.getClassLoader(),
                new Class<?>[] {Producer.class},
                new GuardedProducer(config, timeout, listener));
    }

    @Override
    public @Nullable Object invoke(Object proxy, Method method, Object @Nullable [] arguments) throws Throwable {
        switch (method.getName()) {
            case "beginTransaction" -> begin();
            case "commitTransaction" -> commit();
            case "abortTransaction" -> abort();
            case "send" -> {
                noteForListener(Objects.requireNonNull(arguments)[0]);
                return passOn(method, arguments);
            }
            case "close" -> {
                failIfOpen();
                return passOn(method, arguments);
            }
            default -> {
                return passOn(method, arguments);
            }
        }
        return null;
    }

    private void begin() {
        if (aborted) {
            throw new ProducerFencedException("this producer has aborted a transaction");
        }
        if (timeout.millis(configuredMillis) < timeoutMillis) {
            producer.close();
            producer = newProducer();
            producer.initTransactions();
            LOG.info("The transaction timeout is back at {} ms.", timeoutMillis);
        }
        producer.beginTransaction();
        open = true;
        begun = timeout.now();
    }

    private void commit() {
        producer.commitTransaction();
        open = false;
        timeout.committed(begun, configuredMillis);
        if (listener != null) {
            uncommitted.forEach(listener.action());
            uncommitted.clear();
        }
    }

    private void noteForListener(Object sent) {
        if (listener != null
                && sent instanceof ProducerRecord<?, ?> record
                && record.topic().equals(listener.topic())
                && record.value() instanceof byte[] value) {
            uncommitted.add(value);
        }
    }

    private void abort() {
        aborted = true;
        uncommitted.clear();
        failIfOpen();
        producer.abortTransaction();
    }

    private void failIfOpen() {
        if (open) {
            timeout.failed(begun, timeoutMillis);
        }
        open = false;
    }

    private Producer<byte[], byte[]> newProducer() {
        timeoutMillis = timeout.millis(configuredMillis);
        config.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, timeoutMillis);
        return new KafkaProducer<>(config, new ByteArraySerializer(), new ByteArraySerializer());
    }

    private @Nullable Object passOn(Method method, Object @Nullable [] arguments) throws Throwable {
        try {
            return method.invoke(producer, arguments);
        } catch (InvocationTargetException e) {
            throw Objects.requireNonNullElse(e.getCause(), e);
        }
    }
}
