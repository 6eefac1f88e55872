package io.shoal.streams.internal.kafka;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;

class TopicsIT {
    private final Cluster cluster = TestBroker.cluster();
    private final TopicNames names = TestBroker.uniqueTopics();

    @Test
    void shapesEachTopicForItsPurposeAndLeavesExistingOnesAlone() {
        TopicCreator.createMissing(
                cluster, names, List.of(names.changes()), new TopicLayout(3, Optional.empty(), Duration.ofHours(1)));
        TopicCreator.createMissing(cluster, names, names.outputs(), TopicLayout.DEFAULTS);

        try (Admin admin = cluster.connect()) {
            var topics = Topics.describe(admin, names.outputs());
            assertThat(topics.get(names.changes()).partitions()).hasSize(3);
            assertThat(topics.get(names.alerts()).partitions()).hasSize(4);
            assertThat(TestTopics.config(admin, names.changes(), "retention.ms"))
                    .isEqualTo("3600000");
            assertThat(TestTopics.config(admin, names.alerts(), "retention.ms")).isEqualTo("2592000000");
            assertThat(TestTopics.config(admin, names.memberships(), "cleanup.policy"))
                    .isEqualTo("compact");
            assertThat(TestTopics.config(admin, names.deadLetters(), "max.message.bytes"))
                    .isEqualTo("8388608");
        }
    }

    @Test
    void moreReplicasThanBrokersGetsKafkasReason() {
        TopicLayout layout = new TopicLayout(1, Optional.of((short) 3), Duration.ofDays(1));

        assertThatThrownBy(() -> TopicCreator.createMissing(cluster, names, names.outputs(), layout))
                .isInstanceOf(ShoalException.class)
                .hasMessageContaining("replication factor of 3");
    }
}
