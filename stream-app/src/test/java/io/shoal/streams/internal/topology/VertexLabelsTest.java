package io.shoal.streams.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.EndLabels;
import io.shoal.streams.internal.GraphEvent;
import java.util.HexFormat;
import java.util.List;
import java.util.OptionalLong;
import java.util.Set;
import org.apache.kafka.common.utils.Bytes;
import org.junit.jupiter.api.Test;

class VertexLabelsTest {
    private static final HexFormat HEX = HexFormat.of();

    private final MemoryIntakeStore memory = new MemoryIntakeStore();
    private final VertexLabels labels = new VertexLabels(memory.store);

    @Test
    void theLatestWinsInItsOwnGraphAndNoLabelChangesNothing() {
        labels.take(edge("g", "Ana", "Bo"));
        labels.take(edge("g", "Anna", ""));
        labels.take(edge("h", "Other", ""));
        VertexLabels restored = new VertexLabels(memory.store);
        assertThat(List.of(
                        restored.of("g").labelOf("a"),
                        restored.of("g").labelOf("b"),
                        restored.of("h").labelOf("a")))
                .containsExactly("Anna", "Bo", "Other");
        assertThat(restored.size()).isEqualTo(3);
    }

    @Test
    void aLabelGoesWithItsVertex() {
        labels.take(edge("g", "Ana", "Bo"));
        labels.prune("g", vertex -> true, Set::of);
        Change gone = new Change.Moved(OptionalLong.of(1), OptionalLong.empty(), List.of("b", "unlabelled"));
        labels.follow("g", new BatchResult(1, 0, List.of(gone)));
        labels.prune("g", "a"::equals, Set::of);
        assertThat(labels.of("g").labelOf("b")).isEmpty();
        assertThat(new VertexLabels(memory.store).size()).isOne();
    }

    @Test
    void aLabelWaitsForItsEventThroughARestartAndNoLonger() {
        labels.take(edge("g", "Ana", "Bo"));
        labels.prune("g", vertex -> false, () -> Set.of("a"));
        VertexLabels restored = new VertexLabels(memory.store);
        assertThat(restored.of("g").labelOf("a")).isEqualTo("Ana");
        assertThat(restored.size()).isOne();
        restored.prune("g", vertex -> false, Set::of);
        assertThat(restored.size()).isZero();
    }

    /** These bytes are fixtures, and never change. */
    @Test
    void storedLabelsAndLabelledChunksAreRead() {
        memory.records.put(Bytes.wrap(HEX.parseHex("030400000000")), HEX.parseHex("01016701610341c3b1"));
        assertThat(new VertexLabels(memory.store).of("g").labelOf("a")).isEqualTo("Añ");
        assertThat(Chunk.decode("g", HEX.parseHex("0200008001016101620341c3b100"))
                        .parcels())
                .containsExactly(Parcel.of(edge("g", "Añ", "")));
    }

    private static GraphEvent edge(String graph, String source, String target) {
        return new GraphEvent(graph, EdgeEvent.add("a", "b"), new EndLabels(source, target));
    }
}
