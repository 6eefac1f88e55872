package io.shoal.streams.internal.api.query;

import static io.shoal.model.EdgeEvent.add;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.api.query.Answers.Cluster;
import io.shoal.streams.internal.api.query.Answers.ClusterMap;
import io.shoal.streams.internal.api.query.Answers.CommunityEdge;
import io.shoal.streams.internal.api.query.Answers.Location;
import io.shoal.streams.internal.api.query.Answers.MappedCluster;
import io.shoal.streams.internal.api.query.Answers.MappedCommunity;
import io.shoal.streams.internal.api.query.Answers.Remainder;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.LabelLookup;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each community here is a heavy pair of vertices, numbered from 0, and light edges link the pairs. */
class ClusterQueriesTest {
    private static final double HEAVY = 1000;

    private final ClusterMemory memory = new ClusterMemory();
    private GraphEngine engine = new GraphEngine(GraphSettings.defaults());
    private GraphView view = new EngineView(engine, LabelLookup.NONE);

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void communitiesThatAreLinkedMostlyToEachOtherFormACluster(boolean directed) {
        engine = new GraphEngine(GraphSettings.builder().directed(directed).build());
        view = new EngineView(engine, LabelLookup.NONE);
        twoSetsOfFour();

        ClusterMap overview = overview(100);
        Cluster second = cluster(5, 3);

        assertThat(overview.clusters())
                .extracting(MappedCluster::communities, MappedCluster::size)
                .containsExactly(tuple(4, 8), tuple(4, 8));
        assertThat(overview.links()).extracting(CommunityEdge::weight).containsExactly(0.5);
        assertThat(second.total()).isEqualTo(4);
        assertThat(second.communities())
                .hasSize(3)
                .extracting(MappedCommunity::community)
                .isSubsetOf(id(4), id(5), id(6), id(7));
        assertThat(second.communities())
                .extracting(MappedCommunity::innerWeight)
                .containsOnly(HEAVY);
        assertThat(second.links()).extracting(CommunityEdge::weight).containsExactly(1.0, 1.0, 1.0);
        assertThat(overview.located()).contains(new Location(id(5), second.cluster()));
    }

    @Test
    void unlinkedCommunitiesAreAloneAndThoseThatDoNotFitAreCounted() {
        twoSetsOfFour();
        engine.apply(pairs(8, 13));

        ClusterMap overview = overview(3);

        assertThat(overview.clusters()).extracting(MappedCluster::communities).containsExactly(4, 4, 1);
        assertThat(overview.rest()).isEqualTo(new Remainder(4, 8));
        assertThat(cluster(12, 100).total()).isEqualTo(1);
    }

    @Test
    void aCommunityThatLosesItsLinksLeavesItsCluster() {
        twoSetsOfFour();
        overview(100);

        engine.apply(IntStream.range(4, 7)
                .mapToObj(pair -> EdgeEvent.remove("a7", "a" + pair))
                .toList());

        assertThat(overview(100).clusters())
                .extracting(MappedCluster::communities)
                .containsExactly(4, 3, 1);
    }

    @Test
    void communitiesBeyondTheBoundAreCountedButInNoCluster() {
        engine.apply(pairs(0, ClusterQueries.MAX_COMMUNITIES + 1));
        long last = ids().stream().max(Long::compare).orElseThrow();

        assertThat(overview(1).rest().communities()).isEqualTo(ClusterQueries.MAX_COMMUNITIES);
        assertThatThrownBy(() -> ClusterQueries.cluster(view, view.version("g"), memory, last, 1))
                .hasMessageContaining("is in no cluster");
    }

    @Test
    void aClusterKeepsItsNameWhenAnotherOfItsCommunitiesBecomesTheLargest() {
        twoSetsOfFour();
        long anchor = cluster(0, 1).cluster();
        int other = id(1) == anchor ? 2 : 1;

        engine.apply(List.of(add("b" + other, "newcomer", 10)));

        assertThat(cluster(0, 1).communities())
                .extracting(MappedCommunity::community)
                .containsExactly(id(other));
        assertThat(cluster(0, 1).cluster()).isEqualTo(anchor);
    }

