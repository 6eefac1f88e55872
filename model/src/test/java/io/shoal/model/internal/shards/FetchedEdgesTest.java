package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.offline.generate.Planted;
import it.unimi.dsi.fastutil.ints.IntList;
import java.util.List;
import org.junit.jupiter.api.Test;

class FetchedEdgesTest {
    private final Simulation simulation =
            new Simulation(GraphSettings.builder().directed(true).build(), new Sharding(3, 100_000), 1);

    @Test
    void holdsTheEdgesAtTheVerticesWithTheirDirection() {
        simulation.apply(List.of(
                EdgeEvent.add("a", "b", 2),
                EdgeEvent.add("b", "a", 3),
                EdgeEvent.add("a", "a"),
                EdgeEvent.add("c", "b"),
                EdgeEvent.add("c", "d")));
        VertexIndex names = simulation.coordinator().published().names();
        FetchedEdges fetchedEdges = simulation
                .fetch(IntList.of(names.find("a"), names.find("b")), 100)
                .orElseThrow();
        LiveGraph graph = fetchedEdges.graph();
        assertThat(fetchedEdges.whole()).isTrue();
        assertThat(graph.edgeCount()).isEqualTo(4);
        assertThat(graph.adjacency().weight(names.find("b"), names.find("a"))).isEqualTo(3);
        assertThat(graph.adjacency().weight(names.find("c"), names.find("b"))).isEqualTo(1);
        assertThat(simulation
                        .fetch(IntList.of(names.find("a")), 2)
                        .orElseThrow()
                        .whole())
                .isFalse();
    }

    @Test
    void aGraphThatIsTooLargeComesAsASampleOfTheSameWeight() {
        Change.Batch summary = simulation
                .apply(Events.batches(new Planted(1000, 20_000, 1), 20_000).get(0))
                .summary();
        assertThat(simulation.fetch(null, 100_000).orElseThrow().graph().edgeCount())
                .isEqualTo(summary.edges());
        FetchedEdges sample = simulation.fetch(null, 3000).orElseThrow();
        assertThat(sample.whole()).isFalse();
        assertThat(sample.graph().edgeCount()).isBetween(1500L, 3300L);
        assertThat(sample.graph().totalWeight()).isCloseTo(summary.weight(), withinPercentage(10));
    }
}
