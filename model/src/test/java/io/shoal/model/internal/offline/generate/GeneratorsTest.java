package io.shoal.model.internal.offline.generate;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import io.shoal.model.EdgeEvent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class GeneratorsTest {
    private static final int MANY = 40_000;

    @ParameterizedTest
    @ValueSource(strings = {"erdos-renyi", "barabasi-albert", "price", "evolving"})
    void makesExactlyTheEdgesAskedForUpToTheCompleteGraph(String model) {
        for (int vertices : new int[] {3, 4, 5, 17, 101, 240}) {
            long all = Pairs.among(vertices);
            for (long edges : new long[] {vertices, Math.min(all, 3L * vertices + 1), (all + vertices) / 2, all}) {
                Set<String> seen = assertSimple(make(model, vertices, edges, edges), edges);
                if (!model.equals("erdos-renyi")) {
                    assertThat(seen).as("%d edges", edges).hasSize(vertices);
                }
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"planted", "erdos-renyi", "barabasi-albert", "price", "evolving"})
    void theSeedDecidesTheEdges(String model) {
        assertThat(list(make(model, 300, 1500, 7)))
                .isEqualTo(list(make(model, 300, 1500, 7)))
                .isNotEqualTo(list(make(model, 300, 1500, 8)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"planted", "erdos-renyi", "barabasi-albert", "price", "evolving"})
    void refusesMoreEdgesThanPairs(String model) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> make(model, 10, 46, 1))
                .withMessage("10 vertices have room for 45 edges, not 46");
    }

    @ParameterizedTest
    @ValueSource(strings = {"barabasi-albert", "price", "evolving"})
    void growingModelsRefuseTooFewEdges(String model) {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> make(model, 10, 8, 1))
                .withMessageContaining("need at least");
    }

    @Test
    void plantedPutsTheMixingShareBetweenCommunities() {
        Planted planted = new Planted(1003, 8000, 10, 0.25, 1);
        assertThat(list(planted))
                .filteredOn(edge -> !planted.community(Integer.parseInt(edge.source()))
                        .equals(planted.community(Integer.parseInt(edge.target()))))
                .hasSize(2000);
    }

    @Test
    void plantedFillsUnevenCommunitiesAndRefusesMore() {
        // Communities of 4, 4 and 3 hold 15 of the 55 pairs.
        assertSimple(new Planted(11, 55, 3, 40.0 / 55, 1), 55);
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Planted(11, 16, 3, 0, 1))
                .withMessageContaining("room for 15 edges inside them, not 16");
        assertThatIllegalArgumentException()
                .isThrownBy(() -> new Planted(11, 41, 3, 1, 1))
                .withMessageContaining("room for 40 edges between communities, not 41");
    }

    @Test
    void pairsAreNumberedExactlyAmongTwoBillionVertices() {
        int last = Integer.MAX_VALUE - 1;
        assertThat(Pairs.at(Pairs.among(last + 1L) - 1)).isEqualTo(Pairs.of(last, last - 1));
        assertThat(Pairs.at(Pairs.among(last))).isEqualTo(Pairs.of(last, 0));
        assertThat(Pairs.at(Pairs.among(last) - 1)).isEqualTo(Pairs.of(last - 1, last - 2));
    }

    @Test
    void erdosRenyiDegreesArePoisson() {
        int[] degrees = degrees(new ErdosRenyi(MANY, 3L * MANY, 1), true);
        assertShares(
                degrees,
                0,
                degree -> IntStream.rangeClosed(1, degree)
                        .mapToDouble(factor -> 6.0 / factor)
                        .reduce(Math.exp(-6), (left, right) -> left * right));
    }

    @Test
    void barabasiAlbertDegreesFollowTheirPowerLaw() {
        int[] degrees = degrees(PreferentialAttachment.barabasiAlbert(MANY, 3L * MANY, 1), true);
        assertShares(degrees, 3, degree -> 2.0 * 3 * 4 / (degree * (degree + 1) * (degree + 2)));
        assertThat(Arrays.stream(degrees).max().orElseThrow()).isGreaterThan(200);
    }

    @Test
    void priceInDegreesFollowTheirPowerLaw() {
        int[] degrees = degrees(PreferentialAttachment.price(MANY, 3L * MANY, 1), false);
        // With c citations each: p(0) = (c + 1) / (2c + 1), and p(k) = p(k - 1) * k / (k + 2 + 1/c).
        assertShares(
                degrees,
                0,
                degree -> IntStream.rangeClosed(1, degree)
                        .mapToDouble(step -> step / (step + 2 + 1.0 / 3))
                        .reduce(4.0 / 7, (left, right) -> left * right));
    }

    private static void assertShares(int[] degrees, int least, IntToDoubleFunction share) {
        for (int degree = least; degree < least + 15; degree++) {
            int wanted = degree;
            double expected = share.applyAsDouble(degree) * degrees.length;
            assertThat((double) Arrays.stream(degrees)
                            .filter(each -> each == wanted)
                            .count())
                    .as("vertices of degree %d", degree)
                    .isCloseTo(expected, within(4 * Math.sqrt(expected)));
        }
    }

    private static int[] degrees(EdgeGenerator generator, boolean bothEnds) {
        int[] degrees = new int[MANY];
        generator.forEachRemaining(edge -> {
            degrees[Integer.parseInt(edge.source())] += bothEnds ? 1 : 0;
            degrees[Integer.parseInt(edge.target())]++;
        });
        return degrees;
    }

    private static Set<String> assertSimple(EdgeGenerator generator, long edges) {
        List<EdgeEvent> events = list(generator);
        Set<Set<String>> pairs = new HashSet<>();
        Set<String> vertices = new HashSet<>();
        for (EdgeEvent event : events) {
            assertThat(event.source()).isNotEqualTo(event.target());
            pairs.add(Set.of(event.source(), event.target()));
            vertices.addAll(List.of(event.source(), event.target()));
        }
        assertThat(new long[] {events.size(), pairs.size()}).containsOnly(edges);
        return vertices;
    }

    private static List<EdgeEvent> list(EdgeGenerator generator) {
        List<EdgeEvent> events = new ArrayList<>();
        generator.forEachRemaining(events::add);
        return events;
    }

    private static EdgeGenerator make(String model, int vertices, long edges, long seed) {
        return switch (model) {
            case "planted" -> new Planted(vertices, edges, seed);
            case "erdos-renyi" -> new ErdosRenyi(vertices, edges, seed);
            case "barabasi-albert" -> PreferentialAttachment.barabasiAlbert(vertices, edges, seed);
            case "price" -> PreferentialAttachment.price(vertices, edges, seed);
            default -> new Evolving(vertices, edges, seed);
        };
    }
}
