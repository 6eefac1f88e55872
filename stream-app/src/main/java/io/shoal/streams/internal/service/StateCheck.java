package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.TopicReader;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.topology.ChunkRoutes;
import io.shoal.streams.internal.topology.GraphStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.errors.GroupAuthorizationException;
import org.apache.kafka.common.utils.Utils;

/** Refuses a start on stored state that is no longer whole, or that the flags contradict. It changes nothing. */
final class StateCheck {
    /** A broker learns of a topic a moment after another instance has created it. */
    private static final Duration PROPAGATION = Duration.ofSeconds(2);

    private final Deployment deployment;
    private final Application application;
    private final Admin admin;

    StateCheck(Deployment deployment, Admin admin) {
        this.deployment = deployment;
        this.application = deployment.application();
        this.admin = admin;
    }

    /** The stored manifest; empty for a new application, or one whose topics are adopted without. */
    Optional<Manifest> run() {
        // Before the manifest is read: an instance that starts beside this one writes it first, and these after it.
        Map<String, TopicDescription> topics = Topics.describe(admin, application.internalTopics());
        topics.remove(application.manifestTopic());
        boolean written = Topics.sumOfOffsets(admin, topics.values(), OffsetSpec.latest()) > 0;
        Map<TopicPartition, OffsetAndMetadata> committed = committedOffsets();
        boolean read =
                committed.values().stream().anyMatch(offset -> GroupOffsets.isOwn(offset) && offset.offset() > 0);

        Optional<Manifest> stored = topics.isEmpty()
                        && Topics.describe(admin, List.of(application.manifestTopic()))
                                .isEmpty()
                ? Optional.empty()
                : new ManifestTopic(deployment.cluster(), application.manifestTopic())
                        .read()
                        .map(Manifest::decode);
        if (stored.isPresent()) {
            // Before format 3, the topics of shards were created after the manifest was written.
            boolean allWereCreated =
                    stored.get().knowsTopics() || written || stored.get().shards() == 0;
            topics = requireWhole(stored.get().shards(), stored.get().topicIds(), allWereCreated, committed);
        } else if (written && deployment.adoptTopics()) {
            topics = requireWhole(deployment.shards(), Map.of(), true, committed);
        } else if (written) {
            throw new ShoalException("the application " + application.id() + " has stored state, but its manifest, the"
                    + " topic " + application.manifestTopic()
                    + ", is missing or empty. Nothing was changed: if its other"
                    + " topics are whole, start it once with the flags that it had and --adopt-topics");
        } else if (read) {
            throw new ShoalException(
                    "the consumer group " + application.id() + " has read input, but the topics with its"
                            + " state, such as "
                            + application.mainChangelog(deployment.shards()) + ", are missing or empty."
                            + " Nothing was changed: use another --application-id, or delete that group and the"
                            + " output topics");
        }
        requireSameFlags(stored, topics);
        return stored;
    }

    private Map<TopicPartition, OffsetAndMetadata> committedOffsets() {
        try {
            return GroupOffsets.committed(admin, application.id());
        } catch (GroupAuthorizationException e) {
            // The start fails on this later. A user with no rights yet should first hear of all the topics.
            return Map.of();
        }
    }

    private Map<String, TopicDescription> requireWhole(
            int shards,
            Map<String, Uuid> ids,
            boolean allWereCreated,
            Map<TopicPartition, OffsetAndMetadata> committed) {
        List<String> needed = new ArrayList<>(allWereCreated ? application.changelogs(shards) : List.of());
        needed.addAll(application.queues(allWereCreated ? shards : 0));
        Map<String, TopicDescription> topics = Topics.describe(admin, application.internalTopics());
        if (!topics.keySet().containsAll(needed)) {
            Utils.sleep(PROPAGATION.toMillis());
            topics = Topics.describe(admin, application.internalTopics());
        }
        // Whatever its id, the changelog of a task that has sent or applied anything has had a record.
        String worked = shards == 0
                ? application.chunksTopic()
                : application.shardTopics().requests();
        boolean hasWorked = committed.entrySet().stream()
                .anyMatch(offset -> offset.getKey().topic().equals(worked)
                        && offset.getValue().offset() > 0);
        List<String> faults = new ArrayList<>();
        for (String name : needed) {
            TopicDescription topic = topics.get(name);
            if (topic == null) {
                faults.add(name + " is missing");
            } else if (!deployment.adoptTopics()
                    && !ids.getOrDefault(name, topic.topicId()).equals(topic.topicId())) {
                faults.add(name + " has been deleted and created anew");
            } else if (application.changelogs(shards).contains(name) && hasLostRecords(topic, hasWorked)) {
                faults.add(name + " has been emptied");
            }
        }
        if (!faults.isEmpty()) {
            throw new ShoalException("the stored state of the application " + application.id() + " is no longer whole:"
                    + " the topic " + String.join(", and ", faults) + ". Going on would forget edges and repeat seq and"
                    + " ids. Nothing was changed: start over from the input with shoal reset");
        }
        return topics;
    }

    private boolean hasLostRecords(TopicDescription changelog, boolean hasWorked) {
        // A shard may have answered without anything to store.
        boolean mayBeEmpty =
                !hasWorked || changelog.name().equals(application.shardTopics().edgeChangelog());
        return !mayBeEmpty && !Topics.holdRecords(admin, List.of(changelog));
    }

    /** Word of progress passes through the same topics, so it takes a look at the keys there. */
    private boolean hasTakenEvents(Manifest stored, Map<String, TopicDescription> topics) {
        String changelog = application.mainChangelog(stored.shards());
        List<String> holders = Stream.of(
                        application.chunksTopic(), application.shardTopics().coordinators(), changelog)
                .filter(topics::containsKey)
                .toList();
        try (TopicReader reader = new TopicReader(deployment.cluster(), holders, true)) {
            while (!reader.caughtUp()) {
                for (ConsumerRecord<byte[], byte[]> record : reader.poll()) {
                    byte[] key = Objects.requireNonNullElse(record.key(), new byte[0]);
                    if (record.topic().equals(changelog)
                            ? GraphStore.holdsEvents(key)
                            : ChunkRoutes.carriesEvents(new String(key, UTF_8))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private void requireSameFlags(Optional<Manifest> stored, Map<String, TopicDescription> topics) {
        TopicDescription chunks = topics.get(application.chunksTopic());
        if (chunks == null) {
            return;
        }
        List<String> contradictions = new ArrayList<>();
        // Until an event has been taken in, nothing depends on the flags.
        if (stored.isPresent()) {
            List<String> made = stored.get().contradictions(Manifest.of(deployment, Map.of(), Map.of()));
            if (!made.isEmpty() && hasTakenEvents(stored.get(), topics)) {
                contradictions.addAll(made);
            }
        }
        // Even with no event yet, a shard is a partition, and their number is fixed.
        TopicDescription requests = topics.get(application.shardTopics().requests());
        if (contradictions.isEmpty()
                && deployment.shards() > 0
                && requests != null
                && requests.partitions().size() != deployment.shards()) {
            contradictions.add("with --shards " + requests.partitions().size());
        }
        if (chunks.partitions().size() != deployment.settings().partitions()) {
            contradictions.add("with --partitions " + chunks.partitions().size());
        }
        if (!contradictions.isEmpty()) {
            throw new ShoalException("the stored state of the application " + application.id() + " was made "
                    + String.join(" and ", contradictions) + ". Nothing was changed: start it that way, or use another"
                    + " --application-id and output topics, or start over with shoal reset");
        }
    }
}
