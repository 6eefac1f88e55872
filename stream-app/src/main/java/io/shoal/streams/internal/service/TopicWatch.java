package io.shoal.streams.internal.service;

import io.shoal.streams.internal.kafka.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartitionInfo;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.TopicConfig;

/** Notices when the application's topics are no longer those of its start, or cannot be written. */
final class TopicWatch {
    private final Admin admin;
    private final Map<String, Uuid> ids;
    private final long stallNanos;
    private Set<String> suspects = Set.of();
    private long writableAt = System.nanoTime();
    private volatile boolean stalled;

    TopicWatch(Admin admin, Map<String, Uuid> ids, Duration stallTimeout) {
        this.admin = admin;
        this.ids = new HashMap<>(ids);
        stallNanos = stallTimeout.toNanos();
    }

    /** While too few brokers are up nothing can be sent either, so no lag would show it. Any thread may ask. */
    Optional<String> stall() {
        return stalled
                ? Optional.of("partitions have no leader or too few replicas in sync; brokers may be down")
                : Optional.empty();
    }

    /** Returns the topics that have been deleted or replaced, each of them once. */
    List<String> look() {
        Map<String, TopicDescription> found = Topics.describe(admin, ids.keySet());
        if (found.values().stream().allMatch(this::isWritable)) {
            writableAt = System.nanoTime();
        }
        stalled = System.nanoTime() - writableAt > stallNanos;

        Set<String> changed = new TreeSet<>(ids.keySet());
        found.forEach((name, topic) -> {
            if (topic.topicId().equals(ids.get(name))) {
                changed.remove(name);
            }
        });
        // Twice in a row, since one broker's view may be behind.
        List<String> gone = changed.stream().filter(suspects::contains).toList();
        suspects = changed;
        gone.forEach(ids::remove);
        return gone;
    }

    private boolean isWritable(TopicDescription topic) {
        if (topic.partitions().stream()
                .allMatch(partition -> hasLeader(partition)
                        && partition.isr().size() == partition.replicas().size())) {
            return true;
        }
        int needed = Topics.config(admin, topic.name())
                .map(config -> config.get(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG))
                .map(ConfigEntry::value)
                .map(Integer::parseInt)
                .orElse(1);
        return topic.partitions().stream()
                .allMatch(partition -> hasLeader(partition)
                        && partition.isr().size()
                                >= Math.min(needed, partition.replicas().size()));
    }

    private static boolean hasLeader(TopicPartitionInfo partition) {
        return partition.leader() != null && !partition.leader().isEmpty();
    }
}
