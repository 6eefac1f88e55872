package io.shoal.streams;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.model.EdgeEvent;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Properties;
import javax.tools.ToolProvider;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.KeyValue;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TestOutputTopic;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.kstream.Consumed;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShoalTopologyTest {
    private final Properties properties = ShoalTopology.streamsProperties();
    private final StreamsBuilder builder = new StreamsBuilder();

    @TempDir
    Path folder;

    @Test
    void theExampleInTheDocsCompilesAndRuns() throws Exception {
        String page = Files.readString(Path.of("../docs/embedding.md"));
        Path source = Files.writeString(
                folder.resolve("Circles.java"), page.split("```java")[1].split("```")[0]);
        String classPath = System.getProperty("java.class.path");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", classPath, source.toString()))
                .isZero();

        try (var loader = new URLClassLoader(
                        new URL[] {folder.toUri().toURL()}, getClass().getClassLoader());
                var driver = driver((Topology)
                        loader.loadClass("Circles").getMethod("topology").invoke(null))) {
            var calls = input(driver, "calls");
            calls.pipeInput("ana", "bo", Instant.ofEpochMilli(1000));
            calls.pipeInput("bo", "cy", Instant.ofEpochMilli(2000));
            calls.pipeInput("cy", "ana", Instant.ofEpochMilli(3000));

            assertThat(output(driver, "new-circles").readKeyValuesToList())
                    .containsExactly(KeyValue.pair("phone", "A new circle of 3"));
            assertThat(output(driver, "community-changes").readValuesToList())
                    .last()
                    .asString()
                    .contains("\"time\":3000", "\"events\":3");
        }
    }

    @Test
    void readsAndWritesTheTopicsThatItIsGiven() {
        ShoalTopology.builder()
                .inputTopic("in")
                .changesTopic("out")
                .memberships(false)
                .build()
                .addTo(builder);
        try (var driver = driver(builder.build())) {
            input(driver, "in").pipeInput("{\"source\":1,\"target\":2}");
            input(driver, "in").pipeInput("oops");
            assertThat(output(driver, "out").readValuesToList()).hasSize(2);
            assertThat(output(driver, "in-dlq").readValuesToList()).containsExactly("oops");
            assertThat(driver.producedTopicNames()).doesNotContain("community-memberships");
        }
    }

    @Test
    void readsRecordsAsItsSettingsSay() {
        RecordSettings rows = RecordSettings.builder()
                .field(RecordSettings.Part.TARGET, "to[]")
                .idFields(List.of(RecordSettings.KEY))
                .build();
        ShoalTopology.builder().recordSettings(rows).partitions(7).build().addTo(builder);
        try (var driver = driver(builder.build())) {
            input(driver, "graph-edges").pipeInput("post", "{\"source\":1,\"to\":[2,3]}");
            input(driver, "graph-edges").pipeInput("post", "{\"source\":1,\"to\":[3]}");
            assertThat(output(driver, "community-changes").readValuesToList())
                    .last()
                    .asString()
                    .contains("\"events\":3", "\"edges\":1");
        }
    }

    @Test
    void aKeyThatIsNoGraphNameIsDeadLettered() {
        var edges = builder.stream("calls", Consumed.with(Serdes.String(), Serdes.String()))
                .mapValues(called -> EdgeEvent.add("ana", called));
        ShoalTopology.builder().build().addTo(edges);
        try (var driver = driver(builder.build())) {
            input(driver, "calls").pipeInput("no spaces", "bo");
            input(driver, "calls").pipeInput("cy");
            assertThat(output(driver, "graph-edges-dlq").readValue()).contains("\"bo\"", "no spaces");
            assertThat(output(driver, "community-memberships").readKeyValuesToMap())
                    .containsOnlyKeys("default/ana", "default/cy");
        }
    }

    @Test
    void refusesToRunWithoutExactlyOnce() {
        ShoalTopology.builder().build().addTo(builder);
        properties.remove("processing.guarantee");
        assertThatThrownBy(() -> driver(builder.build()).close())
                .satisfies(failure -> assertThat(ShoalException.findIn(failure).orElseThrow())
                        .hasMessageContaining("exactly_once_v2"));
    }

    @Test
    void refusesAnOffsetPolicyThatWouldSkipItsOwnRecords() {
        ShoalTopology.builder().build().addTo(builder);
        properties.put("consumer.auto.offset.reset", "latest");
        assertThatThrownBy(() -> driver(builder.build()).close()).rootCause().hasMessageContaining("earliest");
    }

    private TopologyTestDriver driver(Topology topology) {
        properties.put("state.dir", folder.toString());
        return new TopologyTestDriver(topology, properties);
    }

    private static TestInputTopic<String, String> input(TopologyTestDriver driver, String topic) {
        return driver.createInputTopic(topic, new StringSerializer(), new StringSerializer());
    }

    private static TestOutputTopic<String, String> output(TopologyTestDriver driver, String topic) {
        return driver.createOutputTopic(topic, new StringDeserializer(), new StringDeserializer());
    }
}
