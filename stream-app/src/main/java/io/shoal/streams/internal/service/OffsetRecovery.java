package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.TopicReader;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.topology.ReadPosition;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.UnknownMemberIdException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Gives the group an offset of its own in every partition that it reads. Kafka forgets the offsets of a group that has
 * been away for a week, and an operator may set them by hand; either way records would be applied again, or never. The
 * {@link ReadPosition}s in the changelogs, and on the records still on their way there, say what the offsets should be.
 *
 * <p>Only the input's may be set ahead by hand, which passes over records.
 */
final class OffsetRecovery {
    private static final Logger LOG = LoggerFactory.getLogger(OffsetRecovery.class);

    private final Deployment deployment;
    private final String group;
    private final Admin admin;
    private final Map<String, TopicDescription> topics;
    private final TopicDescription input;
    private final List<String> queues;
    private final Map<TopicPartition, Long> ends;
    private final Map<TopicPartition, OffsetAndMetadata> committed;

    /** By source, as {@link Manifest#offsets()}. */
    private final Map<TopicPartition, Long> floor = new HashMap<>();

    private final Map<TopicPartition, Long> toSet = new HashMap<>();

    /** Works out the offsets, and changes nothing. {@code topics} are all of the application's. */
    OffsetRecovery(
            Deployment deployment, Admin admin, Map<String, TopicDescription> topics, Optional<Manifest> stored) {
        this.deployment = deployment;
        this.admin = admin;
        this.topics = topics;
        group = deployment.application().id();
        input = Objects.requireNonNull(topics.get(deployment.settings().topics().input()));
        queues = deployment.application().queues(deployment.shards());
        Set<TopicPartition> partitions = partitions(queues);
        partitions.addAll(Topics.partitions(List.of(input)));
        committed = GroupOffsets.committed(admin, group);
        ends = Topics.offsets(admin, partitions, OffsetSpec.latest());

        boolean knowsTopics = stored.filter(Manifest::knowsTopics).isPresent();
        if (knowsTopics) {
            floor.putAll(stored.get().offsets());
        } else {
            new OffsetCheck(deployment, ends, committed).run(admin);
            committed.forEach((partition, offset) -> floor.put(source(partition), offset.offset()));
        }
        if (!deployment.adoptTopics()) {
            partitions.removeIf(this::isTrusted);
        }
        if (!partitions.isEmpty()) {
            plan(partitions, knowsTopics || deployment.adoptTopics());
        }
    }

    /** For the manifest, which must be written before {@link #carryOut()}. */
    Map<TopicPartition, Long> floor() {
        return floor;
    }

    /** Sets the offsets, and returns the partitions in which the group now has its own. */
    Set<TopicPartition> carryOut() {
        if (!toSet.isEmpty()) {
            // Reading the positions may have taken long enough for another instance to come and go.
            if (!GroupOffsets.committed(admin, group).equals(committed)) {
                throw new NotYetException("another instance has just set the offsets of the group " + group);
            }
            try {
                GroupOffsets.set(admin, group, toSet);
            } catch (UnknownMemberIdException joined) {
                throw new NotYetException("another instance has just joined the group " + group);
            }
        }
        Set<TopicPartition> own = new HashSet<>(ends.keySet());
        own.removeIf(partition -> !GroupOffsets.isOwn(committed.get(partition)));
        own.addAll(toSet.keySet());
        return own;
    }

    /**
     * The floor has every partition that a start has looked at, and no offset of the group's own ever falls below it.
     */
    private boolean isTrusted(TopicPartition partition) {
        OffsetAndMetadata given = committed.get(partition);
        Long least = floor.get(source(partition));
        return given != null && GroupOffsets.isOwn(given) && least != null && given.offset() >= least;
    }

    /** Whether going on from the group's offset could apply records twice, or never. */
    private boolean needsRepair(TopicPartition partition) {
        OffsetAndMetadata given = committed.get(partition);
        Long least = floor.get(source(partition));
        boolean allIsRead = given != null && least != null && given.offset() == least && least == end(partition);
        return least != null && !isTrusted(partition) && !allIsRead;
    }

