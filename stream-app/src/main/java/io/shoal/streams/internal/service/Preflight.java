package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.Causes;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.kafka.Topics;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Refuses a start that the stored state does not allow, and then prepares in Kafka what the application needs. */
final class Preflight {
    private static final Logger LOG = LoggerFactory.getLogger(Preflight.class);

    /** A cluster may take minutes to notice a dead broker and to elect other leaders. */
    private static final Duration WAIT_TIMEOUT = Duration.ofMinutes(5);

    private static final int MILLIS_BETWEEN_TRIES = 500;

    /**
     * What the checks found.
     *
     * @param topicIds of all the application's topics, by name
     * @param withOffsets the partitions in which the group has an offset of its own
     * @param deadLetterBytes the largest record that the dead-letter topic takes, if this user may know it
     */
    record Findings(Map<String, Uuid> topicIds, Set<TopicPartition> withOffsets, OptionalInt deadLetterBytes) {
        Uuid idOf(String topic) {
            return Objects.requireNonNull(topicIds.get(topic));
        }
    }

    private final Deployment deployment;
    private final Application application;
    private final TopicNames names;
    private final Admin admin;

    private Preflight(Deployment deployment, Admin admin) {
        this.deployment = deployment;
        this.application = deployment.application();
        this.names = deployment.settings().topics();
        this.admin = admin;
    }

    /** Once Kafka has answered at all, this waits out its passing faults, unless a stop is asked for. */
    static Findings run(Deployment deployment, BooleanSupplier stopRequested) {
        long started = System.nanoTime();
        Class<?> told = null;
        try (Admin admin = deployment.cluster().connect()) {
            while (true) {
                try {
                    return new Preflight(deployment, admin).run();
                } catch (KafkaException | ShoalException e) {
                    Optional<RetriableException> passing = Causes.find(e, RetriableException.class);
                    if (passing.isEmpty()
                            || stopRequested.getAsBoolean()
                            || System.nanoTime() - started > WAIT_TIMEOUT.toNanos()) {
                        throw e;
                    }
                    if (told != passing.get().getClass()) {
                        LOG.info("Waiting to start: {}", passing.get().getMessage());
                    }
                    told = passing.get().getClass();
                    Utils.sleep(MILLIS_BETWEEN_TRIES);
                }
            }
        } catch (KafkaException e) {
            throw deployment.cluster().explain(e);
        }
    }

    private Findings run() {
        TopicCreator creator = new TopicCreator(deployment.cluster(), admin, deployment.layout());
        ClusterAudit audit = new ClusterAudit(deployment, admin);
        audit.requireTransactions(creator);
        Optional<Manifest> stored = new StateCheck(deployment, admin).run();

        // Kafka Streams would create its own too, but without the checks, and one refusal at a time.
        List<TopicSpec> internal = application.topicSpecs(deployment.settings().partitions(), deployment.shards());
        List<TopicSpec> outputs = names.outputs(deployment.settings().memberships()).stream()
                .map(this::spec)
                .toList();
        List<TopicSpec> all = Stream.of(internal, outputs, List.of(spec(names.input())))
                .flatMap(List::stream)
                .toList();
        creator.createMissing(all);
        Map<String, TopicDescription> topics =
                describe(all.stream().map(TopicSpec::name).toList());
        internal.forEach(audit::requireLasting);
        outputs.forEach(audit::checkOutput);

        Map<String, Uuid> ids = new HashMap<>();
        topics.forEach((name, topic) -> ids.put(name, topic.topicId()));
        OffsetRecovery offsets = new OffsetRecovery(deployment, admin, topics, stored);
        Manifest manifest = Manifest.of(deployment, ids, offsets.floor());
        OptionalInt deadLetterBytes = audit.deadLetterBytes();
        audit.warnOfFewReplicas(topics.values());
        if (!stored.equals(Optional.of(manifest))) {
            warnOfNewTopics(stored, topics);
            new ManifestTopic(deployment.cluster(), application.manifestTopic()).write(manifest);
        }
        return new Findings(ids, offsets.carryOut(), deadLetterBytes);
    }

    private TopicSpec spec(String topic) {
        return TopicSpec.of(topic, names, deployment.layout());
    }

    /** The state does not rest on the users' topics, so Shoal goes on. Their readers need to know all the same. */
    private void warnOfNewTopics(Optional<Manifest> stored, Map<String, TopicDescription> topics) {
        Map<String, Uuid> before = stored.map(Manifest::topicIds).orElse(Map.of());
        topics.forEach((name, topic) -> {
            if (before.getOrDefault(name, topic.topicId()).equals(topic.topicId())) {
                if (stored.isEmpty()
                        && !deployment.adoptTopics()
                        && name.equals(names.changes())
                        && Topics.holdRecords(admin, List.of(topic))) {
                    LOG.warn(
                            "The application {} is new, but {} already holds events, so seq and ids will repeat there."
                                    + " Check --application-id and the output topics.",
                            application.id(),
                            name);
                }
            } else if (name.equals(names.input())) {
                LOG.warn(
                        "The topic {} has been deleted and created anew. The graphs keep their edges, and"
                                + " lack the events that had not been read.",
                        name);
            } else if (names.outputs().contains(name)) {
                LOG.warn(
                        "The topic {} has been deleted and created anew, so it lacks what came before. shoal"
                                + " reset would write it all again.",
                        name);
            }
        });
    }

    private Map<String, TopicDescription> describe(List<String> wanted) {
        // Another instance may have created them a moment ago.
        Topics.awaitLeaders(admin, wanted);
        Map<String, TopicDescription> found = Topics.describe(admin, wanted);
        for (String topic : wanted) {
            if (!found.containsKey(topic)) {
                throw new ShoalException("the topic " + topic + " exists, but this Kafka user may not describe it");
            }
        }
        return found;
    }
}
