package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.errors.PolicyViolationException;
import org.apache.kafka.server.policy.AlterConfigPolicy;
import org.apache.kafka.server.policy.CreateTopicPolicy;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A broker with the defaults and policies that managed clusters are reported to have. */
class ManagedClusterIT {
    private static final int MIN_SEGMENT_BYTES = 52_428_800;
    private static final int MAX_PARTITIONS = 50;

    private static EmbeddedBroker broker;

    private final Churn churn = new Churn(13, "g");

    @TempDir
    Path folder;

    @BeforeAll
    static void startBroker(@TempDir Path folder) {
        broker = EmbeddedBroker.start(
                folder,
                0,
                Map.of(
                        "log.retention.bytes", "1000000000",
                        "create.topic.policy.class.name", Policy.class.getName(),
                        "alter.config.policy.class.name", Policy.class.getName()));
    }

    @AfterAll
    static void stopBroker() {
        broker.close();
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void topicsAreCreatedWithoutWhatThePolicyRefusesAndAResetGoesThrough(int shards) {
        try (Rig rig = rig();
                Operator operator = new Operator(rig);
                LogCapture log = new LogCapture()) {
            rig.shards = shards;
            rig.process(churn.next(200));
            String changelog = rig.application.mainChangelog(shards);
            assertThat(log.text()).contains(changelog + " was created without segment.bytes=16777216, which");
            assertThat(TestTopics.config(operator.admin, changelog, "min.cleanable.dirty.ratio"))
                    .isEqualTo("0.3");

            operator.configure(rig.topics.memberships(), "delete.retention.ms", "5");
            assertThat(rig.reset()).extracting("status", "err").containsExactly(0, "");
            assertThat(rig.read(rig.topics.memberships())).isEmpty();
            assertThat(TestTopics.config(operator.admin, rig.topics.memberships(), "cleanup.policy"))
                    .isEqualTo("compact");
            assertThat(TestTopics.config(operator.admin, rig.topics.memberships(), "delete.retention.ms"))
                    .isEqualTo("5");
        }
    }

    @Test
    void theUsersTopicPropertiesHoldUnlessResultsWouldBeWrong() {
        try (Rig rig = rig();
                Operator operator = new Operator(rig);
                LogCapture log = new LogCapture()) {
            rig.usersProperties.putAll(Map.of("topic.segment.bytes", "60000000", "topic.retention.ms", "86400000"));
            rig.process(churn.next(200));

            for (String topic :
                    List.of(rig.application.changelogTopic(), rig.application.chunksTopic(), rig.topics.alerts())) {
                assertThat(TestTopics.config(operator.admin, topic, "segment.bytes"))
                        .isEqualTo("60000000");
            }
            assertThat(TestTopics.config(operator.admin, rig.topics.alerts(), "retention.ms"))
                    .isEqualTo("86400000");
            assertThat(log.text())
                    .contains(rig.application.chunksTopic() + " needs retention.ms=-1")
                    .doesNotContain("created without");
        }
    }

    @Test
    void aTopicThatThePolicyRefusesInAnyShapeIsNamed() {
        try (Rig rig = rig()) {
            rig.partitions = MAX_PARTITIONS + 1;
            rig.assertRefused(
                    "refuses the topic " + rig.application.chunksTopic() + " with partitions=51",
                    "too many partitions");
        }
    }

    private Rig rig() {
        return new Rig(broker.bootstrapServers(), folder);
    }

    public static final class Policy implements CreateTopicPolicy, AlterConfigPolicy {
        private final Map<ConfigResource, String> policies = new HashMap<>();

        @Override
        public void validate(CreateTopicPolicy.RequestMetadata topic) {
            if (topic.topic().startsWith("__")) {
                return;
            }
            if (Integer.parseInt(topic.configs().getOrDefault("segment.bytes", "" + MIN_SEGMENT_BYTES))
                    < MIN_SEGMENT_BYTES) {
                throw new PolicyViolationException("segment.bytes is too small");
            }
            if (topic.numPartitions() > MAX_PARTITIONS) {
                throw new PolicyViolationException("too many partitions");
            }
        }

        @Override
        public void validate(AlterConfigPolicy.RequestMetadata change) {
            // The controller asks this at a topic's creation too.
            String policy = change.configs().get("cleanup.policy");
            if (policy != null && !policy.equals(policies.computeIfAbsent(change.resource(), topic -> policy))) {
                throw new PolicyViolationException("cleanup.policy cannot be changed");
            }
        }

        @Override
        public void configure(Map<String, ?> settings) {}

        @Override
        public void close() {}
    }
}
