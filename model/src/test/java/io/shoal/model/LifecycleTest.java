package io.shoal.model;

import static io.shoal.model.CheckedEngine.clique;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Planted stories, among enough other groups that the graph is past the size at which it is searched afresh. */
class LifecycleTest {
    private final CheckedEngine graph = new CheckedEngine();

    @BeforeEach
    void plantBystanders() {
        for (int group = 0; group < 8; group++) {
            graph.apply(clique("bystander" + group + ".", 10));
        }
    }

    @Test
    void aGroupIsBornAtTheMinimumSize() {
        assertThat(story(List.of(EdgeEvent.add("a", "b")))).isEmpty();
        assertThat(story(List.of(EdgeEvent.add("b", "c")))).containsExactly(new Change.Born(graph.idOf("a"), 3));
    }

    @Test
    void aGroupGrowsShrinksAndDiesUnderOneId() {
        graph.apply(clique("a", 6));
        long id = graph.idOf("a0");

        assertThat(story(clique("a", 8))).isEmpty();
        assertThat(story(clique("a", 10))).containsExactly(new Change.Grew(id, 10, 6));
        assertThat(story(removeVertices("a", 4))).containsExactly(new Change.Shrank(id, 6, 10));
        assertThat(story(removeVertices("a", 10))).containsExactly(new Change.Died(id));
    }

    @Test
    void twoGroupsMergeAsWholesAndTheLargerKeepsItsId() {
        graph.apply(clique("a", 12));
        graph.apply(clique("b", 8));
        long larger = graph.idOf("a0");
        long smaller = graph.idOf("b0");

        // Three links each are too few for any one vertex to change sides.
        assertThat(story(links(Operation.ADD)))
                .containsExactlyInAnyOrder(new Change.Merged(smaller, larger), new Change.Grew(larger, 20, 12));
    }

    @Test
    void aGroupSplitsAsAWholeWhileStillConnected() {
        List<EdgeEvent> together = new ArrayList<>(clique("a", 12));
        together.addAll(clique("b", 8));
        together.addAll(links(Operation.ADD));
        graph.apply(together);
        long id = graph.idOf("b0");

        List<Change> story = story(links(Operation.REMOVE).subList(1, 24));
        assertThat(story)
                .containsExactlyInAnyOrder(new Change.Split(graph.idOf("b0"), 8, id), new Change.Shrank(id, 12, 20));
    }

    @Test
    void removingALightBridgeSeparatesItsSidesAtOnce() {
        List<EdgeEvent> bridged = new ArrayList<>(clique("a", 12));
        bridged.addAll(clique("b", 8));
        bridged.add(EdgeEvent.add("a0", "b0"));
        bridged.add(EdgeEvent.add("far", "away", 1e5));
        graph.apply(bridged);
        long id = graph.idOf("b0");

        List<Change> story = story(List.of(EdgeEvent.remove("a0", "b0")));
        assertThat(story)
                .containsExactlyInAnyOrder(new Change.Split(graph.idOf("b0"), 8, id), new Change.Shrank(id, 12, 20));
    }

    @Test
    void aLargeMoveComesInEventsOfBoundedSize() {
        String padding = "x".repeat(1000);
        List<EdgeEvent> stars = new ArrayList<>();
        for (int leaf = 0; leaf < 1500; leaf++) {
            stars.add(EdgeEvent.add("hub", "leaf" + leaf));
            stars.add(EdgeEvent.add("long", padding + leaf));
        }

        assertThat(graph.apply(stars).changes())
                .filteredOn(Change.Moved.class::isInstance)
                .map(change ->
                        String.join("", ((Change.Moved) change).vertices()).length())
                .hasSizeGreaterThan(3)
                .allMatch(characters -> 6 * characters < 500_000);
    }

    private List<Change> story(List<EdgeEvent> batch) {
        return graph.apply(batch).changes().stream()
                .filter(c -> !(c instanceof Change.Moved || c instanceof Change.Batch || c instanceof Change.Alert))
                .toList();
    }

    private static List<EdgeEvent> links(Operation operation) {
        return IntStream.range(0, 24)
                .mapToObj(link -> new EdgeEvent(operation, "a" + link % 12, "b" + link / 3, 1, 0))
                .toList();
    }

    private static List<EdgeEvent> removeVertices(String name, int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> EdgeEvent.removeVertex(name + i))
                .toList();
    }
}
