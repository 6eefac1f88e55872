package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.internal.kafka.Topics;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigOp.OpType;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.ConsumerGroupDescription;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.utils.Utils;

/** The steps of a reset, and what it must know first. Each throws the {@link KafkaException} that it meets. */
public final class ApplicationResetter {
    /** How long brokers may take to learn of a change that the controller has made. */
    private static final Duration PROPAGATION_TIMEOUT = Duration.ofSeconds(30);

    private static final int MILLIS_BETWEEN_TRIES = 200;

    private final Admin admin;

    public ApplicationResetter(Admin admin) {
        this.admin = admin;
    }

    /** How many members the group has; empty if there is no such group. */
    public Optional<Integer> members(String group) {
        try {
            return await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .map(ConsumerGroupDescription::members)
                    .map(Collection::size)
                    .findFirst();
        } catch (GroupIdNotFoundException e) {
            return Optional.empty();
        }
    }

    /** Whether retention or a person has deleted the topic's oldest records. */
    public boolean hasLostRecords(TopicDescription topic) {
        return sumOfOffsets(topic, OffsetSpec.earliest()) > 0;
    }

    public boolean isEmpty(TopicDescription topic) {
        return sumOfOffsets(topic, OffsetSpec.earliest()) == sumOfOffsets(topic, OffsetSpec.latest());
    }

    /** Deletes the group and its offsets, unless it has members. */
    public boolean deleteGroup(String group) {
        try {
            await(admin.deleteConsumerGroups(List.of(group)).all());
            return true;
        } catch (GroupIdNotFoundException e) {
            return true;
        } catch (GroupNotEmptyException e) {
            return false;
        }
    }

    /** Deletes the records and keeps the topic, so that its partitions and configuration stay as someone chose them. */
    public void empty(TopicDescription topic) {
        if (deleteRecords(topic)) {
            return;
        }
        // Kafka refuses for a topic that is only compacted.
        changeCleanupPolicy(topic, OpType.APPEND);
        try {
            retry(() -> deleteRecords(topic), "the records of " + topic.name() + " could not be deleted");
        } finally {
            changeCleanupPolicy(topic, OpType.SUBTRACT);
        }
    }

    public void deleteTopics(Collection<String> topics) {
        await(admin.deleteTopics(topics).all());
        retry(() -> Topics.describe(admin, topics).isEmpty(), "deleted topics are still listed");
    }

    private boolean deleteRecords(TopicDescription topic) {
        try {
            await(admin.deleteRecords(forEachPartition(topic, RecordsToDelete.beforeOffset(-1)))
                    .all());
            return true;
        } catch (PolicyViolationException e) {
            return false;
        }
    }

    private void changeCleanupPolicy(TopicDescription topic, OpType change) {
        ConfigEntry delete = new ConfigEntry(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_DELETE);
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic.name());
        await(admin.incrementalAlterConfigs(Map.of(resource, List.of(new AlterConfigOp(delete, change))))
                .all());
    }

    private long sumOfOffsets(TopicDescription topic, OffsetSpec spec) {
        return await(admin.listOffsets(forEachPartition(topic, spec)).all()).values().stream()
                .mapToLong(partition -> partition.offset())
                .sum();
    }

    private static <T> Map<TopicPartition, T> forEachPartition(TopicDescription topic, T value) {
        Map<TopicPartition, T> values = new HashMap<>();
        topic.partitions().forEach(info -> values.put(new TopicPartition(topic.name(), info.partition()), value));
        return values;
    }

    private static void retry(BooleanSupplier attempt, String failure) {
        long started = System.nanoTime();
        while (!attempt.getAsBoolean()) {
            if (System.nanoTime() - started > PROPAGATION_TIMEOUT.toNanos()) {
                throw new TimeoutException(failure);
            }
            Utils.sleep(MILLIS_BETWEEN_TRIES);
        }
    }
}
