package io.shoal.streams.internal.api.query;

import static io.shoal.model.EdgeEvent.add;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.api.query.Answers.Community;
import io.shoal.streams.internal.api.query.Answers.CommunityEdge;
import io.shoal.streams.internal.api.query.Answers.CommunityMap;
import io.shoal.streams.internal.api.query.Answers.MappedCommunity;
import io.shoal.streams.internal.api.query.Answers.Member;
import io.shoal.streams.internal.api.query.Answers.Neighbour;
import io.shoal.streams.internal.api.query.Answers.NeighbourCommunity;
import io.shoal.streams.internal.api.query.Answers.Subgraph;
import io.shoal.streams.internal.api.query.Answers.Vertex;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class QueriesTest {
    private static final Page ALL = Page.first(1000);

    private final Map<String, String> labels = new HashMap<>();
    private GraphView view;
    private GraphVersion at;

    @Test
    void aVertexHasItsNeighboursHeaviestFirstAndASelfLoopCountsTwice() {
        load(false, List.of(add("a", "c"), add("a", "b"), add("a", "d", 3), add("a", "a", 2)));

        Vertex vertex = VertexQueries.vertex(view, at, "a", ALL);

        assertThat(vertex.degree()).isEqualTo(9);
        assertThat(vertex.edges()).isEqualTo(4);
        assertThat(vertex.neighbours()).extracting(Neighbour::vertex).containsExactly("d", "a", "b", "c");
        assertThat(VertexQueries.vertex(view, at, "a", new Page(2, 1)).neighbours())
                .extracting(Neighbour::vertex, Neighbour::direction)
                .containsExactly(tuple("b", null));
    }

    @Test
    void directedNeighboursSayWhichWayTheEdgeRuns() {
        load(true, List.of(add("a", "b", 2), add("b", "a", 5)));

        Vertex vertex = VertexQueries.vertex(view, at, "a", ALL);

        assertThat(vertex.degree()).isEqualTo(7);
        assertThat(vertex.neighbours())
                .extracting(Neighbour::weight, Neighbour::direction)
                .containsExactly(tuple(5.0, "in"), tuple(2.0, "out"));
    }

    @Test
    void aSearchPutsTheExactMatchFirstAndThenTheBestConnected() {
        load(false, List.of(add("ana", "x"), add("Diana", "x", 5), add("banana", "x", 3), add("bo", "x")));

        assertThat(VertexSearch.search(view, at, "ana", 10).vertices())
                .extracting(Member::vertex)
                .containsExactly("ana", "Diana", "banana");
        assertThat(VertexSearch.search(view, at, "DIA", 10).truncated()).isFalse();
        assertThat(VertexSearch.search(view, at, "DIA", 10).vertices()).hasSize(1);
        assertThat(VertexSearch.search(view, at, "ana", 1).truncated()).isTrue();
    }

    @Test
    void aSearchCoversLabelsAndPutsWholeMatchesBeforeParts() {
        load(
                false,
                List.of(add("Jon-Snowden", "x", 9), add("Jon-Snow", "x"), add("17", "x", 2), add("a jon snow", "x")));
        labels.put("17", "JON SNOW");

        assertThat(VertexSearch.search(view, at, "Jon Snow", 10).vertices())
                .extracting(Member::vertex)
                .containsExactly("17", "Jon-Snow", "a jon snow", "Jon-Snowden");
        assertThat(VertexSearch.search(view, at, "Jon Snow", 3).truncated()).isTrue();
    }

    @Test
    void communitiesAndTheMapCarryTheLabelsOfTheVerticesThatTheyName() {
        load(false, List.of(add("hub", "a"), add("hub", "b"), add("x", "y")));
        labels.putAll(Map.of("hub", "The hub", "y", "Elsewhere"));
        long id = view.communityOf(view.find("hub"));

        assertThat(CommunityQueries.community(view, at, id, ALL).get().labels()).isEqualTo(Map.of("hub", "The hub"));
        assertThat(MapQuery.map(view, at, 1).communities().get(0).hubLabel()).isEqualTo("The hub");
    }

    @Test
    void aVertexsWeightTowardsEachCommunityCountsBothDirectionsAndNoSelfLoop() {
        List<EdgeEvent> edges = new ArrayList<>(clique("a", 5));
        edges.addAll(clique("b", 5));
        edges.addAll(List.of(add("a0", "a0"), add("a0", "b0", 0.5), add("b1", "a0", 0.25)));
        load(true, edges);

        assertThat(VertexQueries.communities(view, at, "a0", ALL).communities())
                .extracting(NeighbourCommunity::community, NeighbourCommunity::weight)
                .containsExactly(
                        tuple(view.communityOf(view.find("a1")), 4.0), tuple(view.communityOf(view.find("b1")), 0.75));
    }

    @Test
    void aSubgraphIsCutOffAndSaysSo() {
        load(false, clique("v", 150));
        List<String> ids =
                IntStream.range(0, 151).mapToObj(index -> "v" + index).toList();

        Subgraph all = VertexQueries.subgraph(view, at, ids);
        Subgraph few = VertexQueries.subgraph(view, at, List.of("v1", "v2", "v3", "v1"));

        assertThat(all.edges()).hasSize(10_000);
        assertThat(all.truncated()).isTrue();
        assertThat(all.missing()).containsExactly("v150");
        assertThat(few.edges()).hasSize(3);
        assertThat(few.vertices()).hasSize(3);
        assertThat(few.truncated()).isFalse();
    }

    @Test
    void twoCliquesThatALargeGraphJoinsAreItsSubCommunities() {
        List<EdgeEvent> edges = new ArrayList<>(List.of(add("far", "away", 10_000), add("a0", "b0", 2)));
        edges.addAll(clique("a", 5));
        edges.addAll(clique("b", 4));
        load(false, edges);

        Community both = community(communityOf("a0"), ALL);

        assertThat(both.members()).hasSize(9).startsWith("a0", "b0", "a1");
        assertThat(both.subCommunities())
                .extracting(Answers.SubCommunity::members)
                .containsExactly(List.of("a0", "a1", "a2", "a3", "a4"), List.of("b0", "b1", "b2", "b3"));
        assertThat(community(communityOf("a0"), new Page(1, 2)).members()).containsExactly("b0", "a1");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void weightsBetweenCommunitiesAgreeWithARecount(boolean directed) {
        List<EdgeEvent> edges = planted(300, 10, 3000);
        load(directed, edges);
        Map<List<Long>, Double> recount = recount(edges);

        CommunityMap map = MapQuery.map(view, at, 500);

        assertThat(map.estimated()).isFalse();
        assertThat(weights(map)).isEqualTo(recount);
        assertThat(map.links()).extracting(edge -> -edge.weight()).isSorted();
        assertThat(map.communities()).extracting(place -> -place.size()).isSorted();
        for (MappedCommunity place : map.communities()) {
            Community community = community(place.community(), ALL);
            assertThat(community.innerWeight()).isEqualTo(place.innerWeight());
            assertThat(community.members()).hasSize(place.size()).startsWith(place.hub());
            assertThat(community.neighbours())
                    .isNotEmpty()
                    .allSatisfy(other -> assertThat(other.weight())
                            .isEqualTo(recount.get(pair(place.community(), other.community()))));
        }
    }

    @Test
    void aMapOfALargeGraphIsASampleThatComesClose() {
        List<EdgeEvent> edges = new ArrayList<>();
        for (int leaf = 0; leaf < 280_000; leaf++) {
            edges.add(add("hub" + leaf % 4, "leaf" + leaf));
        }
        load(false, edges);

        CommunityMap map = MapQuery.map(view, at, 3);

        assertThat(map.estimated()).isTrue();
        assertThat(map.total()).isEqualTo(4);
        assertThat(map.communities()).hasSize(3).allSatisfy(place -> {
            assertThat(place.size()).isEqualTo(70_001);
            assertThat(place.innerWeight()).isCloseTo(70_000, withinPercentage(5));
            assertThat(place.hub()).startsWith("hub");
        });
        assertThat(MapQuery.map(view, at, 3)).isEqualTo(map);
    }

    @Test
    void aCopyOfACommunityHoldsItsInnerEdgesAlone() {
        List<EdgeEvent> edges = planted(300, 10, 3000);
        load(false, edges);
        long id = communityOf("0");

        GraphCopy copy = GraphCopy.of(view, at, OptionalLong.of(id), true, Long.MAX_VALUE);

        assertThat(copy.vertexCount()).isEqualTo(view.size(id));
        assertThat(IntStream.range(0, copy.edgeCount())
                        .mapToDouble(copy::weight)
                        .sum())
                .isEqualTo(recount(edges).get(pair(id, id)));
        assertThatThrownBy(() -> GraphCopy.of(view, at, OptionalLong.empty(), true, 20_000))
                .hasMessageContaining("larger heap");
    }

    private void load(boolean directed, List<EdgeEvent> edges) {
        GraphEngine engine =
                new GraphEngine(GraphSettings.builder().directed(directed).build());
        engine.apply(edges);
        view = new EngineView(engine, vertex -> labels.getOrDefault(vertex, ""));
        at = view.version("g");
    }

    private Community community(long id, Page page) {
        return CommunityQueries.community(view, at, id, page).get();
    }

    private long communityOf(String vertex) {
        return view.communityOf(view.names().find(vertex));
    }

    private Map<List<Long>, Double> recount(List<EdgeEvent> edges) {
        Map<List<Long>, Double> weights = new HashMap<>();
        for (EdgeEvent edge : edges) {
            weights.merge(pair(communityOf(edge.source()), communityOf(edge.target())), edge.weight(), Double::sum);
        }
        return weights;
    }

    private static Map<List<Long>, Double> weights(CommunityMap map) {
        Map<List<Long>, Double> weights = new HashMap<>();
        for (CommunityEdge edge : map.links()) {
            weights.put(pair(edge.source(), edge.target()), edge.weight());
        }
        map.communities()
                .forEach(place -> weights.put(pair(place.community(), place.community()), place.innerWeight()));
        return weights;
    }

    private static List<Long> pair(long one, long other) {
        return List.of(Math.min(one, other), Math.max(one, other));
    }

    private static List<EdgeEvent> clique(String prefix, int size) {
        List<EdgeEvent> edges = new ArrayList<>();
        for (int one = 0; one < size; one++) {
            for (int other = 0; other < one; other++) {
                edges.add(add(prefix + one, prefix + other));
            }
        }
        return edges;
    }

    /** Has self-loops and repeated edges. Weights are whole, so that sums are exact in any order. */
    private static List<EdgeEvent> planted(int vertices, int groups, int count) {
        Random random = new Random(7);
        List<EdgeEvent> edges = new ArrayList<>();
        while (edges.size() < count) {
            int source = random.nextInt(vertices);
            int target = random.nextInt(vertices);
            if (source % groups == target % groups || random.nextInt(50) == 0) {
                edges.add(add("" + source, "" + target, 1 + random.nextInt(3)));
            }
        }
        return edges;
    }
}
