package io.shoal.model.internal.shards;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.CommunityEngine;
import io.shoal.model.EdgeEvent;
import io.shoal.model.EventOracle;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.offline.generate.Planted;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RoundsTest {
    private static final GraphSettings SETTINGS = GraphSettings.defaults();
    private static final Sharding FOUR = new Sharding(4, 1_000_000);

    private final EventOracle oracle = new EventOracle(SETTINGS);
    private Simulation simulation = new Simulation(SETTINGS, FOUR, 1);

    @Test
    void aTriangleAndASquareAreTwoCommunities() {
        BatchResult result = apply(Stream.of("ab", "bc", "ca", "de", "ef", "fg", "gd", "cd")
                .map(ends -> EdgeEvent.add(ends.substring(0, 1), ends.substring(1)))
                .toList());
        assertThat(result.summary().modularity()).isCloseTo(47.0 / 128, within(1e-12));
    }

    @Test
    void twoVerticesOnTwoShardsJoinAndDoNotSwap() {
        List<EdgeEvent> pair = List.of(EdgeEvent.add("a", "b"));
        assertThat(apply(pair).summary().communities()).isEqualTo(1);
    }

    @Test
    void communitiesMergeAndSplitAsWholesAcrossShards() {
        List<EdgeEvent> cliques = new ArrayList<>();
        Stream.of("a", "b", "c", "d", "e", "f").forEach(name -> cliques.addAll(Events.clique(name, 12)));
        assertThat(apply(cliques).summary().communities()).isEqualTo(6);

        // Four links to the other clique beside eleven to its own: no vertex gains by moving alone.
        List<EdgeEvent> bridges = IntStream.range(0, 48)
                .mapToObj(index -> EdgeEvent.add("a" + index % 12, "b" + (index + index / 12) % 12))
                .toList();
        assertThat(apply(bridges).changes())
                .filteredOn(Change.Merged.class::isInstance)
                .hasSize(1);
        assertThat(oracle.communityOf().get("a0"))
                .isEqualTo(oracle.communityOf().get("b0"));

        // One bridge stays, so it is repair that parts them and not the check for pieces.
        List<EdgeEvent> removals = bridges.stream()
                .skip(1)
                .map(bridge -> EdgeEvent.remove(bridge.source(), bridge.target()))
                .toList();
        assertThat(apply(removals).changes())
                .filteredOn(Change.Split.class::isInstance)
                .hasSize(1);
        assertThat(oracle.communityOf().get("a0"))
                .isNotEqualTo(oracle.communityOf().get("b0"));
    }

    @Test
    void aHugeWeightThatComesAndGoesLeavesTheTotalsExact() {
        apply(Events.clique("a", 5));
        apply(List.of(EdgeEvent.add("a0", "a1", 1e90), EdgeEvent.add("a2", "a3", 1e45), EdgeEvent.add("x", "y", 0.1)));
        BatchResult result = apply(List.of(EdgeEvent.set("a0", "a1", 1), EdgeEvent.set("a2", "a3", 1)));
        assertThat(result.summary().weight()).isCloseTo(10.1, within(1e-12));
    }

    @Test
    void aHubLargerThanARecordTravelsInParts() {
        simulation.crashing(0.005);
        apply(IntStream.range(0, 80_000)
                .mapToObj(leaf -> EdgeEvent.add("hub", "leaf" + leaf, 0.1))
                .toList());
        assertThat(oracle.communityOf().values().stream().distinct()).hasSize(1);
        assertThat(apply(List.of(EdgeEvent.removeVertex("hub"))).summary().vertices())
                .isZero();
    }

    @Test
    void oneEdgeThatMovesNothingTakesOneRoundAndAFewBytes() {
        Events.batches(new Planted(2000, 20_000, 1), 20_000).forEach(this::apply);
        EdgeEvent again = new Planted(2000, 20_000, 1).next();
        apply(List.of(again));
        long rounds = simulation.coordinator().rounds();
        long bytes = simulation.bytes();
        apply(List.of(again));
        assertThat(simulation.coordinator().rounds() - rounds).isEqualTo(1);
        assertThat(simulation.bytes() - bytes).isLessThan(1000);
    }

    @Test
    void aRemovedVertexCostsItsOwnArcsAndMayComeBackInTheSameBatch() {
        Events.batches(new Planted(2000, 20_000, 1), 20_000).forEach(this::apply);
        apply(List.of(EdgeEvent.add("guest", "1"), EdgeEvent.add("guest", "2"), EdgeEvent.add("3", "guest")));
        long arcs = simulation.arcsRead();

        BatchResult result = apply(List.of(EdgeEvent.removeVertex("guest"), EdgeEvent.add("guest", "2")));

        assertThat(result.summary().edges()).isEqualTo(20_001);
        assertThat(simulation.arcsRead() - arcs).isLessThan(1000);
    }

    @Test
    void aRemovedVertexWithMoreEdgesThanARoundHoldsIsSearchedFor() {
        simulation = new Simulation(SETTINGS, new Sharding(4, 100), 1);
        apply(IntStream.range(0, 500)
                .mapToObj(leaf -> EdgeEvent.add("hub", "leaf" + leaf))
                .toList());
        assertThat(apply(List.of(EdgeEvent.removeVertex("hub"))).summary().edges())
                .isZero();
    }

    @Test
    void shardsShareTheArcsEvenlyAndMatchTheSingleEngine() {
        simulation = new Simulation(SETTINGS, new Sharding(4, 8000), 1);
        CommunityEngine single = new CommunityEngine(SETTINGS);
        EventOracle ofSingle = new EventOracle(SETTINGS);
        Change.Batch last = null;
        for (List<EdgeEvent> batch : Events.batches(new Planted(3000, 30_000, 30, 0.3, 1), 1000)) {
            last = apply(batch).summary();
            ofSingle.check(batch, single.apply(batch));
        }
        assertThat(last.modularity()).isGreaterThan(0.99 * single.summary().modularity());
        assertThat(oracle.moves()).isLessThan(2 * ofSingle.moves());
        assertThat(simulation.largestInbox()).isLessThanOrEqualTo(4 * FOUR.shards());
        long[] links = IntStream.range(0, 4)
                .mapToLong(shard -> simulation.shard(shard).arcCount())
                .toArray();
        long all = links[0] + links[1] + links[2] + links[3];
        assertThat(all).isEqualTo(2 * last.edges());
        assertThat(Arrays.stream(links)).allMatch(held -> held < 0.3 * all);
    }

    private BatchResult apply(List<EdgeEvent> batch) {
        BatchResult result = simulation.apply(batch);
        oracle.check(batch, result);
        return result;
    }
}
