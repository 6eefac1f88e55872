package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.topology.DeadLetters;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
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

    private final Deployment deployment;
    private final TopicNames names;
    private final Admin admin;

    ClusterAudit(Deployment deployment, Admin admin) {
        this.deployment = deployment;
        this.names = deployment.settings().topics();
        this.admin = admin;
    }

    /** Refuses a cluster too small for its own internal topics, on which Kafka Streams would wait for ever. */
    void requireTransactions(TopicCreator creator) {
        List<String> missing = REPLICAS_BY_TOPIC.keySet().stream()
                .filter(this::isMissing)
                .sorted()
                .toList();
        Optional<Config> broker = missing.isEmpty() ? Optional.empty() : brokerConfig();
        for (String topic : missing) {
            String setting = Objects.requireNonNull(REPLICAS_BY_TOPIC.get(topic));
            String replicas = broker.map(config -> value(config, setting)).orElse("");
            if (!replicas.isEmpty()) {
                int brokers = creator.brokers(deployment.application().manifestTopic());
                if (Integer.parseInt(replicas) > brokers) {
                    throw new ShoalException("this cluster cannot create " + topic + ": its " + setting + " is "
                            + replicas + ", more than its number of brokers (" + brokers
                            + "); start the others, or lower that setting");
                }
            }
        }
    }

    /** Refuses an internal topic from which the broker would delete records that are still needed. */
    void requireLasting(TopicSpec wanted) {
        Topics.config(admin, wanted.name()).ifPresent(actual -> {
            if (expires(actual) || (!wanted.isTable() && isCompacted(actual))) {
                throw new ShoalException("the broker would delete records of " + wanted.name()
                        + " that Shoal still needs; mend it with: " + mend(wanted));
            }
        });
    }

    /** Refuses a log of events that is compacted, and warns of a table that is not. */
    void checkOutput(TopicSpec wanted) {
        Topics.config(admin, wanted.name())
                .ifPresentOrElse(
                        actual -> {
                            if (!wanted.isTable() && isCompacted(actual)) {
                                throw new ShoalException("the topic " + wanted.name()
                                        + " is compacted, so the broker would keep only its"
                                        + " last record for each key; mend it with: " + mend(wanted));
                            }
                            if (wanted.isTable() && (expires(actual) || !isCompacted(actual))) {
                                LOG.warn(
                                        "The topic {} is not only compacted, so {}. Mend it with: {}",
                                        wanted.name(),
                                        expires(actual)
                                                ? "vertices that have not moved for a while expire from it"
                                                : "it grows for ever",
                                        mend(wanted));
                            }
                        },
                        () -> LOG.warn(
                                "Cannot check that {} has {}, as it must: this Kafka user lacks DescribeConfigs on it.",
                                wanted.name(),
                                TopicSpec.list(wanted.required())));
    }

    /** Warns of topics that were created while the cluster was smaller, unless their replicas were chosen. */
    void warnOfFewReplicas(Collection<TopicDescription> topics) {
        if (deployment.layout().replicationFactor().isPresent()) {
            return;
        }
        int live = await(admin.describeCluster().nodes()).size();
        int brokers = Topics.describe(admin, REPLICAS_BY_TOPIC.keySet()).values().stream()
                .map(Topics::replicas)
                .reduce(live, Math::max);
        int wanted = Math.min(TopicCreator.REPLICAS, brokers);
        List<String> few = topics.stream()
                .filter(topic -> Topics.replicas(topic) < wanted)
                .map(TopicDescription::name)
                .toList();
        if (!few.isEmpty()) {
            LOG.warn(
                    "These topics have fewer than {} replicas, so a lost broker may stop Shoal or lose their"
                            + " records: {}. Add replicas with kafka-reassign-partitions, or accept it"
                            + " with --replication-factor.",
                    wanted,
                    String.join(", ", few));
        }
    }

    /** The largest record that the dead-letter topic takes. Warns if the input's may not fit. */
    OptionalInt deadLetterBytes() {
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
        return Topics.config(admin, topic).stream()
                .map(config -> value(config, TopicConfig.MAX_MESSAGE_BYTES_CONFIG))
                .filter(bytes -> !bytes.isEmpty())
                .mapToInt(Integer::parseInt)
                .findFirst();
    }

    private String mend(TopicSpec topic) {
        return "kafka-configs.sh --bootstrap-server " + deployment.cluster().servers() + " --alter --topic "
                + topic.name() + " --add-config " + TopicSpec.list(topic.required());
    }

    private boolean isMissing(String topic) {
        try {
            await(admin.describeTopics(List.of(topic)).allTopicNames());
            return false;
        } catch (AuthorizationException | UnknownTopicOrPartitionException e) {
            return e instanceof UnknownTopicOrPartitionException;
        }
    }

    /** Only the broker itself can tell, and one that has just died is still listed. A start does not wait for it. */
    private Optional<Config> brokerConfig() {
        Admin impatient = deployment.cluster().impatientAdmin();
        try {
            Node broker = await(admin.describeCluster().nodes()).iterator().next();
            ConfigResource resource = new ConfigResource(ConfigResource.Type.BROKER, broker.idString());
            return Optional.ofNullable(
                    await(impatient.describeConfigs(List.of(resource)).all()).get(resource));
        } catch (ApiException | NoSuchElementException untold) {
            return Optional.empty();
        } finally {
            impatient.close(Duration.ZERO);
        }
    }

    private static boolean isCompacted(Config topic) {
        return value(topic, TopicConfig.CLEANUP_POLICY_CONFIG).contains(TopicConfig.CLEANUP_POLICY_COMPACT);
    }

    private static boolean expires(Config topic) {
        return value(topic, TopicConfig.CLEANUP_POLICY_CONFIG).contains(TopicConfig.CLEANUP_POLICY_DELETE)
                && Stream.of(TopicConfig.RETENTION_MS_CONFIG, TopicConfig.RETENTION_BYTES_CONFIG)
                        .anyMatch(limit -> value(topic, limit).matches("\\d+"));
    }

    /** Empty where a hosted Kafka does not tell. */
    private static String value(Config config, String name) {
        return Optional.ofNullable(config.get(name)).map(ConfigEntry::value).orElse("");
    }
}