    @Test
    void clustersThatCouldAsWellBeOthersStayWhileTheGraphChangesALittle() {
        Random random = new Random(1);
        engine.apply(pairs(0, 300));
        engine.apply(randomLinks(300, 6000, random));
        List<Location> before = overview(100).located();

        engine.apply(randomLinks(300, 60, random));

        assertThat(overview(100).located()).containsExactlyInAnyOrderElementsOf(before);
        assertThat(ClusterQueries.overview(view, view.version("g"), new ClusterMemory(), 100, ids())
                        .get()
                        .located())
                .as("a search from scratch")
                .filteredOn(before::contains)
                .hasSizeLessThan(200);
    }

    @Test
    void clustersFollowAGraphThatHasReallyChanged() {
        engine.apply(pairs(0, 8));
        engine.apply(linkAll(0, 8));
        assertThat(overview(100).clusters()).hasSize(1);

        for (int round = 0; round < 5; round++) {
            engine.apply(linkAll(0, 4));
            engine.apply(linkAll(4, 8));
        }

        assertThat(overview(100).clusters())
                .extracting(MappedCluster::communities)
                .containsExactly(4, 4);
    }

    @Test
    void theAnswerIsOfTheBatchThatWasCopied() {
        twoSetsOfFour();
        Supplier<ClusterMap> answer = ClusterQueries.overview(view, view.version("g"), memory, 100, List.of());

        engine.apply(List.of(EdgeEvent.removeGraph()));

        assertThat(answer.get().clusters()).hasSize(2);
        assertThat(overview(100).clusters()).isEmpty();
    }

    @Test
    void whenTheShardsSendNoEdgesTheLastClustersStand() {
        twoSetsOfFour();
        List<Location> before = overview(100).located();
        engine.apply(List.of(add("a0", "b0")));

        view = new GraphView(engine.published(), LabelLookup.NONE);

        assertThat(overview(100).located()).containsExactlyInAnyOrderElementsOf(before);
        assertThat(overview(100).note()).contains("shards");
    }

    @Test
    void aSampleComesCloseAndHardlyChangesWithOneMoreEdge() {
        engine.apply(pairs(0, 300));
        engine.apply(randomLinks(300, 20_000, new Random(1)));
        CommunityGraph graph = new CommunityGraph(view, view.version("g"), 300, 10_000);
        Set<List<Integer>> before = sampledArcs();

        engine.apply(List.of(add("a0", "newcomer")));

        assertThat(graph.isEstimated()).isTrue();
        assertThat(graph.weightsBetween(1, new int[300]).within(0)).isCloseTo(20_000, withinPercentage(5));
        assertThat(before).hasSizeBetween(8000, 10_000);
        assertThat(sampledArcs().containsAll(before)).isTrue();
    }

    private Set<List<Integer>> sampledArcs() {
        Set<List<Integer>> arcs = new HashSet<>();
        ArcSample.ofAll(engine.graph(), 10_000).forEach((vertex, other, weight) -> arcs.add(List.of(vertex, other)));
        return arcs;
    }

    private void twoSetsOfFour() {
        engine.apply(pairs(0, 8));
        engine.apply(linkAll(0, 4));
        engine.apply(linkAll(4, 8));
        engine.apply(List.of(add("a0", "a4", 0.5)));
    }

    private ClusterMap overview(int limit) {
        return ClusterQueries.overview(view, view.version("g"), memory, limit, ids())
                .get();
    }

    private Cluster cluster(int pair, int limit) {
        return ClusterQueries.cluster(view, view.version("g"), memory, id(pair), limit)
                .get();
    }

    private long id(int pair) {
        return view.communityOf(view.find("a" + pair));
    }

    private List<Long> ids() {
        List<Long> ids = new ArrayList<>();
        view.forEachCommunity((community, size) -> ids.add(community));
        return ids;
    }

    private static List<EdgeEvent> pairs(int from, int to) {
        return IntStream.range(from, to)
                .mapToObj(pair -> add("a" + pair, "b" + pair, HEAVY))
                .toList();
    }

    private static List<EdgeEvent> linkAll(int from, int to) {
        List<EdgeEvent> links = new ArrayList<>();
        for (int one = from; one < to; one++) {
            for (int other = from; other < one; other++) {
                links.add(add("a" + one, "a" + other));
            }
        }
        return links;
    }

    private static List<EdgeEvent> randomLinks(int pairs, int count, Random random) {
        return IntStream.range(0, count)
                .mapToObj(link -> add("a" + random.nextInt(pairs), "b" + random.nextInt(pairs)))
                .toList();
    }
}
