package io.shoal.model.internal.shards;

import static io.shoal.model.internal.alerts.Scenes.accounts;
import static io.shoal.model.internal.alerts.Scenes.background;
import static io.shoal.model.internal.alerts.Scenes.chatter;
import static io.shoal.model.internal.alerts.Scenes.events;
import static io.shoal.model.internal.alerts.Scenes.join;
import static io.shoal.model.internal.alerts.Scenes.mix;
import static io.shoal.model.internal.alerts.Scenes.ring;
import static io.shoal.model.internal.alerts.Scenes.talk;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.shoal.model.Change.Alert;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.alerts.Scenes;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ShardedAlertsTest {
    private static final List<String> RING = accounts("ring", 20);

    private final Random random = new Random(2);

    @ParameterizedTest
    @ValueSource(ints = {1000, 100_000})
    void aRingIsNamedOnce(int batchSize) {
        List<EdgeEvent> stream = mix(background(24_000), ring(RING, 1), 12_010, 12_060);
        assertThat(alerts(stream, batchSize)).singleElement().satisfies(alert -> {
            assertThat(alert.vertices()).containsExactlyInAnyOrderElementsOf(RING);
            assertThat(alert.reason()).isEqualTo(Scenes.alerts(stream).get(0).reason());
        });
    }

    @Test
    void aRingIsSeenInABatchThatRemovesVerticesByTheirFetchedEdges() {
        Simulation simulation = simulation(1);
        assertThat(alerts(background(24_000), 1000, simulation)).isEmpty();
        List<EdgeEvent> removals = background(24_000).stream()
                .limit(30)
                .map(edge -> EdgeEvent.removeVertex(edge.source()))
                .toList();
        List<EdgeEvent> batch = join(removals, ring(RING, 1));
        long edges = simulation.coordinator().published().summary().edges();
        assertThat(RemovedVertices.of(
                                batch, simulation.coordinator().published().names())
                        .isWorthFetching(batch.size(), edges))
                .isTrue();

        assertThat(simulation.apply(batch).changes())
                .filteredOn(Alert.class::isInstance)
                .map(Alert.class::cast)
                .singleElement()
                .satisfies(alert -> assertThat(alert.vertices()).containsExactlyInAnyOrderElementsOf(RING));
    }

    @ParameterizedTest
    @ValueSource(ints = {1000, 50_000})
    void floodsFansNewcomersAndLockstepsAreToldAsByOneEngine(int batchSize) {
        List<EdgeEvent> stream = Scenes.fourAttacks();

        assertThat(Scenes.outcomes(alerts(stream, batchSize)))
                .extracting(Alert::kind, Alert::reason, Alert::vertices, Alert::newVertices)
                .hasSize(4)
                .containsExactlyInAnyOrderElementsOf(Scenes.outcomes(Scenes.alerts(stream, batchSize)).stream()
                        .map(alert -> tuple(alert.kind(), alert.reason(), alert.vertices(), alert.newVertices()))
                        .toList());
    }

    @Test
    void throughCrashesAFloodIsOneIncident() {
        List<EdgeEvent> stream = mix(chatter(60_000, 1), Scenes.repeated("attacker", "t3-7", 3000), 45_000, 55_000);

        for (long seed = 0; seed < 4; seed++) {
            assertThat(Scenes.outcomes(alerts(stream, 2000, simulation(seed).crashing(0.001))))
                    .singleElement()
                    .satisfies(alert -> assertThat(alert.vertices()).containsExactlyInAnyOrder("attacker", "t3-7"));
        }
    }

    @Test
    void aGroupThatTheShardsKnowToHaveManyOlderLinksIsNoRing() {
        List<EdgeEvent> links = ring(accounts("club", 40), 1);
        // Its first links are there before anything is watched.
        List<EdgeEvent> stream = mix(background(24_000), links.subList(390, 780), 20_000, 20_100);
        assertThat(alerts(join(links.subList(0, 390), stream), 1000))
                .extracting(Alert::kind)
                .containsExactly("surge");
        assertThat(alerts(stream, 1000)).extracting(Alert::kind).containsExactly("dense-group");
    }

    @Test
    void aSurgeAndThenADropRaiseOneAlertEach() {
        List<EdgeEvent> surge = mix(chatter(60_000, 1), events(6000, index -> talk(3, 3, random)), 30_000, 38_000);
        List<EdgeEvent> noise = events(30_000, index -> talk(random.nextInt(20), random.nextInt(20), random));
        assertThat(alerts(join(surge, noise), 2000))
                .extracting(Alert::kind)
                .containsExactly("surge", "modularity-drop");
    }

    @Test
    void aRushOfSubtractionsIsNoSurgeEvenToShardsThatCrash() {
        List<EdgeEvent> rush = events(6000, index -> talk(3, 3, random)).stream()
                .map(talk -> EdgeEvent.subtract(talk.source(), talk.target(), 0.001))
                .toList();
        List<EdgeEvent> stream = mix(chatter(60_000, 1), rush, 30_000, 38_000);

        assertThat(Scenes.alerts(stream)).isEmpty();
        assertThat(alerts(stream, 2000)).isEmpty();
        for (long seed = 0; seed < 4; seed++) {
            assertThat(alerts(stream, 2000, simulation(seed).crashing(0.003))).isEmpty();
        }
    }

    private static Simulation simulation(long seed) {
        return new Simulation(GraphSettings.defaults(), new Sharding(4, 1_000_000), seed);
    }

    private static List<Alert> alerts(List<EdgeEvent> stream, int batchSize) {
        return alerts(stream, batchSize, simulation(1));
    }

    private static List<Alert> alerts(List<EdgeEvent> stream, int batchSize, Simulation simulation) {
        simulation.resume(List.of());
        return Events.batches(stream.iterator(), batchSize).stream()
                .flatMap(batch -> simulation.apply(batch).changes().stream())
                .filter(Alert.class::isInstance)
                .map(Alert.class::cast)
                .toList();
    }
}
