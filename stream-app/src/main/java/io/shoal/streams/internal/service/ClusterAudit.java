package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.internal.ShoalException;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.topology.DeadLetters;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.UnknownTopicOrPartitionException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Looks at what someone else has configured, in brokers and topics, as far as this user may see it. */
final class ClusterAudit {
    private static final Logger LOG = LoggerFactory.getLogger(ClusterAudit.class);

    private static final Map<String, String> REPLICAS_BY_TOPIC = Map.of(
            "__transaction_state", "transaction.state.log.replication.factor",
            "__consumer_offsets", "offsets.topic.replication.factor");

    private final Admin admin;

    ClusterAudit(Admin admin) {
        this.admin = admin;
    }

    /** Refuses a cluster too small for its own internal topics, on which Kafka Streams would wait for ever. */
    void requireTransactions() {
        Collection<Node> brokers = await(admin.describeCluster().nodes());
        Optional<Config> broker = brokers.stream()
                .findFirst()
                .flatMap(node -> config(new ConfigResource(ConfigResource.Type.BROKER, node.idString())));
        REPLICAS_BY_TOPIC.forEach((topic, setting) -> {
            String replicas = broker.map(config -> value(config, setting)).orElse("");
            if (!replicas.isEmpty() && Integer.parseInt(replicas) > brokers.size() && isMissing(topic)) {
                throw new ShoalException("this cluster cannot create " + topic + ": its " + setting + " is " + replicas
                        + ", more than its number of brokers (" + brokers.size() + "); lower that setting");
            }
        });
    }

    /** Refuses an internal topic from which the broker would delete records that are still needed. */
    void requireLasting(NewTopic wanted) {
        config(wanted.name()).ifPresent(actual -> {
            String policy = value(actual, TopicConfig.CLEANUP_POLICY_CONFIG);
            boolean table =
                    TopicConfig.CLEANUP_POLICY_COMPACT.equals(wanted.configs().get(TopicConfig.CLEANUP_POLICY_CONFIG));
            boolean expires = policy.contains(TopicConfig.CLEANUP_POLICY_DELETE)
                    && Stream.of(TopicConfig.RETENTION_MS_CONFIG, TopicConfig.RETENTION_BYTES_CONFIG)
                            .anyMatch(limit -> value(actual, limit).matches("\\d+"));
            if (expires || (!table && policy.contains(TopicConfig.CLEANUP_POLICY_COMPACT))) {
                throw new ShoalException("the broker would delete records of " + wanted.name()
                        + " that Shoal still needs; give that topic "
                        + (table
                                ? "cleanup.policy=compact"
                                : "cleanup.policy=delete, retention.ms=-1 and retention.bytes=-1"));
            }
        });
    }

    /** The largest record that the dead-letter topic takes. Warns if the input's may not fit. */
    OptionalInt deadLetterBytes(TopicNames names) {
        OptionalInt deadLetters = maxMessageBytes(names.deadLetters());
        OptionalInt input = maxMessageBytes(names.input());
        if (deadLetters.isPresent()
                && input.isPresent()
                && deadLetters.getAsInt() - DeadLetters.OVERHEAD_BYTES < input.getAsInt()) {
            LOG.warn(
                    "{} needs a larger max.message.bytes than {} has. Until then the largest bad records are dead-lettered"
                            + " as their reason and offset alone.",
                    names.deadLetters(),
                    names.input());
        }
        return deadLetters;
    }

    private OptionalInt maxMessageBytes(String topic) {
        return config(topic).stream()
                .map(config -> value(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
                .filter(bytes -> !bytes.isEmpty())
                .mapToInt(Integer::parseInt)
                .findFirst();
    }

    private boolean isMissing(String topic) {
        try {
            await(admin.describeTopics(List.of(topic)).allTopicNames());
            return false;
        } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
            return e instanceof UnknownTopicOrPartitionException;
        }
    }

    private Optional<Config> config(String topic) {
        return config(new ConfigResource(ConfigResource.Type.TOPIC, topic));
    }

    private Optional<Config> config(ConfigResource resource) {
        try {
            return Optional.ofNullable(
                    await(admin.describeConfigs(List.of(resource)).all()).get(resource));
        } catch (AuthorizationException | UnknownTopicOrPartitionException hidden) {
            return Optional.empty();
        }
    }

    /** Empty where a hosted Kafka does not tell. */
    private static String value(Config config, String name) {
        return Optional.ofNullable(config.get(name)).map(ConfigEntry::value).orElse("");
    }
}
