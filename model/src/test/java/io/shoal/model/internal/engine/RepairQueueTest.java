package io.shoal.model.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.internal.changes.Labels;
import io.shoal.model.internal.graph.Volumes;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** Counts the arcs that the queue hands out for repair, on ten communities with edges of weight 1. */
class RepairQueueTest {
    private static final int COMMUNITIES = 10;
    private static final int EDGES = 1_000_000;
    private static final int PASS = 2 * EDGES;
    private static final int COMMUNITY_ARCS = PASS / COMMUNITIES;
    private static final int BATCH = 1000;

    private final SplittableRandom random = new SplittableRandom(1);
    private final RepairQueue queue = newQueue();

    @Test
    void aSwingingTotalCostsAFewPassesForAsManyChangesAsEdges() {
        assertThat(swing(EDGES / BATCH)).isLessThan(10L * PASS);
    }

    @Test
    void aFallBelowTheSwingsIsFollowedAtOnce() {
        swing(200);

        assertThat(batch(EDGES)).isEqualTo(PASS);
    }

    @Test
    void aSwingThatEndsHighIsFollowedOnceAtRest() {
        swing(500);
        batch(2.0 * EDGES);
        long arcs = 0;
        for (int batch = 0; batch < 40; batch++) {
            arcs += batch(11.0 * EDGES);
        }

        assertThat(arcs).isEqualTo(PASS);
    }

    @Test
    void aHeavyWeightThatComesOnceAndGoesIsFollowedAtOnce() {
        assertThat(batch(10.0 * EDGES)).isEqualTo(PASS);
        assertThat(batch(EDGES)).isEqualTo(PASS);
    }

    @Test
    void aRareHeavyChangeRepairsItsCommunityAtOnce() {
        queue.weightChanged(0, COMMUNITY_ARCS, 1);

        assertThat(batch(EDGES)).isEqualTo(COMMUNITY_ARCS);
    }

    @Test
    void aHeavyChangeInEveryBatchIsRepairedLessOftenButNotNever() {
        upsetOneCommunity(100);

        assertThat(upsetOneCommunity(EDGES / BATCH)).isBetween((long) PASS, 3L * PASS);
    }

    @Test
    void manyLightChangesDoNotWaitForTheReserve() {
        upsetOneCommunity(100);
        for (int change = 0; change < COMMUNITY_ARCS / 4; change++) {
            queue.weightChanged(1, 1, 1);
        }

        assertThat(queue.due().toIntArray()).contains(1);
    }

    private long upsetOneCommunity(int batches) {
        long arcs = 0;
        for (int batch = 0; batch < batches; batch++) {
            queue.weightChanged(0, COMMUNITY_ARCS, 1);
            arcs += batch(EDGES);
        }
        return arcs;
    }

    private long swing(int batches) {
        long arcs = 0;
        for (int batch = 0; batch < batches; batch++) {
            arcs += batch(EDGES * random.nextDouble(2, 11));
        }
        return arcs;
    }

    private long batch(double totalWeight) {
        queue.followGraph(totalWeight, EDGES, BATCH);
        long arcs = 0;
        while (!queue.isPaused() && queue.size() > 0) {
            arcs += queue.arcsOf(queue.next());
        }
        return arcs;
    }

    /** One vertex stands for each community. */
    private static RepairQueue newQueue() {
        Labels labels = new Labels();
        labels.ensureCapacity(COMMUNITIES);
        Volumes volumes = new Volumes(COMMUNITIES);
        for (int vertex = 0; vertex < COMMUNITIES; vertex++) {
            labels.assign(vertex, labels.newLabel());
            volumes.add(vertex, COMMUNITY_ARCS, COMMUNITY_ARCS);
        }
        return new RepairQueue(labels, volumes, vertex -> COMMUNITY_ARCS, vertex -> COMMUNITY_ARCS, false, EDGES);
    }
}
