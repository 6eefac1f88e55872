package io.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.RandomStream.Weights;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

class EnginePropertiesTest {
    @Property(tries = 300, seed = "1", shrinking = ShrinkingMode.OFF)
    void everyBatchKeepsThePromisesAndReportsExactFigures(@ForAll long seed, @ForAll Weights weights) {
        assertKeepsThePromises(RandomStream.of(seed, weights));
    }

    @Property(tries = 200, seed = "5", shrinking = ShrinkingMode.OFF)
    void soDoesEveryBatchWithSubtractions(@ForAll long seed, @ForAll Weights weights) {
        assertKeepsThePromises(RandomStream.of(seed, weights).withSubtractions(seed));
    }

    private static void assertKeepsThePromises(RandomStream stream) {
        CheckedEngine checked = new CheckedEngine(stream.settings());
        stream.batches().forEach(checked::apply);

        checked.oracle.communityOf().forEach((vertex, id) -> {
            assertThat(checked.engine.communityOf(vertex)).hasValue(id);
            assertThat(checked.engine.members(id)).contains(vertex);
        });
        for (long id : checked.engine.communities()) {
            assertThat(checked.engine.subCommunities(id).stream().flatMap(List::stream))
                    .containsExactlyInAnyOrderElementsOf(checked.engine.members(id));
        }
    }

    @Property(tries = 20, seed = "2", shrinking = ShrinkingMode.OFF)
    void theSameInputGivesTheSameChanges(@ForAll long seed, @ForAll Weights weights) {
        RandomStream stream = RandomStream.of(seed, weights);
        CommunityEngine first = new CommunityEngine(stream.settings());
        CommunityEngine second = new CommunityEngine(stream.settings());
        for (List<EdgeEvent> batch : stream.batches()) {
            assertThat(second.apply(batch)).isEqualTo(first.apply(batch));
        }
    }

    @Property(tries = 80, seed = "3", shrinking = ShrinkingMode.OFF)
    void scalingAllWeightsChangesNoMove(@ForAll long seed, @ForAll boolean whole) {
        RandomStream stream = RandomStream.of(seed, whole ? Weights.SMALL_WHOLE : Weights.FRACTIONS);
        List<Change> unscaled = movesAndLifecycle(stream, 1);
        for (double factor : new double[] {1e-12, 0.1, 1e90, 1e-250}) {
            assertThat(movesAndLifecycle(stream, factor))
                    .as("scaled by %s", factor)
                    .isEqualTo(unscaled);
        }
    }

    private static List<Change> movesAndLifecycle(RandomStream stream, double factor) {
        CommunityEngine engine = new CommunityEngine(stream.settings());
        return stream.batches().stream()
                .map(batch -> batch.stream()
                        .map(e -> new EdgeEvent(e.operation(), e.source(), e.target(), e.weight() * factor, e.time()))
                        .toList())
                .flatMap(batch -> engine.apply(batch).changes().stream())
                .filter(change -> !(change instanceof Change.Batch || change instanceof Change.Alert))
                .toList();
    }
}
