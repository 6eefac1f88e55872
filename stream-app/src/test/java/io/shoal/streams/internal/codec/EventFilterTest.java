package io.shoal.streams.internal.codec;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.shoal.model.Change;
import java.util.Collections;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class EventFilterTest {
    private static final OptionalLong NOWHERE = OptionalLong.empty();
    private static final Change BATCH = new Change.Batch(7, 7, 7, 7, 7, 0);

    @Test
    void aCommunityIsNamedInEveryRole() {
        EventFilter filter = EventFilter.of(List.of(), List.of(7L));

        assertThat(inEveryRole(7)).allMatch(filter::passes);
        assertThat(inEveryRole(8)).noneMatch(filter::passes);
        assertThat(filter.passes(BATCH)).isFalse();
    }

    @Test
    void aVertexIsNamedByMovesAndAlertsAlone() {
        assertThat(inEveryRole(8))
                .filteredOn(EventFilter.of(List.of("7"), List.of())::passes)
                .hasSize(3)
                .hasOnlyElementsOfTypes(Change.Moved.class, Change.Alert.class);
        assertThat(inEveryRole(8)).noneMatch(EventFilter.of(List.of("8"), List.of())::passes);
    }

    @Test
    void noIdsLetEverythingThrough() {
        assertThat(EventFilter.NONE.passes(BATCH)).isTrue();
    }

    @Test
    void theLimitCountsDistinctIdsOfBothKinds() {
        List<Long> communities =
                LongStream.range(1, EventFilter.MAX_IDS).boxed().toList();

        assertThat(EventFilter.of(Collections.nCopies(500, "a"), communities).vertices())
                .containsExactly("a");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> EventFilter.of(List.of("a", "b"), communities))
                .withMessageContainingAll("200", "201");
    }

    /** Every other number in them is 7, so that a size cannot pass for an id. */
    private static List<Change> inEveryRole(long id) {
        return List.of(
                new Change.Moved(OptionalLong.of(id), NOWHERE, List.of("7")),
                new Change.Moved(NOWHERE, OptionalLong.of(id), List.of("7")),
                new Change.Born(id, 7),
                new Change.Split(id, 7, 1),
                new Change.Split(1, 7, id),
                new Change.Merged(id, 1),
                new Change.Merged(1, id),
                new Change.Died(id),
                new Change.Grew(id, 7, 7),
                new Change.Shrank(id, 7, 7),
                new Change.Confirmed(new Change.Merged(1, id), 7),
                new Change.Alert("surge", 7, "7", OptionalLong.of(id), List.of("7")));
    }
}
