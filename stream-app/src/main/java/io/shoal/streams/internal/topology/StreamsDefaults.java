package io.shoal.streams.internal.topology;

import static org.apache.kafka.streams.StreamsConfig.restoreConsumerPrefix;

import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.clients.consumer.ConsumerConfig;
import org.apache.kafka.clients.producer.ProducerConfig;
import org.apache.kafka.common.config.ConfigDef;
import org.apache.kafka.streams.StreamsConfig;

/** The Kafka Streams properties that suit the topology wherever it runs. */
public final class StreamsDefaults {
    /** What brokers allow unless they are told otherwise. */
    public static final int MAX_TRANSACTION_MILLIS = 900_000;

    private StreamsDefaults() {}

    /** A numeric property, given as a number or as text. */
    public static long number(Map<?, ?> properties, String name, long otherwise) {
        Object given = properties.get(name);
        return given == null ? otherwise : (long) ConfigDef.parseType(name, given, ConfigDef.Type.LONG);
    }

    /** Client properties mostly have no prefix, so that any of the user's win. */
    public static Map<String, Object> properties() {
        Map<String, Object> defaults = new HashMap<>();
        defaults.put(StreamsConfig.PROCESSING_GUARANTEE_CONFIG, StreamsConfig.EXACTLY_ONCE_V2);
        defaults.put(StreamsConfig.COMMIT_INTERVAL_MS_CONFIG, 100);
        // A commit that falls due waits for the poll under way, and an event passes two commits.
        defaults.put(StreamsConfig.POLL_MS_CONFIG, 20);
        defaults.put(ConsumerConfig.FETCH_MAX_WAIT_MS_CONFIG, 100);
        defaults.put(ConsumerConfig.MAX_POLL_RECORDS_CONFIG, 5000);
        defaults.put(StreamsConfig.BUFFERED_RECORDS_PER_PARTITION_CONFIG, 10_000);
        // A task may work through a whole fetch between two commits, and a chunk is far more work than an edge.
        defaults.put(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG, 256 << 10);
        defaults.put(restoreConsumerPrefix(ConsumerConfig.MAX_PARTITION_FETCH_BYTES_CONFIG), 2 << 20);
        // Rebuilding a graph and the longest transaction both hold up the polling thread.
        defaults.put(ConsumerConfig.MAX_POLL_INTERVAL_MS_CONFIG, 2 * MAX_TRANSACTION_MILLIS);
        // A changelog record has up to 256 kB. At Kafka's 10,000, an empty store would count as caught up and get the
        // task.
        defaults.put(StreamsConfig.ACCEPTABLE_RECOVERY_LAG_CONFIG, 100);
        defaults.put(StreamsConfig.PROBING_REBALANCE_INTERVAL_MS_CONFIG, 60_000);
        defaults.put(ProducerConfig.COMPRESSION_TYPE_CONFIG, "lz4");
        defaults.put(ProducerConfig.BATCH_SIZE_CONFIG, 64 << 10);
        // Unless it is fenced, a dead instance's open transaction holds up its successor for this long and up to 10 s
        // more.
        defaults.put(ProducerConfig.TRANSACTION_TIMEOUT_CONFIG, 20_000);
        defaults.put(ConsumerConfig.SESSION_TIMEOUT_MS_CONFIG, 10_000);
        defaults.put(ConsumerConfig.HEARTBEAT_INTERVAL_MS_CONFIG, 1000);
        return defaults;
    }
}
