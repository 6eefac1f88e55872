package io.shoal.model.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import org.junit.jupiter.api.Test;

/** On two pairs, each a community. */
class ModularityTotalsTest {
    private final LabelledGraph pairs = new LabelledGraph();

    ModularityTotalsTest() {
        pairs.addVertices(2, pairs.totals.newLabel());
        pairs.addVertices(2, pairs.totals.newLabel());
    }

    @Test
    void growthReadsNoEdges() {
        edgesReadToCount(1e-200, 1e-200);

        assertThat(edgesReadToCount(1e99, 3e99)).isZero();
    }

    @Test
    void aHugeWholeWeightGoesWithoutAnEdgeBeingRead() {
        edgesReadToCount(3, 1e14);

        assertThat(edgesReadToCount(3, 1)).isZero();
    }

    @Test
    void aHugeWeightBesideFractionsGoesWithARecount() {
        edgesReadToCount(0.3, 0.1);
        edgesReadToCount(0.3, 1e14);

        assertThat(edgesReadToCount(0.3, 0.1)).isPositive();
    }

    /** Gives the pairs these weights, and checks the modularity. */
    private long edgesReadToCount(double first, double second) {
        pairs.set(0, 1, first);
        pairs.set(2, 3, second);
        pairs.edgesRead = 0;
        double share = first / (first + second);
        assertThat(pairs.modularity()).isCloseTo(2 * share * (1 - share), within(1e-12));
        return pairs.edgesRead;
    }
}
