package io.shoal.model.internal.shards;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.state.StateException;
import java.io.IOException;
import java.io.InputStream;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each format-N.txt is what {@link #stopInTheSecondBatch} gave when that format was new, and from 3 on what {@link #stopAmidSubtractions} gave. Never write one again. */
class StoredShardsTest {
    private static final GraphSettings SETTINGS =
            GraphSettings.builder().window(Duration.ofMinutes(1)).build();
    private static final Sharding THREE = new Sharding(3, 1000);

    static List<String> stopInTheSecondBatch() {
        Simulation simulation = new Simulation(SETTINGS, THREE, 1);
        List<EdgeEvent> first = new ArrayList<>(Events.clique("a", 4));
        first.addAll(Events.clique("é", 5));
        simulation.apply(first);
        List<EdgeEvent> second = new ArrayList<>(
                List.of(EdgeEvent.removeVertex("é0"), EdgeEvent.set("a0", "a1", 2.5), EdgeEvent.add("a2", "a3", 0.25)));
        Events.clique("c", 3).forEach(edge -> second.add(edge.at(30_000)));
        return simulation.stopWithin(second);
    }

    /** Leaves a-b with 1 from time 0 and 3 from 20 s, b-c with 0.5 from 10 s, d-a with 2 from 30 s, and no c-d. */
    static List<String> stopAmidSubtractions() {
        Simulation simulation = new Simulation(SETTINGS, THREE, 1);
        simulation.apply(List.of(
                EdgeEvent.add("a", "b", 1),
                EdgeEvent.add("a", "b", 2).at(10_000),
                EdgeEvent.add("b", "c", 1).at(10_000),
                EdgeEvent.add("a", "b", 4).at(20_000),
                EdgeEvent.add("c", "d", 8).at(20_000),
                EdgeEvent.subtract("a", "b", 2).at(10_000),
                EdgeEvent.subtract("c", "b", 0.25).at(20_000)));
        return simulation.stopWithin(List.of(
                EdgeEvent.subtract("a", "b", 1).at(30_000),
                EdgeEvent.subtract("b", "c", 0.25).at(30_000),
                EdgeEvent.subtract("c", "d", 8).at(20_000),
                EdgeEvent.add("d", "a", 2).at(30_000)));
    }

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void eachFormatsSubtractionsGoOnFromItsStoresAndMessages(int format) throws IOException {
        assertSubtracts(fixture(format));
    }

    @Test
    void soDoThisReleasesSubtractions() {
        assertSubtracts(stopAmidSubtractions());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2})
    void eachFormatsStoresAndMessagesGoOnFromTheMiddleOfARound(int format) throws IOException {
        assertGoesOn(fixture(format));
    }

    @Test
    void soDoThisReleases() {
        assertGoesOn(stopInTheSecondBatch());
    }

    @Test
    void anotherNumberOfShardsIsRefused() {
        assertThatThrownBy(() -> new Simulation(SETTINGS, new Sharding(4, 1000), 1).resume(fixture(1)))
                .isInstanceOf(StateException.class)
                .hasMessageContaining("has 3 shards");
    }

    @Test
    void aMessageFromANewerReleaseIsRefused() throws IOException {
        List<String> newer = fixture(2).stream()
                .map(line -> line.replace("sent 02", "sent 05"))
                .toList();
        assertThatThrownBy(() -> new Simulation(SETTINGS, THREE, 1).resume(newer))
                .isInstanceOf(StateException.class)
                .hasMessageContaining("newer release");
    }

    private static void assertGoesOn(List<String> records) {
        Simulation simulation = new Simulation(SETTINGS, THREE, 2);
        assertThat(simulation.resume(records)).singleElement().satisfies(batch -> {
            assertThat(batch.firstSeq()).isEqualTo(6);
            assertThat(batch.time()).isEqualTo(30_000);
            assertThat(batch.changes())
                    .contains(new Change.Moved(OptionalLong.of(2), OptionalLong.empty(), List.of("é0")))
                    .contains(new Change.Born(3, 3));
            assertThat(batch.summary())
                    .isEqualTo(new Change.Batch(
                            22, 11, 15, 16.75, 3, batch.summary().modularity()));
        });
        // All that came at time 0 leaves the window.
        BatchResult later = simulation.apply(List.of(EdgeEvent.add("c0", "c1").at(60_000)));
        assertThat(later.changes()).contains(new Change.Died(1), new Change.Died(2));
        assertThat(later.summary().weight()).isEqualTo(4);
    }

    private static void assertSubtracts(List<String> records) {
        Simulation simulation = new Simulation(SETTINGS, THREE, 2);
        assertThat(simulation.resume(records)).singleElement().satisfies(batch -> {
            assertThat(batch.summary().edges()).isEqualTo(3);
            assertThat(batch.summary().weight()).isEqualTo(6.5);
        });
        assertThat(LongStream.of(60_000, 70_000, 80_000, 90_000)
                        .mapToObj(time -> simulation.apply(
                                List.of(EdgeEvent.remove("x", "y").at(time))))
                        .map(batch -> batch.summary().weight()))
                .containsExactly(5.5, 5.0, 2.0, 0.0);
    }

    private static List<String> fixture(int format) throws IOException {
        try (InputStream in = StoredShardsTest.class.getResourceAsStream("format-" + format + ".txt")) {
            return new String(in.readAllBytes(), UTF_8).lines().toList();
        }
    }
}
