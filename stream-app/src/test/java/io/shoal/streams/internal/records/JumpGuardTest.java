package io.shoal.streams.internal.records;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The greatest jump is 10. */
class JumpGuardTest implements JumpGuard.Next<GraphEvent> {
    private final JumpGuard<GraphEvent> guard = new JumpGuard<>(Duration.ofMillis(10), List::of, this);
    private final List<GraphEvent> believed = new ArrayList<>();
    private final List<Long> refused = new ArrayList<>();

    @Override
    public long timeOf(String graph) {
        return believed.stream()
                .filter(event -> event.graph().equals(graph))
                .mapToLong(event -> event.event().time())
                .max()
                .orElse(GraphEvent.UNTIMED);
    }

    @Override
    public void believe(GraphEvent event) {
        believed.add(event);
    }

    @Override
    public void refuse(GraphEvent event, BadEventException reason) {
        assertThat(reason).hasMessageContaining("--max-time-jump");
        refused.add(event.event().time());
    }

    @Test
    void oneEventAheadIsRefusedAndTheOthersKeepTheirOrder() {
        offer("g", 100, 110, 121, 112, 111, 113, 114);
        assertThat(times()).containsExactly(100L, 110L);
        offer("g", 115);
        assertThat(times()).containsExactly(100L, 110L, 112L, 111L, 113L, 114L, 115L);
        assertThat(refused).containsExactly(121L);
    }

    @Test
    void sixOfTenMakeItTrueAndFiveDoNot() {
        offer("g", 0, 50, 1, 1, 1, 1, 50, 50, 50, 50, 50, 50);
        assertThat(refused).isEmpty();
        assertThat(times()).hasSize(12);
        offer("h", 0, 50, 50, 50, 50, 50, 50, 1, 1, 1, 1, 1);
        assertThat(refused).hasSize(6);
    }

    @Test
    void whenItsTimeIsUpItIsJudgedByThoseThatCameAndBelievedIfNoneDid() {
        offer("g", 0, 50, 1);
        guard.judge(suspect -> false);
        assertThat(guard.waiting()).hasSize(2);
        guard.judge(suspect -> true);
        offer("g", 70);
        guard.judge(suspect -> true);
        assertThat(refused).containsExactly(50L);
        assertThat(times()).containsExactly(0L, 1L, 70L);
    }

    @Test
    void otherGraphsAreNoWitnesses() {
        offer("g", 0, 50);
        offer("h", 1, 2, 3, 4, 5, 6);
        assertThat(guard.waiting()).hasSize(7);
    }

    private void offer(String graph, long... times) {
        Arrays.stream(times)
                .forEach(time -> guard.offer(
                        new GraphEvent(graph, EdgeEvent.add("a", "b").at(time))));
    }

    private List<Long> times() {
        return believed.stream().map(event -> event.event().time()).toList();
    }
}
