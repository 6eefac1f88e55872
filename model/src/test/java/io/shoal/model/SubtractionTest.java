package io.shoal.model;

import static io.shoal.model.EdgeEvent.add;
import static io.shoal.model.EdgeEvent.subtract;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.graph.LiveGraph;
import io.shoal.model.internal.offline.quality.StaticGraph;
import io.shoal.model.internal.shards.EngineKind;
import io.shoal.model.internal.state.MemoryStore;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Cases that can be checked by hand. The windows are 100 ms long. */
class SubtractionTest {
    private static final GraphSettings PLAIN = GraphSettings.defaults();
    private static final GraphSettings WINDOWED =
            GraphSettings.builder().window(Duration.ofMillis(100)).build();

    private Function<List<EdgeEvent>, BatchResult> engine;
    private EventOracle oracle;

    @ParameterizedTest
    @EnumSource
    void roundingLeavesNoCrumbOfAnEdge(EngineKind kind) {
        for (GraphSettings settings : List.of(PLAIN, WINDOWED)) {
            start(kind, settings);
            apply(add("a", "b", 0.1), add("a", "b", 0.2));

            assertThat(apply(subtract("a", "b", 0.1)).edges()).isOne();
            assertThat(apply(subtract("a", "b", 0.2)).vertices()).isZero();
        }
    }

    @ParameterizedTest
    @EnumSource
    void wholeNumbersStayExactHoweverLittleIsLeft(EngineKind kind) {
        for (GraphSettings settings : List.of(PLAIN, WINDOWED)) {
            start(kind, settings);

            assertThat(weightAfter(add("a", "b", 5_000_000_003.0), subtract("a", "b", 5e9)))
                    .isEqualTo(3);
            assertThat(weightAfter(add("a", "b", 5e9), subtract("a", "b", 5_000_000_002.0)))
                    .isEqualTo(1);
        }
    }

    @Test
    void aWeightTooSmallToMatterLeavesTheStoredGraphReadable() {
        MemoryStore store = new MemoryStore();
        GraphEngine saved = store.open(WINDOWED);
        saved.apply(List.of(add("a", "b", 1e6), subtract("a", "b", 1e-12)));
        saved.save(store);

        assertThat(store.open(WINDOWED).graph().totalWeight()).isEqualTo(1e6);
    }

    @ParameterizedTest
    @EnumSource
    void takingTooMuchLeavesNoDebt(EngineKind kind) {
        for (GraphSettings settings : List.of(PLAIN, WINDOWED)) {
            start(kind, settings);

            assertThat(apply(subtract("a", "b", 1)).vertices()).isZero();
            assertThat(weightAfter(add("a", "b", 2), subtract("b", "a", 5), add("a", "b", 1)))
                    .isEqualTo(1);
        }
    }

    @ParameterizedTest
    @EnumSource
    void aDirectedEdgeKeepsWhatIsTakenFromItsReverse(EngineKind kind) {
        start(kind, GraphSettings.builder().directed(true).build());

        assertThat(weightAfter(add("a", "b", 4), add("b", "a", 1), subtract("b", "a", 3)))
                .isEqualTo(4);
    }

    @ParameterizedTest
    @EnumSource
    void undoingAnEventLeavesTheOthersToExpireAtTheirOwnTimes(EngineKind kind) {
        start(kind, WINDOWED);
        apply(add("a", "b", 1).at(10), add("a", "b", 2).at(20), add("a", "b", 4).at(30));

        assertThat(weightAfter(subtract("a", "b", 2).at(20))).isEqualTo(5);
        assertThat(weightsAt(109, 110, 129, 130)).containsExactly(5.0, 4.0, 4.0, 0.0);
    }

    @ParameterizedTest
    @EnumSource
    void anyOtherWeightComesOffWhatCameLast(EngineKind kind) {
        start(kind, WINDOWED);
        apply(add("a", "b", 1).at(10), add("a", "b", 2).at(30), add("a", "b", 4).at(20));

        assertThat(weightAfter(subtract("a", "b", 4.5).at(40))).isEqualTo(2.5);
        assertThat(weightsAt(110, 120, 130, 140)).containsExactly(1.5, 1.5, 0.0, 0.0);
    }

    @ParameterizedTest
    @EnumSource
    void outsideTheWindowNothingHappens(EngineKind kind) {
        start(kind, WINDOWED);
        apply(add("a", "b", 2).at(10), add("a", "b", 3).at(110));

        assertThat(weightAfter(subtract("a", "b", 2).at(10))).isEqualTo(3);
    }

    @ParameterizedTest
    @EnumSource
    void whatHasExpiredWithinTheBatchPaysNothing(EngineKind kind) {
        start(kind, WINDOWED);

        assertThat(weightAfter(
                        add("a", "b", 3).at(50),
                        add("a", "b", 2).at(10),
                        subtract("a", "b", 1).at(110)))
                .isEqualTo(2);
    }

    @ParameterizedTest
    @EnumSource
    void anUnweightedEdgeGoesAtOnceUnlessAWindowKnowsOfOtherEvents(EngineKind kind) {
        start(kind, GraphSettings.builder().unweighted(true).build());
        assertThat(weightAfter(add("a", "b"), add("a", "b"), subtract("a", "b", 0.5)))
                .isZero();

        start(
                kind,
                GraphSettings.builder()
                        .unweighted(true)
                        .window(Duration.ofMillis(100))
                        .build());
        assertThat(weightAfter(add("a", "b"), add("a", "b"), subtract("a", "b", 1)))
                .isEqualTo(1);
        assertThat(weightAfter(subtract("a", "b", 1))).isZero();
    }

    @Test
    void aSnapshotLacksTheVerticesThatSubtractionHasLeftAlone() {
        LiveGraph live = new LiveGraph(PLAIN);
        Stream.of(
                        add("a", "b", 2),
                        add("b", "c", 3),
                        subtract("a", "b", 2),
                        subtract("c", "b", 1),
                        subtract("x", "y", 1))
                .forEach(live::apply);
        StaticGraph snapshot = StaticGraph.of(live);

        assertThat(snapshot.size()).isEqualTo(2);
        assertThat(snapshot.totalWeight()).isEqualTo(2);
    }

    private void start(EngineKind kind, GraphSettings settings) {
        engine = kind.start(settings);
        oracle = new EventOracle(settings);
    }

    private Change.Batch apply(EdgeEvent... batch) {
        BatchResult result = engine.apply(List.of(batch));
        oracle.check(List.of(batch), result);
        return result.summary();
    }

    private double weightAfter(EdgeEvent... batch) {
        return apply(batch).weight();
    }

    private List<Double> weightsAt(Integer... times) {
        return Stream.of(times)
                .map(time -> weightAfter(EdgeEvent.remove("x", "y").at(time)))
                .toList();
    }
}
