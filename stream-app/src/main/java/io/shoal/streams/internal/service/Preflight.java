package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.ShoalException;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.TopicReader;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.topology.GraphStore;
import io.shoal.streams.internal.topology.sharded.ShardTopics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult.ListOffsetsResultInfo;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.utils.Utils;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Creates what an application needs in Kafka, and refuses a start that its stored state does not allow. */
final class Preflight {
    private static final Logger LOG = LoggerFactory.getLogger(Preflight.class);
    private static final byte[] MANIFEST_KEY = "manifest".getBytes(UTF_8);
    private static final Map<String, String> UNTIL_PURGED = Map.of(
            TopicConfig.CLEANUP_POLICY_CONFIG,
            TopicConfig.CLEANUP_POLICY_DELETE,
            TopicConfig.RETENTION_MS_CONFIG,
            "-1",
            TopicConfig.SEGMENT_BYTES_CONFIG,
            Integer.toString(50 << 20));
    private static final int LOOKUPS = 100;
    private static final int MILLIS_BETWEEN_LOOKUPS = 100;

    /**
     * What the checks found.
     *
     * @param generation differs between clusters and after every reset, so local state is never taken for another's
     * @param deadLetterBytes the largest record that the dead-letter topic takes, if this user may know it
     */
    record Findings(String generation, short replicationFactor, OptionalInt deadLetterBytes) {}

    private final Deployment deployment;
    private final Application application;
    private final Cluster cluster;
    private final Admin admin;

    private Preflight(Deployment deployment, Admin admin) {
        this.deployment = deployment;
        this.application = deployment.application();
        this.cluster = deployment.cluster();
        this.admin = admin;
    }

    static Findings run(Deployment deployment) {
        try (Admin admin = deployment.cluster().connect()) {
            return new Preflight(deployment, admin).run();
        } catch (KafkaException e) {
            throw deployment.cluster().explain(e);
        }
    }

    private Findings run() {
        ClusterAudit audit = new ClusterAudit(admin);
        audit.requireTransactions();
        TopicNames names = deployment.settings().topics();
        List<String> wanted = new ArrayList<>(names.outputs());
        wanted.add(names.input());
        if (!deployment.settings().memberships()) {
            wanted.remove(names.memberships());
        }
        Topics.createMissing(cluster, names, wanted, deployment.layout(), internalTopics());
        TopicDescription chunks = describe(application.chunksTopic());
        describe(application.manifestTopic());
        internalTopics().forEach(audit::requireLasting);
        checkManifest(chunks);
        if (deployment.shards() > 0) {
            // Only now, so that a start which is refused leaves none of them behind.
            Topics.createMissing(cluster, names, List.of(), deployment.layout(), shardTopics());
            shardTopics().forEach(audit::requireLasting);
        }
        TopicDescription changelog = describe(
                deployment.shards() == 0
                        ? application.changelogTopic()
                        : application.shardTopics().vertexChangelog());
        checkOffsets(chunks, changelog, describe(names.input()));
        describe(names.deadLetters());
        return new Findings(
                changelog.topicId().toString(),
                Topics.replicationFactor(admin, deployment.layout()),
                audit.deadLetterBytes(names));
    }

    /** Kafka Streams would create its own too, but a user who may not is told of all at once this way. */
    private List<NewTopic> internalTopics() {
        int partitions = deployment.settings().partitions();
        List<NewTopic> topics = new ArrayList<>();
        topics.add(topic(application.chunksTopic(), partitions, UNTIL_PURGED));
        topics.add(topic(
                application.manifestTopic(),
                1,
                Map.of(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT)));
        if (deployment.shards() == 0) {
            topics.add(topic(application.changelogTopic(), partitions, GraphStore.CHANGELOG_CONFIG));
        }
        return topics;
    }

    private List<NewTopic> shardTopics() {
        int partitions = deployment.settings().partitions();
        ShardTopics names = application.shardTopics();
        return List.of(
                topic(names.credits(), partitions, UNTIL_PURGED),
                topic(names.coordinators(), partitions, UNTIL_PURGED),
                topic(names.requests(), deployment.shards(), UNTIL_PURGED),
                topic(names.waitingChangelog(), partitions, GraphStore.CHANGELOG_CONFIG),
                topic(names.vertexChangelog(), partitions, GraphStore.CHANGELOG_CONFIG),
                topic(names.edgeChangelog(), deployment.shards(), GraphStore.CHANGELOG_CONFIG));
    }

