package io.shoal.streams.internal.topology.clients;

import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.apache.kafka.common.TopicPartition;

/**
 * The partitions that the group has given to this instance's threads. Kafka Streams tells that only once their tasks
 * are restored, or by an address that two instances may share.
 */
final class Assignments {
    private final Map<Thread, Set<TopicPartition>> byThread = new ConcurrentHashMap<>();

    /** Called by a stream thread after each poll. */
    void update(Set<TopicPartition> partitions) {
        if (byThread.put(Thread.currentThread(), partitions) == null) {
            byThread.keySet().removeIf(thread -> !thread.isAlive());
        }
    }

    boolean contains(TopicPartition partition) {
        return byThread.entrySet().stream()
                .anyMatch(entry -> entry.getKey().isAlive() && entry.getValue().contains(partition));
    }
}
