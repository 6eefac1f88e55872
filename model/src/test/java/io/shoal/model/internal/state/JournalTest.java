package io.shoal.model.internal.state;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import io.shoal.model.EdgeEvent;
import io.shoal.model.EventOracle;
import io.shoal.model.GraphSettings;
import io.shoal.model.RandomStream;
import io.shoal.model.Subtractions;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.changes.Lineages;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.model.internal.graph.VertexIndex;
import java.time.Duration;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JournalTest {
    private static final GraphSettings DEFAULTS = GraphSettings.defaults();

    @Property(tries = 120, seed = "4", shrinking = ShrinkingMode.OFF)
    void restartsAtAnyPointKeepEveryPromise(@ForAll long seed, @ForAll RandomStream.Weights weights) {
        assertSurvivesRestarts(RandomStream.of(seed, weights), seed);
    }

    @Property(tries = 120, seed = "6", shrinking = ShrinkingMode.OFF)
    void soDoTheyWithSubtractions(@ForAll long seed, @ForAll RandomStream.Weights weights) {
        assertSurvivesRestarts(RandomStream.of(seed, weights).withSubtractions(seed), seed);
    }

    /** The graph is large beside its batches, so a sweep lasts many saves, and lowered contributions fall within it. */
    @Test
    void subtractionsSurviveARestartAtEveryStepOfASweep() {
        GraphSettings settings =
                GraphSettings.builder().window(Duration.ofMillis(1000)).build();
        SplittableRandom random = new SplittableRandom(1);
        Subtractions subtractions = new Subtractions(1);
        EventOracle oracle = new EventOracle(settings);
        MemoryStore store = new MemoryStore();
        Set<Long> bases = new HashSet<>();
        for (int start = 0; start < 5000; start += 20) {
            List<EdgeEvent> batch = subtractions.mixInto(IntStream.range(start, start + 20)
                    .mapToObj(i -> EdgeEvent.add("v" + random.nextInt(20), "v" + random.nextInt(20), 1 + i % 3)
                            .at(i / 10 * 10 - random.nextInt(3) * 100))
                    .toList());
            GraphEngine engine = store.open(settings);
            oracle.check(batch, engine.apply(batch));
            engine.save(store);
            bases.add(store.records.firstKey());
        }

        assertThat(bases).as("one for each sweep that has ended").hasSizeGreaterThan(3);
    }

    private static void assertSurvivesRestarts(RandomStream stream, long seed) {
        SplittableRandom random = new SplittableRandom(seed);
        MemoryStore store = new MemoryStore();
        EventOracle oracle = new EventOracle(stream.settings());
        GraphEngine engine = store.open(stream.settings());
        for (List<EdgeEvent> batch : stream.batches()) {
            oracle.check(batch, engine.apply(batch));
            if (random.nextInt(4) > 0) {
                store.ignoresDeletes = random.nextInt(4) == 0;
                engine.save(store);
                GraphEngine restored = store.open(stream.settings());
                assertThat(restored.published().summary())
                        .isEqualTo(engine.published().summary());
                assertThat(restored.published().listed())
                        .isEqualTo(engine.published().listed());
                assertThat(lineages(restored)).isEqualTo(lineages(engine));
                assertThat(restored.storedEntries()).isEqualTo(engine.storedEntries());
                engine = random.nextInt(4) == 0 ? restored : engine;
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void storedSizeFollowsTheLiveGraphThroughRestarts(boolean windowed) {
        GraphSettings.Builder builder = GraphSettings.builder();
        GraphSettings settings = (windowed ? builder.window(Duration.ofMillis(5000)) : builder).build();
        MemoryStore store = new MemoryStore();
        GraphEngine engine = store.open(settings);
        long[] peaks = new long[10];
        for (int batch = 0; batch < 2000; batch++) {
            engine.apply(IntStream.range(100 * batch, 100 * batch + 100)
                    .mapToObj(i -> EdgeEvent.add("v" + i % 500, "v" + (i + 1 + i / 500 % 10) % 500)
                            .at(i))
                    .toList());
            engine.save(store);
            peaks[batch / 200] = Math.max(peaks[batch / 200], store.bytes());
            if (batch % 13 == 0) {
                GraphEngine restored = store.open(settings);
                assertThat(lineages(restored)).isEqualTo(lineages(engine));
                engine = restored;
            }
        }

        assertThat(peaks[9]).isLessThan(peaks[0] * 5 / 4);
    }

    @Test
    void aHubIsCutIntoRecordsOfBoundedSize() {
        MemoryStore store = new MemoryStore();
        GraphEngine engine = store.open(DEFAULTS);
        engine.apply(IntStream.range(0, 60_000)
                .mapToObj(i -> EdgeEvent.add("hub", "leaf" + i))
                .toList());
        engine.save(store);

        assertThat(store.records.values()).hasSizeGreaterThan(4).allMatch(record -> record.length < 256_000);
        assertThat(store.open(DEFAULTS).published().summary())
                .isEqualTo(engine.published().summary());
    }

    @Test
    void aRemovedGraphKeepsOnlyItsCounters() {
        MemoryStore store = storeOfThreeRecords();
        GraphEngine engine = store.open(DEFAULTS);
        engine.apply(List.of(EdgeEvent.removeGraph()));
        engine.save(store);

        assertThat(store.records).hasSize(1);
        assertThat(store.open(DEFAULTS).published().listed()).isFalse();
        assertThat(store.open(DEFAULTS).published().lastSeq())
                .isEqualTo(engine.published().lastSeq());
    }

    @Test
    void anyChangedByteIsNoticed() {
        MemoryStore store = storeOfThreeRecords();
        byte[] record = store.records.get(1L);
        for (int position = 1; position < record.length; position++) {
            record[position] ^= 0x10;
            assertRefused(store, DEFAULTS, "record 1 does not match its checksum");
            record[position] ^= 0x10;
        }
    }

    @Test
    void aMissingRecordIsNoticed() {
        MemoryStore store = storeOfThreeRecords();
        store.records.remove(1L);

        assertRefused(store, DEFAULTS, "needs the records from 0 on");
    }

    @Test
    void aNewerVersionIsRefused() {
        MemoryStore store = storeOfThreeRecords();
        store.records.get(2L)[0] = RecordFormat.VERSION + 1;

        assertRefused(store, DEFAULTS, "newer release");
    }

    @Test
    void onlySettingsThatGiveEntriesTheirMeaningAreFixed() {
        MemoryStore store = storeOfThreeRecords();

        assertRefused(store, GraphSettings.builder().directed(true).build(), "settings make it directed");
        assertRefused(store, GraphSettings.builder().unweighted(true).build(), "unweighted");
        assertRefused(
                store, GraphSettings.builder().window(Duration.ofHours(36)).build(), "a window of 36h");
        GraphSettings tuned =
                GraphSettings.builder().resolution(2).minSize(9).stability(0).build();
        assertThat(store.open(tuned).published().summary().edges()).isEqualTo(3);
    }

    /** For each vertex, all that confirmations remember of it and of its community. */
    private static Map<String, List<Object>> lineages(GraphEngine engine) {
        VertexIndex names = engine.published().names();
        Communities communities = engine.published().communities();
        Lineages lineages = communities.lineages();
        return IntStream.range(0, names.slots())
                .filter(names::contains)
                .boxed()
                .collect(Collectors.toMap(
                        names::name,
                        vertex -> Arrays.asList(
                                lineages.home(vertex),
                                lineages.arrival(vertex),
                                lineages.of(communities.idOfVertex(vertex)))));
    }

    private static void assertRefused(MemoryStore store, GraphSettings settings, String cause) {
        assertThatExceptionOfType(StateException.class)
                .isThrownBy(() -> store.open(settings))
                .withMessageContaining(cause);
    }

    private static MemoryStore storeOfThreeRecords() {
        MemoryStore store = new MemoryStore();
        GraphEngine engine = store.open(DEFAULTS);
        for (String leaf : List.of("a", "b", "c")) {
            engine.apply(List.of(EdgeEvent.add("hub", leaf)));
            engine.save(store);
        }
        return store;
    }
}
