package io.shoal.model.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Volumes;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/**
 * Counts the passes over a heavy pair and a light part of equal groups, with a tenth of its weight between them. A pass
 * leaves the groups apart or merges them all, whichever is better.
 */
class PastPassesTest {
    private static final int GROUPS = 100;
    private static final int GROUP_SIZE = 10;
    private static final int PAIR = GROUPS;
    private static final int LIGHT = 1_000_000;

    private final Labels labels = new Labels();
    private final Volumes volumes = new Volumes(GROUPS + 1);
    private final PastPasses passes =
            new PastPasses(labels, volumes, this::innerWeight, GraphSettings.defaults(), LIGHT);
    private double heavy;
    private boolean merged;

    PastPassesTest() {
        labels.ensureCapacity(GROUPS * GROUP_SIZE + 2);
        for (int label = 0; label <= PAIR; label++) {
            labels.newLabel();
        }
        labels.assign(GROUPS * GROUP_SIZE, PAIR);
        labels.assign(GROUPS * GROUP_SIZE + 1, PAIR);
        placeGroups();
    }

    @Test
    void swingsThatLeaveTheBestPartitionAloneTakeAFewPasses() {
        assertThat(swing(1, 8)).isBetween(2, 5);
    }

    @Test
    void aSingleChangeGetsItsPassAtOnce() {
        assertThat(batch(2 * LIGHT, 1)).isTrue();
        assertThat(batch(2 * LIGHT, 1)).isFalse();
        assertThat(batch(0, 1)).isTrue();
    }

    @Test
    void aTotalBeyondThoseSeenGetsItsPassAtOnce() {
        swing(1, 8);

        assertThat(batch(20 * LIGHT, 1)).isTrue();
    }

    @Test
    void mergedGroupsPartAtOnceWhenTheTotalFallsBack() {
        batch(LIGHT, 1);
        batch(20 * LIGHT, 1);
        assertThat(merged).isTrue();

        assertThat(batch(LIGHT, 1)).isTrue();
    }

    @Test
    void groupsMergeAgainUnlessTheGainIsATrifle() {
        batch(200 * LIGHT, 1);
        batch(LIGHT, 1);

        assertThat(batch(9.5 * LIGHT, 1)).isFalse();
        assertThat(batch(200 * LIGHT, 1)).isTrue();
    }

    @Test
    void aTotalThatComesToRestGetsOnePass() {
        batch(8 * LIGHT, 1);
        batch(LIGHT, 1);
        assertThat(batch(8 * LIGHT, 1)).isFalse();

        assertThat(batch(8 * LIGHT, LIGHT / 16)).isTrue();
        assertThat(batch(8 * LIGHT, LIGHT / 16)).isFalse();
    }

    @Test
    void whatPassesFoundIsForgottenAsTheGraphChanges() {
        swing(1, 8);

        assertThat(swing(1, 8) + swing(1, 8)).isBetween(2, 10);
    }

    /** Returns the passes in 400 batches, with the heavy weight between these multiples of the light part's. */
    private int swing(double least, double most) {
        SplittableRandom random = new SplittableRandom(1);
        int count = 0;
        for (int batch = 0; batch < 400; batch++) {
            count += batch(LIGHT * random.nextDouble(least, most), 1000) ? 1 : 0;
        }
        return count;
    }

    /** Returns whether the batch made a pass. */
    private boolean batch(double heavyWeight, long changes) {
        heavy = heavyWeight;
        placeGroups();
        boolean pass = passes.follow(LIGHT + heavy, LIGHT, changes, /* passEnded= */ true);
        merged = pass ? LIGHT / (LIGHT + heavy) < 0.1 : merged;
        return pass;
    }

    private void placeGroups() {
        volumes.clear();
        volumes.addEdge(PAIR, PAIR, heavy, false);
        for (int vertex = 0; vertex < GROUPS * GROUP_SIZE; vertex++) {
            int label = merged ? 0 : vertex / GROUP_SIZE;
            labels.assign(vertex, label);
            volumes.addEdge(label, label, (double) LIGHT / (GROUPS * GROUP_SIZE), false);
        }
    }

    private double innerWeight() {
        return heavy + (merged ? 1 : 0.9) * LIGHT;
    }
}
