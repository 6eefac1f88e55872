package io.shoal.streams.internal.topology;

import io.shoal.model.BatchResult;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.view.LocalGraphs;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.Topology;
import org.apache.kafka.streams.kstream.KStream;
import org.apache.kafka.streams.kstream.Named;

/** From {@link Chunk}s to the result of each batch, with every graph whole in one task. */
public final class EngineStage {
    /** The store of the graphs. A graph's partition is what Kafka's default partitioner gives its name in UTF-8. */
    public static final String STORE = "graph-state";

    private EngineStage() {}

    /** All three stages, from the input topic to the output topics. */
    public static Topology wholeTopology(TopologySettings settings, LocalGraphs graphs, ProcessorMetrics metrics) {
        StreamsBuilder builder = new StreamsBuilder();
        OutputStage.write(
                apply(IngestStage.fromTopic(builder, settings, metrics), settings, graphs, metrics), settings);
        return builder.build();
    }

    public static KStream<String, BatchResult> apply(
            KStream<String, byte[]> chunks, TopologySettings settings, LocalGraphs graphs, ProcessorMetrics metrics) {
        Intake.Setup setup = Intake.Setup.of(settings, new Capacity(settings.limits(), metrics), metrics);
        ResolutionAdvisor advisor = new ResolutionAdvisor();
        KStream<String, Outcome<BatchResult>> outcomes = chunks.process(
                new WithStores<>(
                        () -> new EngineProcessor(setup, advisor, graphs),
                        GraphStore.builder(STORE),
                        BufferingProcessor.hook(EngineProcessor.HOOK)),
                Named.as("graph-engine"));
        return setup.deadLetters().divert(outcomes, "graph-engine");
    }
}
