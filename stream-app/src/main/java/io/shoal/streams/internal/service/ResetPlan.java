package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.Causes;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.Topics;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ProducerState;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.RetriableException;

/**
 * What a reset may touch: only what the manifest shows to be the application's.
 *
 * @param outputs to be emptied
 * @param shared outputs that are kept, each with another application that writes it too
 * @param internal to be deleted
 * @param named false if the manifest is from before format 3, so that the flags had to name the topics
 */
public record ResetPlan(
        Application application,
        String input,
        Collection<TopicDescription> outputs,
        Map<String, String> shared,
        Set<String> internal,
        boolean named) {
    /** Empty if there is nothing to reset. */
    public static Optional<ResetPlan> of(Cluster cluster, Admin admin, Application application, TopicNames flags) {
        Set<String> internal = Topics.describe(admin, application.ownTopics()).keySet();
        Optional<byte[]> manifest = internal.contains(application.manifestTopic())
                ? new ManifestTopic(cluster, application.manifestTopic()).read()
                : Optional.empty();
        if (manifest.isEmpty()) {
            if (Topics.holdRecords(
                    admin, Topics.describe(admin, flags.outputs()).values())) {
                throw new ShoalException(
                        "no manifest shows that the records in the output topics are those of an application "
                                + application.id() + "; nothing was changed: check --application-id"
                                + (internal.isEmpty() ? "" : ", or delete those topics yourself and repeat this"));
            }
            return internal.isEmpty()
                    ? Optional.empty()
                    : Optional.of(new ResetPlan(application, flags.input(), List.of(), Map.of(), internal, true));
        }
        Optional<TopicNames> named = Manifest.topicsIn(manifest.get());
        if (named.isEmpty()) {
            requireReads(admin, application, flags.input());
        }
        TopicNames topics = named.orElse(flags);
        Map<String, TopicDescription> outputs = Topics.describe(admin, topics.outputs());
        Map<String, String> shared = outputsOfOthers(cluster, admin, application, topics);
        shared.keySet().retainAll(outputs.keySet());
        outputs.keySet().removeAll(shared.keySet());
        return Optional.of(
                new ResetPlan(application, topics.input(), outputs.values(), shared, internal, named.isPresent()));
    }

    /** An old manifest names no topics, but flags that have the input wrong are another application's. */
    private static void requireReads(Admin admin, Application application, String input) {
        Set<String> read = new TreeSet<>();
        GroupOffsets.committed(admin, application.id()).keySet().forEach(partition -> read.add(partition.topic()));
        application.internalTopics().forEach(read::remove);
        if (!read.isEmpty() && !read.contains(input)) {
            throw new ShoalException("the application " + application.id() + " reads " + String.join(" and ", read)
                    + ", not " + input + "; nothing was changed: give reset the topic flags that its run has");
        }
    }

    private static Map<String, String> outputsOfOthers(
            Cluster cluster, Admin admin, Application application, TopicNames own) {
        Map<String, String> writers = new TreeMap<>();
        for (String topic : await(admin.listTopics().names())) {
            Application.ownerOfManifest(topic)
                    .filter(other -> !other.equals(application))
                    .ifPresent(other ->
                            outputsOf(cluster, admin, other, own).forEach(output -> writers.put(output, other.id())));
        }
        return writers;
    }

    private static List<String> outputsOf(Cluster cluster, Admin admin, Application other, TopicNames own) {
        try {
            List<String> named = new ManifestTopic(cluster, other.manifestTopic())
                    .read()
                    .map(Manifest::outputsIn)
                    .orElse(List.of());
            return named.isEmpty() && hasWritten(admin, other, own.changes()) ? own.outputs() : named;
        } catch (ShoalException | AuthorizationException hidden) {
            // Another team's application must not stand in the way. A failing cluster must.
            if (Causes.find(hidden, RetriableException.class).isPresent()) {
                throw hidden;
            }
            return List.of();
        }
    }

    /** For an old manifest. A broker remembers a partition's producers for a day, by default. */
    private static boolean hasWritten(Admin admin, Application application, String topic) {
        Set<TopicPartition> partitions =
                Topics.partitions(Topics.describe(admin, List.of(topic)).values());
        Set<Long> producers = await(admin.describeProducers(partitions).all()).values().stream()
                .flatMap(partition -> partition.activeProducers().stream())
                .map(ProducerState::producerId)
                .collect(Collectors.toSet());
        return await(admin.listTransactions().all()).stream()
                .anyMatch(listed -> producers.contains(listed.producerId())
                        && application.ownsTransactions(listed.transactionalId()));
    }
}
