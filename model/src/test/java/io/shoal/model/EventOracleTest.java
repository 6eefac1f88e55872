package io.shoal.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;

/** Every other test of events trusts the oracle, so it must be seen to fail. */
class EventOracleTest {
    private static final List<EdgeEvent> TWO_PAIRS = CheckedEngine.edges("a-b c-d");
    private static final Change.Batch FIGURES = new Change.Batch(2, 4, 2, 2, 2, 0.5);

    private final EventOracle oracle =
            new EventOracle(GraphSettings.builder().minSize(2).build());

    @Test
    void passesWhatIsRight() {
        start();

        assertThat(oracle.communityOf()).isEqualTo(Map.of("a", 1L, "b", 1L, "c", 2L, "d", 2L));
    }

    @Test
    void refusesAGapInSeq() {
        assertRefused("seq", new BatchResult(2, 0, List.of(FIGURES)));
    }

    @Test
    void refusesAMissingLifecycleEvent() {
        assertRefused("Born", first(move(0, 1, "a", "b"), move(0, 2, "c", "d"), new Change.Born(1, 2), FIGURES));
    }

    @Test
    void refusesACommunityInPieces() {
        Change.Batch asOne = new Change.Batch(2, 4, 2, 2, 1, 0);

        assertRefused("connected pieces", first(move(0, 1, "a", "b", "c", "d"), new Change.Born(1, 4), asOne));
    }

    @Test
    void refusesAWrongModularity() {
        Change.Batch off = new Change.Batch(2, 4, 2, 2, 2, 0.4999);

        assertRefused(
                "modularity",
                first(move(0, 1, "a", "b"), move(0, 2, "c", "d"), new Change.Born(1, 2), new Change.Born(2, 2), off));
    }

    @Test
    void refusesANewIdForTheSameMembers() {
        start();

        assertRefused("lives on", new BatchResult(6, 0, List.of(move(1, 3, "a", "b"), FIGURES)));
    }

    @Test
    void refusesAMoveFromTheWrongCommunity() {
        start();

        assertRefused("but was in 1", new BatchResult(6, 0, List.of(move(2, 3, "a"), FIGURES)));
    }

    private void start() {
        oracle.check(
                TWO_PAIRS,
                first(
                        move(0, 1, "a", "b"),
                        move(0, 2, "c", "d"),
                        new Change.Born(1, 2),
                        new Change.Born(2, 2),
                        FIGURES));
    }

    private void assertRefused(String reason, BatchResult result) {
        assertThatThrownBy(() -> oracle.check(TWO_PAIRS, result))
                .isInstanceOf(AssertionError.class)
                .hasMessageContaining(reason);
    }

    private static BatchResult first(Change... changes) {
        return new BatchResult(1, 0, List.of(changes));
    }

    private static Change move(long from, long to, String... vertices) {
        return new Change.Moved(
                from == 0 ? OptionalLong.empty() : OptionalLong.of(from), OptionalLong.of(to), List.of(vertices));
    }
}
