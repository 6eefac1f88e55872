package io.shoal.model.internal.graph;

import static io.shoal.model.internal.graph.ContributionLog.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ContributionsTest {
    private record Contribution(double weight, long time) {}

    private final Contributions contributions = new Contributions();

    /** By edge, the newest first. */
    private final Map<Long, List<Contribution>> expected = new HashMap<>();

    @ParameterizedTest
    @CsvSource({"3, 50, 0, 10", "3, 3000, 40, 1", "40, 3000, 3000, 30", "100, 9000, 1, 0", "20, 9000, 500, 80"})
    void agreesWithAListForEachEdge(int vertices, int window, int lateness, int removalPercent) {
        SplittableRandom random = new SplittableRandom(window + lateness);
        for (int now = 0; now < 40_000; now++) {
            long edge = Contributions.edge(random.nextInt(vertices), random.nextInt(vertices));
            if (!expected.containsKey(edge) || random.nextInt(100) >= removalPercent) {
                add(edge, random.nextBoolean() ? 1 : random.nextDouble(), now - random.nextInt(lateness + 1));
            } else if (random.nextInt(4) == 0) {
                contributions.removeAll(edge);
                expected.remove(edge);
            } else {
                takeFromOne(edge, random);
            }
            contributions.purgeIfDue();
            if (random.nextInt(200) == 0) {
                long cutoff = now - window;
                contributions.expire(cutoff, contributions::remove);
                expected.values().forEach(list -> list.removeIf(each -> each.time() <= cutoff));
                expected.values().removeIf(List::isEmpty);
                assertSame();
            }
        }
    }

    @Test
    void oneEventFarAheadDoesNotKeepTheExpiredOnesBehindIt() {
        add(0, 1, 1_000_000);
        for (int time = 0; time < 10_000; time++) {
            add(1, 1, time);
            contributions.expire(time - 100, contributions::remove);
        }

        assertThat(contributions.size()).isEqualTo(101);
        assertThat(contributions.stored()).isLessThan(300);
    }

    @Test
    void anEdgeThatIsSetAgainAndAgainTakesLittleRoom() {
        for (int time = 0; time < 10_000; time++) {
            contributions.add(1, 1, time, NONE);
            contributions.removeAll(1);
            contributions.purgeIfDue();
        }

        assertThat(contributions.stored()).isLessThan(100);
    }

    private void add(long edge, double weight, long time) {
        contributions.add(edge, weight, time, expected.containsKey(edge) ? contributions.newest(edge) : NONE);
        expected.computeIfAbsent(edge, key -> new ArrayList<>()).add(0, new Contribution(weight, time));
    }

    private void takeFromOne(long edge, SplittableRandom random) {
        List<Contribution> list = expected.getOrDefault(edge, List.of());
        Contribution chosen = list.get(random.nextInt(list.size()));
        int position = contributions.find(edge, chosen.weight(), chosen.time());
        assertThat(contributions.find(edge, 2, chosen.time())).isEqualTo(NONE);
        if (random.nextInt(4) == 0) {
            contributions.setWeight(position, chosen.weight() / 3);
            list.set(list.indexOf(chosen), new Contribution(chosen.weight() / 3, chosen.time()));
        } else {
            list.remove(chosen);
            assertThat(contributions.remove(position)).isEqualTo(!list.isEmpty());
            expected.remove(edge, List.of());
        }
    }

    private void assertSame() {
        Map<Long, List<Contribution>> actual = new HashMap<>();
        for (long edge : expected.keySet()) {
            for (int at = contributions.newest(edge); at != NONE; at = contributions.older(at)) {
                actual.computeIfAbsent(contributions.edge(at), key -> new ArrayList<>())
                        .add(new Contribution(contributions.weight(at), contributions.time(at)));
            }
        }
        assertThat(actual).isEqualTo(expected);
        assertThat(contributions.size())
                .isEqualTo(expected.values().stream().mapToInt(List::size).sum());
    }
}
