package io.shoal.streams.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.ShoalTopology;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.streams.processor.api.MockProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.junit.jupiter.api.Test;

class BufferingProcessorTest {
    @Test
    void aTimerDoesNotOutliveTheStartThatSetIt() {
        var context = new MockProcessorContext<String, String>(ShoalTopology.streamsProperties());
        List<Integer> fired = new ArrayList<>();
        var processor = new BufferingProcessor<String, String, String, String>("hook") {
            private int starts;

            @Override
            protected void start() {
                int start = ++starts;
                later(AT_ONCE, () -> fired.add(start));
                // The mock context has no place for a commit hook, and a failed start is never closed.
                throw new IllegalStateException("stopped");
            }

            @Override
            protected void accept(Record<String, String> record) {}

            @Override
            protected void drain() {}
        };
        assertThatThrownBy(() -> processor.init(context)).hasMessage("stopped");
        processor.close();
        context.scheduledPunctuators().get(0).getPunctuator().punctuate(0);
        assertThatThrownBy(() -> processor.init(context)).hasMessage("stopped");
        assertThatThrownBy(() -> processor.init(context)).hasMessage("stopped");
        context.scheduledPunctuators().forEach(timer -> timer.getPunctuator().punctuate(0));
        assertThat(fired).containsExactly(3);
    }
}
