package io.shoal.streams.internal.kafka;

import static io.shoal.streams.internal.kafka.Cluster.await;

import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.DescribeTopicsOptions;
import org.apache.kafka.clients.admin.ListOffsetsOptions;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.IsolationLevel;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.acl.AclOperation;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TopicAuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.apache.kafka.common.utils.Utils;

/** Looks topics up. */
public final class Topics {

    private static final int LOOKUPS = 200;
    private static final int MILLIS_BETWEEN_LOOKUPS = 50;

    private Topics() {}

    /**
     * Waits until every partition of some new topics is served. A producer whose first batch finds no leader yet, and
     * whose second does, can never write the first. Topics that stay hidden are left for their users to report.
     */
    public static void awaitLeaders(Admin admin, Collection<String> names) {
        for (int lookup = 0; lookup < LOOKUPS && !areServed(admin, names); lookup++) {
            Utils.sleep(MILLIS_BETWEEN_LOOKUPS);
        }
    }

    private static boolean areServed(Admin admin, Collection<String> names) {
        Map<String, TopicDescription> found = describe(admin, names);

        try {
            // Only a partition's leader answers this, and the client asks again until it does.
            offsets(admin, partitions(found.values()), OffsetSpec.latest());
            return found.size() == names.size();
        } catch (UnknownTopicOrPartitionException notYet) {
            return false;
        }
    }

    /** Those of the topics that exist and that this user may see, by name. */
    public static Map<String, TopicDescription> describe(Admin admin, Collection<String> names) {
        Map<String, TopicDescription> found = new TreeMap<>();
        admin.describeTopics(names).topicNameValues().forEach((name, description) -> {
            try {
                found.put(name, await(description));
            } catch (UnknownTopicOrPartitionException | TopicAuthorizationException absent) {
                // Kafka does not tell a user with no rights whether a topic exists.
            }
        });
        return found;
    }

    /** The topic, unless it is missing or the cluster says that this user may not read it. */
    public static Optional<TopicDescription> describeIfReadable(Admin admin, String name) {
        try {
            DescribeTopicsOptions withRights = new DescribeTopicsOptions().includeAuthorizedOperations(true);
            return Optional.ofNullable(await(admin.describeTopics(List.of(name), withRights)
                                    .allTopicNames())
                            .get(name))
                    // A cluster that does not tell the rights leaves them null or empty.
                    .filter(topic -> topic.authorizedOperations() == null
                            || topic.authorizedOperations().isEmpty()
                            || topic.authorizedOperations().contains(AclOperation.READ));
        } catch (UnknownTopicOrPartitionException | TopicAuthorizationException absent) {
            return Optional.empty();
        }
    }

    /** The fewest that any of its partitions has. */
    public static int replicas(TopicDescription topic) {
        return topic.partitions().stream()
                .mapToInt(partition -> partition.replicas().size())
                .min()
                .orElse(0);
    }

    public static Set<TopicPartition> partitions(Collection<TopicDescription> topics) {
        Set<TopicPartition> partitions = new HashSet<>();
        topics.forEach(topic ->
                topic.partitions().forEach(info -> partitions.add(new TopicPartition(topic.name(), info.partition()))));
        return partitions;
    }

    public static Map<TopicPartition, Long> offsets(
            Admin admin, Collection<TopicPartition> partitions, OffsetSpec spec) {
        return offsets(admin, partitions, spec, IsolationLevel.READ_UNCOMMITTED);
    }

    /** How far a reader of committed records can get: to the end, or to the first transaction that is still open. */
    public static Map<TopicPartition, Long> stableEnds(Admin admin, Collection<TopicPartition> partitions) {
        return offsets(admin, partitions, OffsetSpec.latest(), IsolationLevel.READ_COMMITTED);
    }

    /** Over all the partitions of these topics. */
    public static long sumOfOffsets(Admin admin, Collection<TopicDescription> topics, OffsetSpec spec) {
        return offsets(admin, partitions(topics), spec).values().stream()
                .mapToLong(Long::longValue)
                .sum();
    }

    /** Whether any of these topics holds a record now. */
    public static boolean holdRecords(Admin admin, Collection<TopicDescription> topics) {
        return sumOfOffsets(admin, topics, OffsetSpec.earliest()) < sumOfOffsets(admin, topics, OffsetSpec.latest());
    }

    /** A topic's settings, if this user may see them. */
    public static Optional<Config> config(Admin admin, String topic) {
        ConfigResource resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        try {
            return Optional.ofNullable(
                    await(admin.describeConfigs(List.of(resource)).all()).get(resource));
        } catch (AuthorizationException | UnknownTopicOrPartitionException hidden) {
            return Optional.empty();
        }
    }

    private static Map<TopicPartition, Long> offsets(
            Admin admin, Collection<TopicPartition> partitions, OffsetSpec spec, IsolationLevel isolation) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        partitions.forEach(partition -> wanted.put(partition, spec));
        Map<TopicPartition, Long> offsets = new HashMap<>();
        await(admin.listOffsets(wanted, new ListOffsetsOptions(isolation)).all())
                .forEach((partition, found) -> offsets.put(partition, found.offset()));
        return offsets;
    }
}
