package io.shoal.streams.internal.topology.sharded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.ShoalTopology;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.topology.EngineStage;
import io.shoal.streams.internal.topology.MemoryLimits;
import io.shoal.streams.internal.topology.TopologySettings;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.junit.jupiter.api.Test;

/**
 * Kafka Streams names task folders after the order of the sub-topologies, and internal topics after stores and
 * processors. So the descriptions are part of what a release has stored: a change must keep every name and that order.
 */
class TopologyDescriptionTest {
    private static final TopologySettings SETTINGS = new TopologySettings(
            GraphSettings.defaults(),
            TopologySettings.DEFAULT_BATCH_SIZE,
            TopicNames.DEFAULTS,
            RecordSettings.defaults(),
            4,
            true,
            TopologySettings.DEFAULT_FUTURE_MARGIN,
            MemoryLimits.ofHeap());

    @Test
    void singleTask() {
        assertDescribedBy(
                "single-task.txt", EngineStage.wholeTopology(SETTINGS, new LocalGraphs(), ProcessorMetrics.NONE));
    }

    @Test
    void embeddedIsTheSameAsSingleTask() {
        StreamsBuilder builder = new StreamsBuilder();
        ShoalTopology.builder().build().addTo(builder);

        assertDescribedBy("single-task.txt", builder.build());
    }

    @Test
    void sharded() {
        ShardTopics topics = new ShardTopics("shoal", "shoal-graph-chunks-repartition");
        ShardSetup setup = ShardSetup.ofHeap(SETTINGS, 3, topics, ProcessorMetrics.NONE);

        assertDescribedBy("sharded.txt", ShardedTopology.build(setup, new LocalGraphs(), graph -> {}));
    }

    private static void assertDescribedBy(String file, Topology topology) {
        String description = topology.describe()
                .toString()
                .replaceAll("extractor class: [^)]*", "topic chosen by each record")
                .replaceAll("(?m) +$", "")
                .strip();
        assertThat(Path.of("src/test/resources/topologies", file))
                .content(UTF_8)
                .isEqualToNormalizingNewlines(description + "\n");
    }
}
