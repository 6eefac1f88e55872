package io.shoal.streams.internal.kafka;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.ShoalException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.CreateTopicsOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.ApiException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidConfigurationException;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Creates missing topics, as near to their {@link TopicSpec} as the cluster allows. Those that exist are left alone.
 */
public final class TopicCreator {
    /** The replicas of a topic on a cluster that has as many brokers. Kafka's own default is one. */
    public static final int REPLICAS = 3;

    private static final Logger LOG = LoggerFactory.getLogger(TopicCreator.class);

    private final Admin admin;
    private final TopicLayout layout;
    private final Map<String, String> usersSettings;

    public TopicCreator(Cluster cluster, Admin admin, TopicLayout layout) {
        this.admin = admin;
        this.layout = layout;
        usersSettings = cluster.topicSettings();
    }

    /** Creates those of the wanted topics that are missing, each for its purpose in {@code names}. */
    public static void createMissing(Cluster cluster, TopicNames names, Collection<String> wanted, TopicLayout layout) {
        try (Admin admin = cluster.connect()) {
            new TopicCreator(cluster, admin, layout)
                    .createMissing(wanted.stream()
                            .map(name -> TopicSpec.of(name, names, layout))
                            .toList());
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
    }

    /** Creates the topics, or says which of them someone with more rights must create. */
    public void createMissing(Collection<TopicSpec> wanted) {
        Map<String, TopicSpec> missing = new TreeMap<>();
        wanted.forEach(spec -> missing.put(spec.name(), spec));
        missing.keySet().removeAll(Topics.describe(admin, missing.keySet()).keySet());
        if (missing.isEmpty()) {
            return;
        }
        short replicas = layout.replicationFactor().orElseGet(() ->
                (short) Math.min(REPLICAS, brokers(missing.keySet().iterator().next())));
        List<NewTopic> topics = missing.values().stream()
                .map(spec -> topic(spec, replicas, preferred(spec, replicas)))
                .toList();
        var results = admin.createTopics(topics).values();
        List<String> denied = new ArrayList<>();
        missing.forEach((name, spec) -> {
            try {
                awaitCreation(Objects.requireNonNull(results.get(name)));
            } catch (AuthorizationException e) {
                denied.add(name + " (with " + TopicSpec.list(spec.required()) + " and partitions=" + spec.partitions()
                        + ")");
            } catch (PolicyViolationException | InvalidConfigurationException e) {
                createWithLess(spec, replicas, e);
            }
        });
        if (!denied.isEmpty()) {
            throw new ShoalException("this Kafka user may not create topics, and needs these, which are missing or"
                    + " hidden from it: " + String.join(", ", denied));
        }
        warnOfOverruled(missing.values());
        Topics.awaitLeaders(admin, missing.keySet());
    }

    /**
     * The cluster's brokers, and up to {@link #REPLICAS} also those that are down. Only the controller knows of these,
     * and it tells by whether it would place a topic, which must be one that is missing.
     */
    public int brokers(String missingTopic) {
        int live = await(admin.describeCluster().nodes()).size();
        for (int replicas = REPLICAS; replicas > live; replicas--) {
            Optional<ApiException> objection = objection(new NewTopic(missingTopic, 1, (short) replicas));
            // A policy is asked only about a topic that has found its brokers.
            if (objection.isEmpty() || objection.get() instanceof PolicyViolationException) {
                return replicas;
            }
        }
        return live;
    }

    /** A policy's refusal is free text, so the settings to leave out are found by trial, the fewest first. */
    private void createWithLess(TopicSpec spec, short replicas, ApiException refusal) {
        Map<String, String> preferred = preferred(spec, replicas);
        List<Map<String, String>> choices = new ArrayList<>(List.of(Map.of()));
        preferred.forEach((name, value) -> List.copyOf(choices).forEach(choice -> {
            Map<String, String> with = new HashMap<>(choice);
            with.put(name, value);
            choices.add(with);
        }));
        choices.sort(Comparator.comparingInt(choice -> -choice.size()));
        ApiException last = refusal;
        for (Map<String, String> kept : choices.subList(1, choices.size())) {
            NewTopic topic = topic(spec, replicas, kept);
            Optional<ApiException> objection = objection(topic).filter(e -> !(e instanceof TopicExistsException));
            if (objection.isEmpty()) {
                awaitCreation(admin.createTopics(List.of(topic)).all());
                preferred.keySet().removeAll(kept.keySet());
                LOG.warn(
                        "The topic {} was created without {}, which the cluster refuses: {}",
                        spec.name(),
                        TopicSpec.list(preferred),
                        refusal.getMessage());
                return;
            }
            last = objection.get();
        }
        throw new ShoalException(
                "the cluster refuses the topic " + spec.name() + " with partitions=" + spec.partitions()
                        + ", replicas=" + replicas + " and "
                        + TopicSpec.list(topic(spec, replicas, Map.of()).configs())
                        + " (" + last.getMessage()
                        + "); see --partitions, --replication-factor and -X topic.NAME=VALUE",
                last);
    }

    private void warnOfOverruled(Collection<TopicSpec> created) {
        for (TopicSpec spec : created) {
            Map<String, String> overruled = new HashMap<>(spec.required());
            overruled
                    .entrySet()
                    .removeIf(setting -> usersSettings
                            .getOrDefault(setting.getKey(), setting.getValue())
                            .equals(setting.getValue()));
            if (!overruled.isEmpty()) {
                LOG.warn(
                        "The topic {} needs {}, and has that in place of the topic. properties.",
                        spec.name(),
                        TopicSpec.list(overruled));
            }
        }
    }

    private Map<String, String> preferred(TopicSpec spec, short replicas) {
        Map<String, String> preferred = new TreeMap<>(spec.preferred());
        if (replicas >= REPLICAS) {
            preferred.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, "2");
        }
        preferred.keySet().removeAll(usersSettings.keySet());
        return preferred;
    }

    private NewTopic topic(TopicSpec spec, short replicas, Map<String, String> preferred) {
        Map<String, String> config = new HashMap<>(preferred);
        config.putAll(usersSettings);
        config.putAll(spec.required());
        return new NewTopic(spec.name(), spec.partitions(), replicas).configs(config);
    }

    /** What the cluster would say to a topic. Nothing is created. */
    private Optional<ApiException> objection(NewTopic topic) {
        try {
            await(admin.createTopics(List.of(topic), new CreateTopicsOptions().validateOnly(true))
                    .all());
            return Optional.empty();
        } catch (RetriableException e) {
            throw e;
        } catch (ApiException e) {
            return Optional.of(e);
        }
    }

    private static void awaitCreation(KafkaFuture<Void> result) {
        try {
            await(result);
        } catch (TopicExistsException raced) {
            // Another instance has just created it.
        }
    }
}
