package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.Topics;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * For state that does not say how far it has read, as that of 0.1.0: the group's offsets are then all there is, so they
 * must be its own, or someone must vouch for them.
 *
 * @param ends of all the partitions that the group reads
 */
record OffsetCheck(
        Deployment deployment, Map<TopicPartition, Long> ends, Map<TopicPartition, OffsetAndMetadata> committed) {
    void run(Admin admin) {
        Application application = deployment.application();
        if (!topicsWhere(partition -> end(partition) > 0).contains(application.chunksTopic())) {
            return;
        }
        String state =
                "the stored state of the application " + application.id() + " does not say how far it has read, and ";
        Set<String> lost = topicsWhere(partition -> end(partition) > 0 && !committed.containsKey(partition));
        if (!lost.isEmpty() && !isIntact(admin)) {
            throw new ShoalException(state + "Kafka no longer has its offsets in " + String.join(" and ", lost)
                    + ", so edges would count twice. Nothing was changed: with kafka-consumer-groups, set them in each"
                    + " of these topics to what they were, or start over with shoal reset");
        }
        Set<String> byHand = topicsWhere(partition -> {
            OffsetAndMetadata given = committed.get(partition);
            return given != null && !GroupOffsets.isOwn(given) && given.offset() < end(partition);
        });
        if (!byHand.isEmpty() && !deployment.adoptTopics()) {
            throw new ShoalException(state + "its offsets in " + String.join(" and ", byHand) + " were set by hand."
                    + " Nothing was changed: if no record from them on has been applied, start it once with"
                    + " --adopt-topics; else start over with shoal reset");
        }
    }

    /** In a group that is intact, a partition with no offset has merely not been read yet. */
    private boolean isIntact(Admin admin) {
        Application application = deployment.application();
        Set<String> withOwn = committed.keySet().stream()
                .filter(partition -> GroupOffsets.isOwn(committed.get(partition)))
                .map(TopicPartition::topic)
                .collect(Collectors.toSet());
        // Any input will do, since the flag may name another than before.
        boolean hasReadInput = !application.internalTopics().containsAll(withOwn);
        var changelog = Topics.describe(admin, List.of(application.mainChangelog(deployment.shards())));
        return hasReadInput
                && (withOwn.contains(application.chunksTopic()) || !Topics.holdRecords(admin, changelog.values()));
    }

    private Set<String> topicsWhere(Predicate<TopicPartition> test) {
        return ends.keySet().stream()
                .filter(test)
                .map(TopicPartition::topic)
                .collect(Collectors.toCollection(TreeSet::new));
    }

    private long end(TopicPartition partition) {
        return ends.getOrDefault(partition, 0L);
    }
}
