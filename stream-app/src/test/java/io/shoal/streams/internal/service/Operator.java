package io.shoal.streams.internal.service;

import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.kafka.Topics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.UnknownMemberIdException;

/** What a person does to a rig's topics and group with Kafka's own tools. */
final class Operator implements AutoCloseable {
    final Admin admin;

    private final Rig rig;

    Operator(Rig rig) {
        this.rig = rig;
        admin = rig.cluster.connect();
    }

    TopicDescription describe(String topic) {
        return Topics.describe(admin, List.of(topic)).get(topic);
    }

    void configure(String topic, String name, String value) {
        var resource = new ConfigResource(ConfigResource.Type.TOPIC, topic);
        var change = new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET);
        Cluster.await(
                admin.incrementalAlterConfigs(Map.of(resource, List.of(change))).all());
        await().atMost(Rig.WAIT_TIMEOUT)
                .until(() -> TestTopics.config(admin, topic, name).equals(value));
    }

    void delete(String topic) {
        Uuid id = describe(topic).topicId();
        Cluster.await(admin.deleteTopics(List.of(topic)).all());
        await().atMost(Rig.WAIT_TIMEOUT)
                .until(() ->
                        describe(topic) == null || !describe(topic).topicId().equals(id));
    }

    /** Deletes a topic, and creates an empty one in its place. */
    void replace(String topic) {
        int partitions = describe(topic).partitions().size();
        String policy = TestTopics.config(admin, topic, "cleanup.policy");
        delete(topic);
        TopicSpec spec = policy.equals("compact")
                ? TopicSpec.table(topic, partitions, Map.of())
                : TopicSpec.queue(topic, partitions);
        new TopicCreator(rig.cluster, admin, TopicLayout.DEFAULTS).createMissing(List.of(spec));
    }

    void deleteRecords(String topic) {
        new ApplicationResetter(admin).empty(describe(topic));
    }

    void deleteGroup() {
        await().atMost(Rig.WAIT_TIMEOUT).until(() -> new ApplicationResetter(admin).deleteGroup(rig.application.id()));
    }

    Map<TopicPartition, Long> offsets(List<String> topics, OffsetSpec place) {
        return Topics.offsets(
                admin, Topics.partitions(Topics.describe(admin, topics).values()), place);
    }

    /** As kafka-consumer-groups --reset-offsets does. */
    void setOffsets(List<String> topics, OffsetSpec place) {
        Map<TopicPartition, OffsetAndMetadata> offsets = new HashMap<>();
        offsets(topics, place).forEach((partition, offset) -> offsets.put(partition, new OffsetAndMetadata(offset)));
        await().atMost(Rig.WAIT_TIMEOUT)
                .ignoreException(UnknownMemberIdException.class)
                .untilAsserted(() -> Cluster.await(admin.alterConsumerGroupOffsets(rig.application.id(), offsets)
                        .all()));
    }

    @Override
    public void close() {
        admin.close();
    }
}
