package io.shoal.streams.internal.kafka;

import static io.shoal.streams.internal.kafka.Cluster.await;

import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.MemberDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.GroupIdNotFoundException;
import org.jspecify.annotations.Nullable;

/** A consumer group's members and offsets. */
public final class GroupOffsets {
    /** What Kafka Streams itself writes for a partition whose time it does not know. */
    private static final String OWN_METADATA = "Af//////////";

    private GroupOffsets() {}

    /** Kafka Streams commits each offset with metadata, and Kafka's tools set them with none. */
    public static boolean isOwn(@Nullable OffsetAndMetadata offset) {
        return offset != null && !offset.metadata().isEmpty();
    }

    public static Map<TopicPartition, OffsetAndMetadata> committed(Admin admin, String group) {
        Map<TopicPartition, OffsetAndMetadata> committed =
                new HashMap<>(await(admin.listConsumerGroupOffsets(group).partitionsToOffsetAndMetadata()));
        committed.values().removeIf(Objects::isNull);
        return committed;
    }

    /** 0 where there is none. */
    public static long offset(Map<TopicPartition, OffsetAndMetadata> committed, TopicPartition partition) {
        OffsetAndMetadata offset = committed.get(partition);
        return offset == null ? 0 : offset.offset();
    }

    /** Sets offsets that count as the group's {@linkplain #isOwn own}. Kafka refuses while it has members. */
    public static void set(Admin admin, String group, Map<TopicPartition, Long> offsets) {
        Map<TopicPartition, OffsetAndMetadata> own = new HashMap<>();
        offsets.forEach((partition, offset) -> own.put(partition, new OffsetAndMetadata(offset, OWN_METADATA)));
        await(admin.alterConsumerGroupOffsets(group, own).all());
    }

    /** None for a missing group, which brokers before 4.0 describe as dead and later ones refuse to describe. */
    public static Collection<MemberDescription> members(Admin admin, String group) {
        try {
            return await(admin.describeConsumerGroups(List.of(group)).all()).values().stream()
                    .flatMap(description -> description.members().stream())
                    .toList();
        } catch (GroupIdNotFoundException e) {
            return List.of();
        }
    }
}