    private void plan(Set<TopicPartition> doubtful, boolean mayHavePositions) {
        if (!GroupOffsets.members(admin, group).isEmpty()) {
            if (mayHavePositions && doubtful.stream().anyMatch(this::needsRepair)) {
                throw new NotYetException("the offsets of the group " + group
                        + " were deleted or set by hand, and can be restored only while it has no members");
            }
            return;
        }
        Map<TopicPartition, Long> applied = new HashMap<>(floor);
        if (mayHavePositions && doubtful.stream().anyMatch(partition -> end(partition) > 0)) {
            readPositions(applied);
        }
        Topics.offsets(admin, doubtful, OffsetSpec.earliest()).forEach((partition, start) -> {
            long target = target(partition, start, applied.get(source(partition)));
            toSet.put(partition, target);
            floor.merge(source(partition), target, Math::max);
        });
        long restored = toSet.keySet().stream()
                .filter(partition ->
                        !committed.containsKey(partition) && applied.getOrDefault(source(partition), 0L) > 0)
                .count();
        if (restored > 0) {
            LOG.warn("Kafka had lost the offsets of {} partitions. They are restored from the stored state.", restored);
        }
    }

    private long target(TopicPartition partition, long start, @Nullable Long applied) {
        OffsetAndMetadata given = committed.get(partition);
        long target = applied == null ? start : applied;
        if (target > end(partition)) {
            throw new ShoalException(partition + " ends at offset " + end(partition)
                    + ", but the stored state has applied" + " it up to " + target
                    + ". Nothing was changed: start over from the input with shoal reset");
        }
        if (queues.contains(partition.topic())) {
            // Records are purged up to the committed offset, which may lie a few transaction markers further.
            target = Math.max(target, start);
        } else if (given != null && given.offset() > target && given.offset() <= end(partition)) {
            warnOfSkip(partition, given, target, applied == null);
            return given.offset();
        }
        if (given != null && !isTrusted(partition) && given.offset() != target && applied != null) {
            LOG.warn(
                    "The offset of {} was set to {} by hand, and is back at {}, so that each record applies once. To"
                            + " read the input again, use shoal reset.",
                    partition,
                    given.offset(),
                    target);
        }
        return target;
    }

    private static void warnOfSkip(TopicPartition partition, OffsetAndMetadata given, long from, boolean isNew) {
        if (!GroupOffsets.isOwn(given)) {
            LOG.warn(
                    "Passing over up to {} records of {}, whose offset was set ahead by hand.",
                    given.offset() - from,
                    partition);
        } else if (isNew) {
            LOG.warn(
                    "{} is read on from the group's offset {}, though the stored state knows nothing of it. If it"
                            + " was replaced under a running instance, the records before that may be unread.",
                    partition,
                    given.offset());
        }
    }

    private void readPositions(Map<TopicPartition, Long> applied) {
        List<String> holders = new ArrayList<>(queues);
        holders.addAll(deployment.application().changelogs(deployment.shards()));
        holders.remove(deployment.application().shardTopics().waitingChangelog());
        // An open transaction would hide the committed records behind it.
        new OrphanFencer(admin, deployment.application()).fence();
        if (!Topics.stableEnds(admin, partitions(holders))
                .equals(Topics.offsets(admin, partitions(holders), OffsetSpec.latest()))) {
            throw new NotYetException("a transaction of the application " + group + " is still open");
        }
        LOG.info("Reading from the stored state how far the input has been applied.");
        Consumer<ReadPosition> note = position -> applied.merge(position.source(), position.next(), Math::max);
        try (TopicReader reader = new TopicReader(deployment.cluster(), holders, true)) {
            reader.readToEnd(record -> {
                if (queues.contains(record.topic())) {
                    ReadPosition.in(record.headers()).forEach(note);
                } else if (record.key() != null && record.value() != null && ReadPosition.isKey(record.key())) {
                    note.accept(ReadPosition.decode(record.key(), record.value()));
                }
            });
        }
    }

    private TopicPartition source(TopicPartition partition) {
        return partition.topic().equals(input.name())
                ? new TopicPartition(ReadPosition.inputSource(input.name(), input.topicId()), partition.partition())
                : partition;
    }

    private long end(TopicPartition partition) {
        return ends.getOrDefault(partition, 0L);
    }

    private Set<TopicPartition> partitions(List<String> names) {
        return Topics.partitions(topics.values().stream()
                .filter(topic -> names.contains(topic.name()))
                .toList());
    }
}