    private static NewTopic topic(String name, int partitions, Map<String, String> config) {
        return new NewTopic(name, Optional.of(partitions), Optional.empty()).configs(config);
    }

    private void checkManifest(TopicDescription chunks) {
        Manifest wanted = Manifest.of(deployment);
        Optional<Manifest> stored = readManifest();
        List<String> contradictions = new ArrayList<>();
        // Until an event has been taken in, nothing depends on the flags.
        if (stored.isPresent() && anyOffsetAboveZero(chunks, OffsetSpec.latest())) {
            contradictions.addAll(stored.get().contradictions(wanted));
        }
        if (contradictions.isEmpty() && deployment.shards() > 0) {
            // Even with no event yet, a shard is a partition, and their number is fixed.
            Topics.describe(admin, List.of(application.shardTopics().requests())).values().stream()
                    .map(requests -> requests.partitions().size())
                    .filter(shards -> shards != deployment.shards())
                    .forEach(shards -> contradictions.add("with --shards " + shards));
        }
        if (chunks.partitions().size() != deployment.settings().partitions()) {
            contradictions.add("with --partitions " + chunks.partitions().size());
        }
        if (!contradictions.isEmpty()) {
            throw new ShoalException("the stored state of the application " + application.id() + " was made "
                    + String.join(" and ", contradictions) + ". Nothing was changed: start it that way, or use another"
                    + " --application-id and output topics, or start over with shoal reset");
        }
        if (!stored.equals(Optional.of(wanted))) {
            writeManifest(wanted);
        }
    }

    private Optional<Manifest> readManifest() {
        byte[] last = null;
        try (TopicReader reader = new TopicReader(cluster, List.of(application.manifestTopic()), true)) {
            while (!reader.caughtUp()) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
                    last = record.value();
                }
            }
        }
        return Optional.ofNullable(last).map(Manifest::decode);
    }

    private void writeManifest(Manifest manifest) {
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            Future<?> written =
                    producer.send(new ProducerRecord<>(application.manifestTopic(), MANIFEST_KEY, manifest.encode()));
            written.get();
        } catch (InterruptedException e) {
            throw new InterruptException(e);
        } catch (ExecutionException e) {
            throw cluster.explain(e);
        }
    }

    /** Kafka forgets the offsets of a group that has been away for a week, and the input would be applied again. */
    private void checkOffsets(TopicDescription chunks, TopicDescription changelog, TopicDescription input) {
        if (!anyOffsetAboveZero(chunks, OffsetSpec.earliest()) && !anyOffsetAboveZero(changelog, OffsetSpec.latest())) {
            return;
        }
        Map<TopicPartition, OffsetAndMetadata> committed =
                await(admin.listConsumerGroupOffsets(application.id()).partitionsToOffsetAndMetadata());
        if (committed.isEmpty()) {
            throw new ShoalException("the application " + application.id() + " has stored state, but Kafka no longer"
                    + " has its offsets (see the broker's offsets.retention.minutes), so edges would count twice."
                    + " Nothing was changed: set the group's offsets with kafka-consumer-groups, or start over with"
                    + " shoal reset");
        }
        offsets(input, OffsetSpec.earliest()).forEach((partition, start) -> {
            OffsetAndMetadata next = committed.get(partition);
            if (next != null && next.offset() < start.offset()) {
                LOG.warn(
                        "Up to {} records of {} expired before they were read. The graphs lack their events.",
                        start.offset() - next.offset(),
                        partition);
            }
        });
    }

    private boolean anyOffsetAboveZero(TopicDescription topic, OffsetSpec spec) {
        return offsets(topic, spec).values().stream().anyMatch(found -> found.offset() > 0);
    }

    private Map<TopicPartition, ListOffsetsResultInfo> offsets(TopicDescription topic, OffsetSpec spec) {
        Map<TopicPartition, OffsetSpec> wanted = new HashMap<>();
        topic.partitions().forEach(info -> wanted.put(new TopicPartition(topic.name(), info.partition()), spec));
        return await(admin.listOffsets(wanted).all());
    }

    /** A broker learns of a new topic a moment after the controller has confirmed it. */
    private TopicDescription describe(String topic) {
        for (int lookup = 0; lookup < LOOKUPS; lookup++) {
            TopicDescription found = Topics.describe(admin, List.of(topic)).get(topic);
            if (found != null) {
                return found;
            }
            Utils.sleep(MILLIS_BETWEEN_LOOKUPS);
        }
        throw new ShoalException("the topic " + topic + " exists, but this Kafka user may not describe it");
    }
}
