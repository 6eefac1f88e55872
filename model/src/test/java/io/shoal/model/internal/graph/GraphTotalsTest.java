package io.shoal.model.internal.graph;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class GraphTotalsTest {
    private static final int VERTICES = 3;

    private final Adjacency adjacency = new Adjacency(false, null);
    private final GraphTotals totals = new GraphTotals(false, adjacency);
    private int passesOverTheEdges;

    GraphTotalsTest() {
        adjacency.ensureCapacity(VERTICES);
        totals.volumes().ensureCapacity(VERTICES);
    }

    @Test
    void wholeWeightsNeedNoRecount() {
        set(0, 1, 3);
        set(0, 2, 1e12);
        set(0, 2, 5);
        recount();

        assertThat(passesOverTheEdges).isZero();
        assertThat(totals.volumes().out(0)).isEqualTo(8);
        assertThat(totals.weight()).isEqualTo(8);
    }

    @ParameterizedTest
    @CsvSource({"0.1, 1000", "1000000000001, 1e17"})
    void aRecountRemovesTheRoundingThatAPassingWeightLeft(double lasting, double passing) {
        set(0, 1, lasting);
        set(0, 2, passing);
        set(0, 2, 0);
        assertThat(totals.volumes().out(0)).isNotEqualTo(lasting);

        recount();

        assertThat(totals.volumes().out(0)).isEqualTo(lasting);
    }

    @Test
    void recountsEndOnceTheLastFractionHasGone() {
        set(0, 1, 0.5);
        recount();
        recount();
        set(0, 1, 2);
        recount();
        recount();

        assertThat(passesOverTheEdges).isEqualTo(3);
    }

    private void set(int source, int target, double weight) {
        totals.edgeChanged(source, target, adjacency.put(source, target, weight), weight);
    }

    private void recount() {
        totals.recount(visitor -> {
            passesOverTheEdges++;
            for (int vertex = 0; vertex < VERTICES; vertex++) {
                adjacency.forEachOwnEdge(vertex, visitor);
            }
        });
    }
}
