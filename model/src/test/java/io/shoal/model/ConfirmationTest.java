package io.shoal.model;

import static io.shoal.model.CheckedEngine.clique;
import static io.shoal.model.LifeScore.confirmed;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.shards.EngineKind;
import io.shoal.model.internal.state.MemoryStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class ConfirmationTest {
    private static final int WAIT = 200;
    private static final GraphSettings SETTINGS = GraphSettings.builder()
            .confirmEvents(WAIT)
            .confirmSpan(Duration.ofSeconds(60))
            .build();

    private Playback playback;

    @ParameterizedTest
    @CsvSource({"SINGLE,1", "SINGLE,50", "RESTARTED,1", "RESTARTED,50", "SHARDED,5"})
    void theWaitIsCountedInEventsWhateverTheBatchSize(EngineKind kind, int batchSize) {
        playback = new Playback(kind, SETTINGS, batchSize);
        playback.play(clique("small", 9));
        playback.play(star("a", 10, 7000));

        assertThat(confirmed(playback.play(idle(WAIT - 1)))).isEmpty();
        assertThat(playback.play(idle(1)))
                .filteredOn(Change.Confirmed.class::isInstance)
                .containsExactly(new Change.Confirmed(new Change.Born(idOf("a0"), 10), 7000));
        assertThat(confirmed(playback.play(idle(3 * WAIT)))).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void onAQuietStreamTimeEndsTheWait(EngineKind kind) {
        playback = new Playback(kind, SETTINGS, 100);
        playback.play(clique("a", 10));

        assertThat(confirmed(playback.play(List.of(idle(1).get(0).at(59_999))))).isEmpty();
        assertThat(confirmed(playback.play(List.of(idle(1).get(0).at(60_000)))))
                .containsExactly(new Change.Born(idOf("a0"), 10));
    }

    @ParameterizedTest
    @EnumSource
    void aCommunityThatDoesNotLastIsNeverMentioned(EngineKind kind) {
        playback = new Playback(kind, SETTINGS, 10);
        List<Change> changes =
                playback.play(join(clique("a", 12), idle(WAIT / 2), removals("a", 0, 12), idle(2 * WAIT)));

        assertThat(changes).hasAtLeastOneElementOfType(Change.Died.class);
        assertThat(confirmed(changes)).isEmpty();
    }

    @ParameterizedTest
    @EnumSource
    void membersThatGoOverOneByOneMakeAMerge(EngineKind kind) {
        startWith(kind, "a", 20, "b", 30);
        long gone = idOf("a0");
        List<Change> changes = new ArrayList<>();
        for (int member = 0; member < 20; member++) {
            changes.addAll(playback.play(join(moveTo("a" + member, "b", 30), idle(WAIT / 4))));
        }

        assertThat(confirmed(changes)).containsExactly(new Change.Merged(gone, idOf("b0")));
    }

    @ParameterizedTest
    @EnumSource
    void aGroupThatFadesHasDiedThoughItsLastMembersJoinAnother(EngineKind kind) {
        startWith(kind, "a", 40, "b", 30);
        long gone = idOf("a0");
        playback.play(at(5000, removals("a", 12, 40)));
        playback.play(at(6000, removals("a", 9, 12)));
        List<Change> changes = playback.play(at(
                7000,
                IntStream.range(0, 9)
                        .mapToObj(member -> moveTo("a" + member, "b", 30))
                        .flatMap(List::stream)
                        .toList()));

        assertThat(changes)
                .contains(new Change.Merged(gone, idOf("b0")), new Change.Confirmed(new Change.Died(gone), 6000));
    }

    @ParameterizedTest
    @EnumSource
    void whatAGroupWasLongAgoPlaysNoPartInItsEnd(EngineKind kind) {
        startWith(kind, "a", 40, "b", 30);
        long gone = idOf("a0");
        playback.play(removals("a", 12, 40));
        playback.play(idle(4 * WAIT));
        List<Change> changes = new ArrayList<>();
        for (int member = 0; member < 12; member++) {
            changes.addAll(playback.play(moveTo("a" + member, "b", 30)));
        }

        assertThat(confirmed(changes)).containsExactly(new Change.Merged(gone, idOf("b0")));
    }

    @ParameterizedTest
    @EnumSource
    void membersThatLeaveOneByOneForANewCommunityMakeASplit(EngineKind kind) {
        startWith(kind, "a", 40, "b", 30);
        List<Change> changes = playback.play(clique("seed", 4));
        assertThat(changes).contains(new Change.Born(idOf("seed0"), 4));
        for (int member = 0; member < 8; member++) {
            changes.addAll(playback.play(moveTo("a" + member, "seed", 4)));
        }
        changes.addAll(playback.play(idle(WAIT)));

        assertThat(confirmed(changes)).containsExactly(new Change.Split(idOf("seed0"), 12, idOf("a39")));
    }

    @ParameterizedTest
    @EnumSource
    void aNewGroupThatGrewUpInsideAnotherIsBorn(EngineKind kind) {
        startWith(kind, "a", 40, "b", 40);
        List<EdgeEvent> ties = IntStream.range(0, 12)
                .mapToObj(member -> EdgeEvent.add("new" + member, "a" + member))
                .toList();
        playback.play(ties);
        assertThat(idOf("new5")).isEqualTo(idOf("a0"));

        playback.play(clique("new", 12));
        List<Change> changes = playback.play(idle(WAIT));

        assertThat(confirmed(changes)).containsExactly(new Change.Born(idOf("new0"), 12));
    }

    @ParameterizedTest
    @EnumSource
    void formerMembersWhoRegroupAfterItsDeathAreBorn(EngineKind kind) {
        startWith(kind, "a", 20, "b", 30);
        long gone = idOf("a0");
        List<EdgeEvent> pairs = IntStream.range(0, 10)
                .mapToObj(pair -> EdgeEvent.add("a" + pair, "a" + (10 + pair)))
                .toList();
        playback.play(join(removals("a", 0, 20), pairs));
        List<String> keepers = playback.communityOf().keySet().stream()
                .filter(vertex -> idOf(vertex) == gone)
                .toList();
        assertThat(confirmed(playback.play(
                        keepers.stream().map(EdgeEvent::removeVertex).toList())))
                .containsExactly(new Change.Died(gone));

        playback.play(clique("a", 20));

        assertThat(confirmed(playback.play(idle(WAIT)))).containsExactly(new Change.Born(idOf("a0"), 20));
    }

    @ParameterizedTest
    @EnumSource
    void removingTheGraphEndsEveryGroupAtOnce(EngineKind kind) {
        startWith(kind, "a", 10, "b", 10);
        List<Change> deaths =
                List.of(new Change.Died(idOf("a0")), new Change.Died(idOf("b0")), new Change.Died(idOf("other0")));

        assertThat(confirmed(playback.play(List.of(EdgeEvent.removeGraph()))))
                .containsExactlyInAnyOrderElementsOf(deaths);
    }

    @Test
    void aNewSizeForConfirmingAppliesToTheCommunitiesThatAreThere() {
        MemoryStore store = new MemoryStore();
        GraphEngine engine = store.open(SETTINGS);
        engine.apply(join(clique("a", 5), clique("b", 12)));
        engine.save(store);

        assertThat(confirmedAfterStart(store, 20)).isEmpty();
        assertThat(confirmedAfterStart(store, 5)).containsExactly(new Change.Born(1, 5), new Change.Born(2, 12));
        assertThat(confirmedAfterStart(store, 5)).isEmpty();
    }

    private static List<Change> confirmedAfterStart(MemoryStore store, int size) {
        GraphEngine engine = store.open(
                GraphSettings.builder().confirmEvents(WAIT).confirmSize(size).build());
        List<Change> changes = new ArrayList<>(engine.apply(idle(WAIT)).changes());
        changes.addAll(engine.apply(idle(WAIT)).changes());
        engine.save(store);
        return confirmed(changes);
    }

    /** Two confirmed cliques, beside a third without which their union would have a modularity of 0. */
    private void startWith(EngineKind kind, String first, int firstSize, String second, int secondSize) {
        playback = new Playback(kind, SETTINGS, 10_000);
        playback.play(join(clique(first, firstSize), clique(second, secondSize), clique("other", 40)));
        assertThat(confirmed(playback.play(idle(WAIT)))).hasSize(3);
    }

    private long idOf(String vertex) {
        return playback.communityOf().get(vertex);
    }

    /** In one batch, so that the vertex does not leave the graph. */
    private static List<EdgeEvent> moveTo(String vertex, String clique, int size) {
        return join(
                List.of(EdgeEvent.removeVertex(vertex)),
                IntStream.range(0, size)
                        .mapToObj(member -> EdgeEvent.add(vertex, clique + member))
                        .toList());
    }

    /** A star, whose last edge makes it this large. */
    private static List<EdgeEvent> star(String name, int size, long time) {
        return IntStream.range(1, size)
                .mapToObj(leaf -> EdgeEvent.add(name + 0, name + leaf).at(time))
                .toList();
    }

    private static List<EdgeEvent> removals(String name, int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(member -> EdgeEvent.removeVertex(name + member))
                .toList();
    }

    /** Events that change nothing. */
    private static List<EdgeEvent> idle(int count) {
        return Collections.nCopies(count, EdgeEvent.removeVertex("nobody"));
    }

    private static List<EdgeEvent> at(long time, List<EdgeEvent> events) {
        return events.stream().map(event -> event.at(time)).toList();
    }

    @SafeVarargs
    private static List<EdgeEvent> join(List<EdgeEvent>... parts) {
        List<EdgeEvent> all = new ArrayList<>();
        for (List<EdgeEvent> part : parts) {
            all.addAll(part);
        }
        return all;
    }
}
