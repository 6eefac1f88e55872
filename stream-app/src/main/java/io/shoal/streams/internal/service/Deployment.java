package io.shoal.streams.internal.service;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.paging.CheckpointTopic;
import io.shoal.streams.internal.topology.TopologySettings;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;

/**
 * Where and how one instance runs.
 *
 * @param shards how many shards each graph is spread over, or 0 if each is whole in one task
 * @param adoptTopics whether the user vouches for internal topics and offsets that the manifest does not know
 * @param history whether vertices' moves are kept for the API
 * @param streamsProperties Kafka Streams properties that go before Shoal's defaults and after the user's own
 */
public record Deployment(
        Cluster cluster,
        Application application,
        Path dataDir,
        TopicLayout layout,
        TopologySettings settings,
        int shards,
        boolean adoptTopics,
        boolean history,
        Map<String, Object> streamsProperties) {
    CheckpointTopic webhookCheckpoints() {
        return new CheckpointTopic(
                cluster, application.webhookTopic(), layout, settings.topics().changes());
    }

    Deployment with(String streamsProperty, Object value) {
        Map<String, Object> properties = new HashMap<>(streamsProperties);
        properties.put(streamsProperty, value);
        return new Deployment(
                cluster, application, dataDir, layout, settings, shards, adoptTopics, history, properties);
    }
}
