package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.internal.kafka.Topics;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.AlterConfigOp.OpType;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.apache.kafka.common.errors.GroupNotEmptyException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TimeoutException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.apache.kafka.common.utils.Utils;

/** The steps of a reset. Each throws the {@link KafkaException} that it meets. */
public final class ApplicationResetter {
    /** How long brokers may take to learn of a change that the controller has made. */
    private static final Duration PROPAGATION_TIMEOUT = Duration.ofSeconds(30);

    private static final int MILLIS_BETWEEN_TRIES = 200;

    private final Admin admin;

    public ApplicationResetter(Admin admin) {
        this.admin = admin;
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
        try {
            changeCleanupPolicy(topic, OpType.APPEND);
        } catch (RetriableException e) {
            throw e;
        } catch (ApiException forbidden) {
            recreate(topic);
            return;
        }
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

    /** Where a policy forbids any change of a topic's cleanup, as some managed clusters do. */
    private void recreate(TopicDescription topic) {
        Map<String, String> settings = new HashMap<>();
        settings.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
        Topics.config(admin, topic.name())
                .orElseThrow(() -> new TopicAuthorizationException(Set.of(topic.name())))
                .entries()
                .stream()
                .filter(entry -> entry.source() == ConfigEntry.ConfigSource.DYNAMIC_TOPIC_CONFIG && !entry.isReadOnly())
                .forEach(entry -> settings.put(entry.name(), entry.value()));
        List<NewTopic> same =
                List.of(new NewTopic(topic.name(), topic.partitions().size(), (short) Topics.replicas(topic))
                        .configs(settings));
        try {
            await(admin.createTopics(same, new CreateTopicsOptions().validateOnly(true))
                    .all());
        } catch (TopicExistsException allowed) {
            // A user who may not create it has been refused before that, with the topic still there.
        }
        deleteTopics(List.of(topic.name()));
        await(admin.createTopics(same).all());
    }

    private boolean deleteRecords(TopicDescription topic) {
        Map<TopicPartition, RecordsToDelete> all = new HashMap<>();
        Topics.partitions(List.of(topic)).forEach(partition -> all.put(partition, RecordsToDelete.beforeOffset(-1)));
        try {
            await(admin.deleteRecords(all).all());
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
