package io.shoal.streams.internal.service;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.api.archive.ArchiveSettings;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicSpec;
import io.shoal.streams.internal.kafka.Topics;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.config.TopicConfig;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Prepares what the API's archives need, as far as this Kafka user may. Nothing here keeps Shoal from starting. */
final class ArchiveSetup {
    private static final Logger LOG = LoggerFactory.getLogger(ArchiveSetup.class);

    /** Beside Kafka Streams' own folder, which is named by the application's id. No id has this character. */
    private static final String FOLDER = "+archives";

    private ArchiveSetup() {}

    static ArchiveSettings prepare(Deployment deployment, Path stateFolder) {
        String topic = deployment.application().acknowledgementsTopic();
        try (Admin admin = deployment.cluster().impatientAdmin()) {
            new TopicCreator(deployment.cluster(), admin, deployment.layout())
                    .createMissing(List.of(TopicSpec.table(topic, 1, Map.of())));
            Topics.config(admin, topic)
                    .map(config -> config.get(TopicConfig.CLEANUP_POLICY_CONFIG))
                    .filter(policy -> !TopicConfig.CLEANUP_POLICY_COMPACT.equals(policy.value()))
                    .ifPresent(policy -> LOG.warn(
                            "The topic {} has cleanup.policy={}, so acknowledgements expire. It should be compact.",
                            topic,
                            policy.value()));
        } catch (ShoalException | KafkaException e) {
            LOG.warn("Starting without the topic for acknowledgements: {}", e.getMessage());
        }
        return new ArchiveSettings(
                deployment.settings().topics(), topic, stateFolder.resolve(FOLDER), deployment.history());
    }
}
