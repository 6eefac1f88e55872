package io.shoal.model;

import static io.shoal.model.LifeScore.confirmed;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.offline.generate.ErdosRenyi;
import io.shoal.model.internal.shards.EngineKind;
import io.shoal.model.internal.state.MemoryStore;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class AutoResolutionTest {
    private static final GraphSettings AUTO =
            GraphSettings.builder().autoResolution().build();

    @ParameterizedTest
    @CsvSource({"SINGLE,200", "SINGLE,1000000", "RESTARTED,3000", "SHARDED,2000", "SHARDED,1000000"})
    void smallGroupsAreFound(EngineKind kind, int batchSize) {
        PlantedLives.Step load = smallGroups().next(0);
        Playback playback = new Playback(kind, AUTO, batchSize);

        assertThat(playback.play(load.events())).doesNotHaveAnyElementsOfTypes(Change.Alert.class);
        assertThat(found(load, playback)).isGreaterThan(0.97);
        assertThat(playback.summary().evidence().orElseThrow()).isPositive();
    }

    @Test
    void resolutionOneJoinsManyOfThoseGroups() {
        PlantedLives.Step load = smallGroups().next(0);
        Playback playback = new Playback(EngineKind.SINGLE, GraphSettings.defaults(), 1000);
        playback.play(load.events());

        assertThat(found(load, playback)).isLessThan(0.6);
        assertThat(playback.summary().resolution()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"SINGLE,0", "SINGLE,1", "SHARDED,1"})
    void largeGroupsAreNotCutUpThoughTheYoungGraphIsAForest(EngineKind kind, double spread) {
        PlantedLives.Step load = new PlantedLives(10, 400, 800, 0.2, 1).next(0);
        Playback playback = new Playback(kind, AUTO, 500);
        playback.play(weighted(load.events(), spread));

        assertThat(found(load, playback)).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"SINGLE,100", "SINGLE,300", "SHARDED,100"})
    void aCliqueFarHeavierThanTheGroupsStaysWholeAndHidesNone(EngineKind kind, int size) {
        PlantedLives.Step load = smallGroups().next(0);
        Playback playback = new Playback(kind, AUTO, 1000);
        playback.play(load.events());
        playback.play(CheckedEngine.clique("ring", size));

        assertThat(IntStream.range(0, size)
                        .mapToObj(member -> playback.communityOf().get("ring" + member))
                        .distinct())
                .hasSize(1);
        assertThat(found(load, playback)).isGreaterThan(0.97);
    }

    @ParameterizedTest
    @CsvSource({"SINGLE,1e4", "SINGLE,1e6", "SHARDED,1e5"})
    void oneHeavyEdgeHidesNoGroups(EngineKind kind, double weight) {
        PlantedLives.Step load = smallGroups().next(0);
        Playback playback = new Playback(kind, AUTO, 1000);
        playback.play(List.of(EdgeEvent.add("whale", "bank", weight)));
        playback.play(load.events());

        assertThat(found(load, playback)).isGreaterThan(0.97);
    }

    @Test
    void aLargeSparseGroupOutlastsTheComingOfManySmallOnes() {
        PlantedLives.Step small = new PlantedLives(300, 20, 20, 0.1, 1).next(0);

        Random random = new Random(1);
        List<String> large =
                IntStream.range(0, 600).mapToObj(member -> "large" + member).toList();
        List<EdgeEvent> events = Stream.generate(() -> EdgeEvent.add(any(large, random), any(large, random)))
                .limit(3000)
                .toList();
        Playback playback = new Playback(EngineKind.SINGLE, AUTO, 1000);
        playback.play(events);
        playback.play(small.events());

        assertThat(found(small, playback)).isGreaterThan(0.97);
        assertThat(TruthScore.of(List.of(large), playback.communityOf()).f1()).isGreaterThan(0.9);
    }

    @ParameterizedTest
    @EnumSource
    void itRestsOnASteadyGraphAndComesDownWhenMostOfItGoes(EngineKind kind) {
        PlantedLives lives = smallGroups();
        Playback playback = new Playback(kind, AUTO, 3000);
        List<EdgeEvent> sent = new ArrayList<>(lives.next(0).events());
        playback.play(sent);
        List<Change> steady = new ArrayList<>();
        PlantedLives.Step last = null;
        for (int step = 0; step < 4; step++) {
            last = lives.next(0);
            sent.addAll(last.events());
            steady.addAll(playback.play(last.events()));
        }
        assertThat(resolutions(steady))
                .singleElement()
                .satisfies(resolution -> assertThat(resolution).isGreaterThan(10));

        List<List<String>> kept = last.groups().subList(0, 12);
        Set<String> gone =
                last.groups().stream().skip(kept.size()).flatMap(List::stream).collect(Collectors.toSet());
        playback.play(sent.stream()
                .filter(edge -> gone.contains(edge.source()) || gone.contains(edge.target()))
                .map(edge -> EdgeEvent.remove(edge.source(), edge.target()))
                .toList());

        assertThat(playback.summary().resolution().orElseThrow()).isLessThan(3);
        assertThat(TruthScore.of(kept, playback.communityOf()).found()).isEqualTo(1);
    }

    @Test
    void itFollowsAWindowFromManySmallGroupsToAFewLargeOnes() {
        Playback playback = new Playback(
                EngineKind.SINGLE,
                GraphSettings.builder()
                        .autoResolution()
                        .window(Duration.ofMillis(35_000))
                        .build(),
                1000);
        List<EdgeEvent> events = new ArrayList<>(smallGroups().next(0).events());
        int small = events.size();
        PlantedLives.Step large = new PlantedLives(8, 700, 700, 0.2, 2).next(0);
        events.addAll(large.events());
        List<EdgeEvent> timed = IntStream.range(0, events.size())
                .mapToObj(index -> events.get(index).at(index))
                .toList();

        playback.play(timed.subList(0, small));
        assertThat(playback.summary().resolution().orElseThrow()).isGreaterThan(10);
        playback.play(timed.subList(small, timed.size()));
        assertThat(found(large, playback)).isEqualTo(1);
    }

    @Test
    void theScaleOfTheWeightsChangesNoResolution() {
        List<EdgeEvent> events = weighted(smallGroups().next(0).events(), 0.5);
        List<List<Double>> runs = Stream.of(1.0, 1e-200, 1e80)
                .map(factor -> resolutions(new Playback(EngineKind.SINGLE, AUTO, 1000)
                        .play(events.stream()
                                .map(e -> new EdgeEvent(e.operation(), e.source(), e.target(), e.weight() * factor, 0))
                                .toList())))
                .toList();

        assertThat(runs.get(0)).hasSizeGreaterThan(5).isEqualTo(runs.get(1)).isEqualTo(runs.get(2));
    }

    /** Ten large groups hold small ones so loosely that plain modularity falls by a fifth when those are found. */
    @ParameterizedTest
    @ValueSource(ints = {10, 1000})
    void switchedOnOverStoredStateItDividesABitAtATimeAndRaisesNoAlert(int batchesBetweenRestarts) {
        PlantedLives.Step load = new PlantedLives(300, 20, 40, 0, 1).next(0);
        List<EdgeEvent> events = new ArrayList<>(load.events());
        Random random = new Random(1);
        for (int edge = 0; edge < load.events().size() / 2; edge++) {
            int first = random.nextInt(300);
            events.add(EdgeEvent.add(
                    any(load.groups().get(first), random),
                    any(load.groups().get(first / 30 * 30 + random.nextInt(30)), random)));
        }
        Collections.shuffle(events, random);
        MemoryStore store = new MemoryStore();
        GraphEngine engine = store.open(GraphSettings.defaults());
        for (int start = 0; start < 3 * events.size(); start += 1000) {
            engine.apply(IntStream.range(start, start + 1000)
                    .mapToObj(index -> events.get(index % events.size()))
                    .toList());
        }
        engine.save(store);
        double before = engine.published().summary().modularity();

        for (int batch = 0; batch < 60; batch++) {
            engine = batch % batchesBetweenRestarts == 0 ? store.open(AUTO) : engine;
            BatchResult result = engine.apply(events.subList(200 * batch, 200 * batch + 200));
            engine.save(store);
            assertThat(result.changes()).doesNotHaveAnyElementsOfTypes(Change.Alert.class);
            assertThat(result.changes().stream()
                            .mapToInt(change -> change instanceof Change.Moved moved
                                    ? moved.vertices().size()
                                    : 0)
                            .sum())
                    .isLessThan(result.summary().vertices() / 2);
        }
        assertThat(engine.published().summary().communities()).isCloseTo(300, within(10));
        assertThat(engine.published().summary().modularity()).isLessThan(0.8 * before);
    }

    /** The fall begins just as the best level so far is a whole turnover old. */
    @Test
    void groupsThatDissolveStillRaiseTheAlert() {
        PlantedLives.Step load = new PlantedLives(300, 20, 40, 0.3, 1).next(0);
        Playback playback = new Playback(EngineKind.SINGLE, AUTO, 1000);
        playback.play(load.events());
        playback.play(load.events());
        Random random = new Random(1);
        int vertices = playback.summary().vertices();
        List<EdgeEvent> noise = Stream.generate(
                        () -> EdgeEvent.add("" + random.nextInt(vertices), "" + random.nextInt(vertices)))
                .limit(20_000)
                .toList();

        assertThat(playback.play(noise))
                .anyMatch(change ->
                        change instanceof Change.Alert alert && alert.kind().equals("modularity-drop"));
    }

    @ParameterizedTest
    @CsvSource({"2500,0,false", "5000,0,false", "20000,0,false", "10000,1,false", "10000,2,false", "6000,0,true"})
    void aRandomGraphHasNoEvidence(int edges, double spread, boolean mutual) {
        List<EdgeEvent> events = new ArrayList<>();
        new ErdosRenyi(2000, edges, 1).forEachRemaining(edge -> {
            events.add(edge);
            if (mutual) {
                events.add(EdgeEvent.add(edge.target(), edge.source()));
            }
        });
        Playback playback = new Playback(
                EngineKind.SINGLE,
                GraphSettings.builder().autoResolution().directed(mutual).build(),
                1000);
        playback.play(weighted(events, spread));

        assertThat(playback.summary().evidence().orElseThrow()).isNegative();
        assertThat(playback.summary().resolution().orElseThrow()).isLessThan(2);
    }

    @ParameterizedTest
    @EnumSource
    void confirmedChangesAreThePlantedOnes(EngineKind kind) {
        PlantedLives lives = smallGroups(100);
        Playback playback = new Playback(
                kind,
                GraphSettings.builder().autoResolution().confirmEvents(750).build(),
                250);
        playback.play(lives.next(0).events(), 10_000);
        playback.play(lives.next(0).events());
        LifeScore score = new LifeScore();
        for (int steps = 0; steps < 3; steps++) {
            Map<String, Long> before = new HashMap<>(playback.communityOf());
            PlantedLives.Step step = lives.next(4);
            score.add(step, confirmed(playback.play(step.events())), before, playback.communityOf());
        }

        assertThat(score.precision()).isGreaterThan(0.85);
        assertThat(score.recall()).isGreaterThan(0.85);
    }

    private static PlantedLives smallGroups() {
        return smallGroups(40);
    }

    private static PlantedLives smallGroups(int largest) {
        return new PlantedLives(150, 20, largest, 0.3, 1);
    }

    private static double found(PlantedLives.Step step, Playback playback) {
        return TruthScore.of(step.groups(), playback.communityOf()).found();
    }

    private static List<Double> resolutions(List<Change> changes) {
        return changes.stream()
                .filter(Change.Batch.class::isInstance)
                .map(batch -> ((Change.Batch) batch).resolution().orElseThrow())
                .distinct()
                .toList();
    }

    /** Log-normal weights, as amounts of money have. */
    private static List<EdgeEvent> weighted(List<EdgeEvent> events, double spread) {
        Random random = new Random(1);
        return events.stream()
                .map(e -> new EdgeEvent(
                        e.operation(), e.source(), e.target(), Math.exp(spread * random.nextGaussian()), 0))
                .toList();
    }

    private static String any(List<String> group, Random random) {
        return group.get(random.nextInt(group.size()));
    }
}
