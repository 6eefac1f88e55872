package io.shoal.streams.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.ShoalTopology;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Properties;
import org.apache.kafka.common.serialization.Serdes;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.streams.StreamsBuilder;
import org.apache.kafka.streams.TestInputTopic;
import org.apache.kafka.streams.TopologyTestDriver;
import org.apache.kafka.streams.errors.LogAndContinueProcessingExceptionHandler;
import org.apache.kafka.streams.kstream.Consumed;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommitHookTest {
    private final List<String> drained = new ArrayList<>();

    @TempDir
    Path folder;

    @Test
    void whatIsBufferedIsForwardedAtTheCommit() {
        try (var driver = driver()) {
            input(driver).pipeInput("held");
            assertThat(drained).containsExactly("held");
        }
    }

    @Test
    void nothingIsCommittedAfterAFailureEvenIfTheHandlerContinues() {
        var driver = driver();
        assertThatThrownBy(() -> input(driver).pipeInput("fail")).hasRootCauseMessage("half done");
        assertThat(drained).isEmpty();
    }

    private TopologyTestDriver driver() {
        StreamsBuilder builder = new StreamsBuilder();
        builder.stream("in", Consumed.with(Serdes.String(), Serdes.String()))
                .process(new WithStores<>(Holder::new, BufferingProcessor.hook("hook")))
                .foreach((key, value) -> drained.add(value));
        Properties properties = ShoalTopology.streamsProperties();
        properties.put("state.dir", folder.toString());
        properties.put("processing.exception.handler", LogAndContinueProcessingExceptionHandler.class);
        return new TopologyTestDriver(builder.build(), properties);
    }

    private static TestInputTopic<String, String> input(TopologyTestDriver driver) {
        return driver.createInputTopic("in", new StringSerializer(), new StringSerializer());
    }

    private static final class Holder extends BufferingProcessor<String, String, String, String> {
        private final List<String> held = new ArrayList<>();

        Holder() {
            super("hook");
        }

        @Override
        protected void accept(Record<String, String> record) {
            held.add(record.value());
            if (record.value().equals("fail")) {
                throw new IllegalStateException("half done");
            }
        }

        @Override
        protected void drain() {
            held.forEach(value -> forward("key", value));
            held.clear();
        }
    }
}
