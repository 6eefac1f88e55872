package io.shoal.model.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.CommunityEngine;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.louvain.NullModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** On two random groups of {@link #GROUP} vertices, at a resolution that keeps each whole. */
class LargeRepairsTest {
    private static final int GROUP = 4000;
    private static final int GROUP_EDGES = 75_000;
    private static final int ARCS = 4 * GROUP_EDGES;
    private static final int ALLOWANCE = 5000;
    private static final int BATCH = 500;
    private static final double RESOLUTION = 0.5;

    private final SplittableRandom random = new SplittableRandom(1);
    private final LabelledGraph groups = new LabelledGraph();
    private final int label = groups.totals.newLabel();
    private final LargeRepairs repairs = new LargeRepairs(
            groups.graph,
            groups.totals,
            new MovePenalty(groups.graph, groups.labels, 0),
            new RegionBuilder(groups.graph, groups.totals));

    @Test
    void aLargeCommunitySplitsAfterBatchesInProportionToItsArcs() {
        groups.addVertices(2 * GROUP, label);
        linkGroups(100);

        assertThat(repairs.accept(label, ARCS, ALLOWANCE)).isTrue();

        assertThat(finish()).isBetween(ARCS / ALLOWANCE / 2, 2 * ARCS / ALLOWANCE);
        assertThat(labelsOf(0, 2 * GROUP)).hasSize(2);
        // A block can hold a stray member of the other group, which the engine's frontier then moves.
        assertThat(groups.modularity()).isGreaterThan(0.49);
    }

    @Test
    void aLargeCommunityMergesAsAWhole() {
        groups.addVertices(GROUP, label);
        groups.addVertices(GROUP, groups.totals.newLabel());
        linkGroups(GROUP_EDGES);

        repairs.accept(label, ARCS, ALLOWANCE);
        finish();

        assertThat(labelsOf(0, 2 * GROUP)).hasSize(1);
    }

    @Test
    void aSplitThatHasCeasedToGainIsNotMade() {
        groups.addVertices(2 * GROUP, label);
        linkGroups(100);
        repairs.accept(label, ARCS, ALLOWANCE);
        for (int batch = 0; batch < ARCS / ALLOWANCE / 2; batch++) {
            advance();
        }

        for (int vertex = 0; vertex < GROUP; vertex++) {
            groups.set(vertex, GROUP + vertex, 20);
        }

        assertThat(finish()).isPositive();
        assertThat(labelsOf(0, 2 * GROUP)).hasSize(1);
    }

    @Test
    void aBatchThatCanPayForTheWholeRepairTakesItBack() {
        groups.addVertices(2 * GROUP, label);
        linkGroups(100);
        repairs.accept(label, ARCS, ALLOWANCE);
        advance();

        assertThat(repairs.accept(label, ARCS, ARCS)).isFalse();
        assertThat(repairs.isIdle()).isTrue();
    }

    @Test
    void aChangeOfResolutionLastsUntilItsLargeRepairEndsThoughThatCommunityKeepsFallingDue() {
        groups.addVertices(2 * GROUP, label);
        linkGroups(100);
        RepairQueue queue = new RepairQueue(
                groups.labels,
                groups.totals.volumes(),
                groups.graph::degree,
                groups.totals::insideWeight,
                GraphSettings.defaults(),
                groups.graph.totalWeight());
        queue.startRescaling();
        assertThat(queue.isInPass()).isTrue();
        repairs.accept(queue.next(), ARCS, ALLOWANCE);
        repairs.countInPass(label);

        for (int batch = 0; labelsOf(0, 2 * GROUP).length == 1 && batch < 2 * ARCS / ALLOWANCE; batch++) {
            queue.setUnderWay(repairs.leftInPass());
            assertThat(queue.leftToRescale()).isOne();
            advance();
            repairs.accept(label, ARCS, ALLOWANCE);
        }

        queue.setUnderWay(repairs.leftInPass());
        assertThat(queue.leftToRescale()).isZero();
        assertThat(repairs.isIdle()).isFalse();
    }

    @Test
    void groupsPartWhileTheirMembersComeAndGo() {
        List<EdgeEvent> events = new ArrayList<>();
        for (int edge = 0; edge < 2 * GROUP_EDGES; edge++) {
            events.add(EdgeEvent.add(member(0), member(1)));
            events.add(EdgeEvent.add(member(edge % 2), member(edge % 2)));
        }
        GraphSettings settings = GraphSettings.builder()
                .resolution(RESOLUTION)
                .alertSensitivity(0)
                .build();
        CommunityEngine engine = new CommunityEngine(settings);
        engine.apply(events);
        assertThat(engine.summary().communities()).isOne();

        List<EdgeEvent> parting = new ArrayList<>();
        // Some edges stay between the groups, or they would part merely for being disconnected.
        for (int edge = 300; edge < 2 * GROUP_EDGES; edge++) {
            parting.add(EdgeEvent.remove(
                    events.get(2 * edge).source(), events.get(2 * edge).target()));
            if (edge % 500 == 0) {
                parting.add(EdgeEvent.removeVertex(member(random.nextInt(2))));
                parting.add(EdgeEvent.add("new" + edge, member(random.nextInt(2))));
            }
        }
        // Enough for the community to fall due once more, and for that repair to end.
        for (int edge = 0; edge < GROUP_EDGES; edge++) {
            parting.add(EdgeEvent.add(member(edge % 2), member(edge % 2)));
        }
        for (int start = 0; start < parting.size(); start += BATCH) {
            engine.apply(parting.subList(start, Math.min(parting.size(), start + BATCH)));
        }

        assertThat(engine.summary().modularity()).isGreaterThan(0.99 * (1 - RESOLUTION / 2));
    }

    private String member(int group) {
        return Integer.toString(group * GROUP + random.nextInt(GROUP));
    }

    private void linkGroups(int edgesBetween) {
        for (int edge = 0; edge < 2 * GROUP_EDGES; edge++) {
            int first = edge % 2 * GROUP;
            groups.set(first + random.nextInt(GROUP), first + random.nextInt(GROUP), 1);
        }
        for (int edge = 0; edge < edgesBetween; edge++) {
            groups.set(random.nextInt(GROUP), GROUP + random.nextInt(GROUP), 1);
        }
    }

    /** Returns how many batches it took. */
    private int finish() {
        int batches = 0;
        for (; !repairs.isIdle(); batches++) {
            advance();
        }
        return batches;
    }

    private void advance() {
        repairs.advance(ALLOWANCE, NullModel.of(groups.graph.totalWeight(), false, RESOLUTION), random, this::adopt);
    }

    private void adopt(Region region, int[] communityOf, NullModel unusedModel) {
        Map<Integer, Integer> newLabels = new HashMap<>();
        for (int node = 0; node < region.vertices().length; node++) {
            groups.totals.move(
                    region.vertices()[node],
                    communityOf[node] < region.labels().length
                            ? region.labels()[communityOf[node]]
                            : newLabels.computeIfAbsent(communityOf[node], unused -> groups.totals.newLabel()));
        }
    }

    private int[] labelsOf(int from, int to) {
        return IntStream.range(from, to).map(groups.labels::of).distinct().toArray();
    }
}
