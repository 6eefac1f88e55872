package io.shoal.model.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LiveGraphTest {
    @Test
    void aWindowedStreamOfEverNewIdsLevelsOff() {
        GraphEngine engine = new GraphEngine(
                GraphSettings.builder().window(Duration.ofMillis(1000)).build());
        for (int batch = 0; batch < 500; batch++) {
            engine.apply(IntStream.range(100 * batch, 100 * batch + 100)
                    .mapToObj(i -> EdgeEvent.add("user" + i, "topic" + i / 10).at(i))
                    .toList());
        }

        // The window and one batch hold 1,100 users and 110 topics.
        assertThat(engine.graph().names().slots()).isEqualTo(1210);
        assertThat(engine.published().communities().labels().limit()).isLessThan(150);
        assertThat(engine.storedEntries()).isEqualTo(2000);
    }

    @Test
    void namesWithOneStringHashAreSpreadOut() {
        List<String> names = IntStream.range(1024, 2048)
                .mapToObj(
                        bits -> Integer.toBinaryString(bits).replace("0", "Aa").replace("1", "BB"))
                .toList();

        assertThat(names.stream().map(String::hashCode).distinct()).hasSize(1);
        assertThat(names.stream().map(new NameHash()::hashCode).distinct()).hasSizeGreaterThan(1000);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void hubsKeepTheirEdgesAsTheyGrowAndShrink(boolean directed) {
        Adjacency adjacency = new Adjacency(directed, vertex -> true);
        adjacency.ensureCapacity(400);
        Map<List<Integer>, Double> expected = new HashMap<>();
        SplittableRandom random = new SplittableRandom(1);
        for (int step = 0; step < 100_000; step++) {
            int hub = random.nextInt(3);
            int other = random.nextInt(400);
            boolean outgoing = random.nextBoolean();
            int source = outgoing ? hub : other;
            int target = outgoing ? other : hub;
            boolean shrinking = step / 10_000 % 2 == 1;
            double weight = shrinking ? 0 : random.nextInt(3);
            List<Integer> edge = directed || source < target ? List.of(source, target) : List.of(target, source);

            assertThat(adjacency.put(source, target, weight)).isEqualTo(expected.getOrDefault(edge, 0.0));
            expected.put(edge, weight);
        }
    }
}
