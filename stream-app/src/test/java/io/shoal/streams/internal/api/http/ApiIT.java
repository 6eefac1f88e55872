package io.shoal.streams.internal.api.http;

import static io.shoal.model.EdgeEvent.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.api.http.Client.Answer;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.LabelLookup;
import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.apache.commons.csv.CSVFormat;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.w3c.dom.Document;
import org.w3c.dom.NodeList;

class ApiIT {
    static final List<String> AWKWARD_IDS = List.of(
            "a/b",
            "/",
            "//",
            "../..",
            "100%",
            "%2F",
            "%",
            ".",
            "..",
            "a b",
            " ",
            "a+b",
            "a;b",
            "a?b#c&d=e",
            "a\\b",
            "-",
            "東京",
            "שלום",
            "😀",
            "line\nbreak\r",
            "tab\t",
            "\"quoted\",",
            "<img src=x onerror=alert(1)>",
            "]]>",
            "=1+1",
            "é".repeat(512));

    private static ApiRig rig;
    private static Client client;
    private static ApiRig.Graph triangles;
    private static ApiRig.Graph awkward;
    private static ApiRig.Graph alerted;
    private static long alert;

    @BeforeAll
    static void start() {
        rig = new ApiRig(null);
        client = rig.client;
        triangles = rig.graph(ApiRig.triangles());
        awkward = rig.graph(AWKWARD_IDS.stream().map(id -> add("hub", id)).toList());
        alerted = rig.graph(ApiRig.triangles());
        alert = alerted.raise(new Change.Alert("flood", 1, "Many.", OptionalLong.empty(), List.of("c", "a")));
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @ParameterizedTest
    @MethodSource("io.shoal.streams.internal.api.http.OpenApi#operations")
    void everyDescribedOperationAnswersAsDescribed(String operation) throws Exception {
        String id = operation.contains("/vertices/") ? "a" : "" + triangles.communityOf("a");
        String method = operation.split(" ")[0];
        String path = operation.split(" ")[1].replace("{id}", id);
        path = path.contains("{seq}")
                ? path.replace("{graph}", alerted.name).replace("{seq}", "" + alert)
                : path.replace("{graph}", triangles.name);

        if (path.endsWith("/events")) {
            try (Client.Events events = client.events(path + "?after=0")) {
                assertThat(events.until(triangles.engine.published().lastSeq())).isNotEmpty();
            }
        } else {
            String body = method.equals("POST") ? "{\"vertices\": [\"a\", \"b\", 17]}" : "{}";
            Answer answer = client.call(method, path + "?q=a", body);
            assertThat(answer.status()).as(answer.text()).isEqualTo(method.equals("DELETE") ? 204 : 200);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aGraphIsItsLastBatchEvent(boolean auto) {
        GraphSettings settings = auto ? GraphSettings.builder().autoResolution().build() : GraphSettings.defaults();
        ApiRig.Graph graph =
                rig.graph(settings, ApiRig.triangles(), engine -> new EngineView(engine, LabelLookup.NONE));
        BatchResult last = graph.commit(List.of(add("a", "new", 0.5).at(1234)));
        byte[] event = new ChangeEncoder().encode(graph.name, last.lastSeq(), last.time(), last.summary());

        // One writes 1 where the other writes 1.0.
        Comparator<JsonNode> byValue = (left, right) -> left.isNumber() && right.isNumber()
                ? Double.compare(left.asDouble(), right.asDouble())
                : left.toString().compareTo(right.toString());
        JsonNode answer = client.json(graph.path);
        assertThat(answer.equals(byValue, Client.parse(new String(event, UTF_8))))
                .as("%s", answer)
                .isTrue();
        assertThat(client.json("/api/graphs").get("graphs")).contains(client.json(graph.path));
        assertThat(client.json(graph.path).has("evidence")).isEqualTo(auto);
    }

    @Test
    void confirmedEventsHaveTheirOwnHistoryAndPassTheFilter() throws Exception {
        GraphSettings settings =
                GraphSettings.builder().confirmSize(3).confirmEvents(2).build();
        ApiRig.Graph graph =
                rig.graph(settings, ApiRig.triangles(), engine -> new EngineView(engine, LabelLookup.NONE));
        graph.commit(List.of(add("a", "b"), add("x", "y"), add("y", "z"), add("b", "c")));
        long id = graph.communityOf("a");

        JsonNode history = client.json(graph.path + "/history");
        assertThat(history.get("confirmed")).hasSize(2);
        assertThat(history.get("events").findValuesAsText("type")).containsOnly("born");
        assertThat(client.json(graph.path + "/communities/" + id + "/history").get("confirmed"))
                .extracting(event -> event.get("change").asText() + " " + event.get("community"))
                .containsExactly("born " + id);
        try (Client.Events events = client.events(graph.path + "/events?after=0&types=confirmed")) {
            assertThat(events.until(history.at("/confirmed/1/seq").asLong())).hasSize(2);
        }
    }

    @Test
    void everyAlertOfAnIncidentIsServedWholeAndCanBePostedBack() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        OptionalLong community = OptionalLong.of(graph.communityOf("a"));
        List<String> ids = IntStream.range(1000, 2000)
                .mapToObj(number -> number + "x".repeat(243))
                .toList();
        long older = graph.raiseWithoutIncident(new Change.Alert("surge", 1, "Busy.", community, List.of("a")));
        long first = graph.raise(new Change.Alert("flood", 1, "Many.", community, List.of("a")));
        long update = graph.raise(new Change.Alert("fan", 2, "Wide.", community, ids, ids, first, 5, true));

        JsonNode alerts = client.json(graph.path + "/history").get("alerts");
        assertThat(alerts)
                .extracting(alert -> alert.get("seq") + " " + alert.get("incident") + " " + alert.get("update"))
                .containsExactly(older + " null null", first + " " + first + " null", update + " " + first + " true");
        assertThat(alerts.at("/2/newVertices")).hasSize(1000).isEqualTo(alerts.at("/2/vertices"));
        assertThat(client.post(graph.path + "/subgraph", alerts.get(2).toString())
                        .status())
                .isEqualTo(200);
        try (Client.Events events = client.events(graph.path + "/events?after=0&types=alert")) {
            assertThat(events.until(update)).hasSize(3);
        }
    }

    @Test
    void clustersSayWhereTheCommunitiesAskedForAre() {
        long first = triangles.communityOf("a");
        long second = triangles.communityOf("x");

        JsonNode overview = client.json(triangles.path + "/clusters?locate=" + second + ",999," + first);

        assertThat(overview.get("located"))
                .extracting(place -> place.get("community").asLong())
                .containsExactly(second, first);
        assertThat(overview.get("located").findValues("cluster")).containsOnly(overview.at("/clusters/0/cluster"));
        assertThat(client.get(triangles.path + "/clusters?locate=" + "1,".repeat(100) + "1")
                        .message())
                .contains("at most 100");
    }

    @Test
    void aCommunityHasItsMembersNeighboursAndHistory() {
        long id = triangles.communityOf("a");

        JsonNode community = client.json(triangles.path + "/communities/" + id);

        assertThat(community.get("members")).extracting(JsonNode::asText).containsExactly("c", "a", "b");
        assertThat(community.at("/neighbours/0/community").asLong()).isEqualTo(triangles.communityOf("x"));
        assertThat(community.at("/neighbours/0/weight").asDouble()).isEqualTo(1);
        assertThat(community.at("/subCommunities/0/size").asInt()).isEqualTo(3);
        assertThat(client.json(triangles.path + "/communities/" + id + "/history")
                        .get("events"))
                .extracting(event -> event.get("type").asText() + " " + event.get("community"))
                .containsExactly("born " + id);
    }

    @Test
    void pagesOfCommunitiesComeLargestFirstAndMissNone() {
        List<EdgeEvent> stars = new ArrayList<>();
        for (int star = 0; star < 25; star++) {
            for (int leaf = 0; leaf <= star % 5; leaf++) {
                stars.add(add("hub" + star, star + "-" + leaf));
            }
        }
        ApiRig.Graph graph = rig.graph(stars);

        List<JsonNode> all = new ArrayList<>();
        for (int offset = 0; offset <= 30; offset += 10) {
            client.json(graph.path + "/communities?limit=10&offset=" + offset)
                    .get("communities")
                    .forEach(all::add);
        }

        assertThat(all).hasSize(25).doesNotHaveDuplicates();
        assertThat(all).extracting(community -> -community.get("size").asInt()).isSorted();
    }

    @Test
    void anyIdWorksInThePathAndInTheQuery() {
        for (String id : AWKWARD_IDS) {
            String encoded = Client.encode(id);
            for (String path : List.of("/vertices/" + encoded, "/vertices/-?id=" + encoded)) {
                assertThat(client.json(awkward.path + path).get("vertex").asText())
                        .isEqualTo(id);
            }
        }
        assertThat(client.json(awkward.path + "/vertices/a+b").get("vertex").asText())
                .isEqualTo("a+b");
    }

    @Test
    void anIdWithANulWorksInTheQuerySinceJettyRefusesItInAPath() {
        ApiRig.Graph graph = rig.graph(List.of(add("a\0b", "c")));

        assertThat(client.json(graph.path + "/vertices/-?id=a%00b")
                        .get("vertex")
                        .asText())
                .isEqualTo("a\0b");
        assertThat(client.get(graph.path + "/export?format=graphml").text()).contains("a\\u0000b");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            /api/graphs/none                    | 404 | there is no graph none
            /api/graphs/none/events             | 404 | there is no graph none
            /api/graphs/none/history            | 404 | there is no graph none
            /api/graphs/no%0Aname/map           | 404 | there is no graph 'no\\nname'
            G/vertices/nobody                   | 404 | has no vertex 'nobody'
            G/communities/999                   | 404 | has no community 999
            G/communities/999/export            | 404 | has no community 999
            G/communities/99999999999999999999  | 404 | their ids are numbers
            /api/nothing                        | 404 | there is nothing at '/api/nothing'
            G/communities?limit=1001            | 400 | limit must be a whole number from 1 to 1000, but is '1001'
            G/communities?offset=-1             | 400 | offset must be a whole number
            G/map?limit=501                     | 400 | from 1 to 500
            G/clusters?limit=501                | 400 | from 1 to 500
            G/clusters?locate=1,x               | 400 | each of locate must be a whole number, but is 'x'
            G/communities/999/cluster           | 404 | has no community 999
            G/vertices                          | 400 | q must hold part of a vertex id
            G/export?format=pdf                 | 400 | format must be csv, edge-csv or graphml
            G/export?spreadsheetSafe=yes        | 400 | must be true or false
            G/events?after=soon                 | 400 | after must be a whole number
            G/events?types=alerts               | 400 | types has 'alerts'
            /api/graphs/none/alerts             | 404 | there is no graph none
            /api/graphs/none/acknowledgements   | 404 | there is no graph none
            /api/graphs/none/vertices/a/history | 404 | there is no graph none
            G/vertices/nobody/history           | 404 | has no vertex 'nobody'
            G/vertices/nobody/communities       | 404 | has no vertex 'nobody'
            G/alerts/1                          | 404 | has no alert 1
            G/incidents/1/members               | 404 | has no alert 1
            G/incidents/last                    | 404 | there is no alert 'last'
            G/alerts?kind=ring                  | 400 | kind is 'ring', which is none of
            G/alerts?offset=10001               | 400 | offset must be a whole number from 0 to 10000
            G/incidents/1/acknowledgement       | 405 | this route takes
            G/subgraph                          | 405 | this route takes POST
            """)
    void aRefusalIsJsonThatNamesTheCause(String path, int status, String message) {
        Answer answer = client.get(path.replace("G/", triangles.path + "/"));

        assertThat(answer.status()).isEqualTo(status);
        assertThat(answer.message()).contains(message);
    }

    @Test
    void malformedAndOversizedRequestsAreRefusedInJson() throws Exception {
        String path = triangles.path + "/subgraph";
        byte[] huge = new byte[(2 << 20) + 1];

        for (String body :
                List.of("", "[", "{}", "{\"vertices\": [null]}", "{\"vertices\": [\"a\"", "[".repeat(9000))) {
            assertThat(client.post(path, body).status()).as(body).isEqualTo(400);
        }
        assertThat(client.post(path, "{\"vertices\": [" + "1,".repeat(1000) + "1]}")
                        .message())
                .contains("1,000");
        assertThat(client.send(client.request(path)
                                .POST(BodyPublishers.ofInputStream(() -> new ByteArrayInputStream(huge))))
                        .status())
                .isEqualTo(413);
        assertThat(client.raw(triangles.path + "/vertices/100%", "localhost")).contains(" 400 ", "{\"message\":");
        assertThat(client.raw(triangles.path + "/vertices/%zz", "localhost")).contains(" 400 ", "{\"message\":");
        assertThat(client.raw(triangles.path + "/vertices/-?id=100%", "localhost"))
                .contains(" 400 ", "{\"message\":");
        assertThat(client.raw("/" + "x".repeat(17_000), "localhost")).contains(" 414 ", "{\"message\":");
    }

    @Test
    void csvExportsKeepEveryIdExactlyUnlessAskedToGuardSpreadsheets() throws Exception {
        Answer memberships = client.get(awkward.path + "/export");

        assertThat(column(memberships, "vertex")).containsAll(AWKWARD_IDS).hasSize(AWKWARD_IDS.size() + 1);
        assertThat(column(memberships, "community")).containsOnly("" + awkward.communityOf("hub"));
        assertThat(memberships.header("Content-Disposition")).contains(awkward.name + ".csv");
        assertThat(memberships.header("Shoal-Seq"))
                .isEqualTo("" + awkward.engine.published().lastSeq());
        assertThat(column(client.get(awkward.path + "/export?format=edge-csv"), "target"))
                .isEqualTo(AWKWARD_IDS);
        assertThat(column(client.get(awkward.path + "/export?spreadsheetSafe=true"), "vertex"))
                .contains("'=1+1");
    }

    @Test
    void graphMlHoldsLabelsMembershipsAndEdges() throws Exception {
        NodeList nodes = graphMl(awkward.path).getElementsByTagName("node");
        Document one = graphMl(triangles.path + "/communities/" + triangles.communityOf("x"));

        assertThat(IntStream.range(0, nodes.getLength())
                        .mapToObj(node -> nodes.item(node).getFirstChild().getTextContent()))
                .containsAll(AWKWARD_IDS);
        assertThat(nodes.item(0).getLastChild().getTextContent()).isEqualTo("" + awkward.communityOf("hub"));
        assertThat(one.getElementsByTagName("node").getLength()).isEqualTo(3);
        assertThat(one.getElementsByTagName("edge").getLength()).isEqualTo(3);
    }

    @Test
    void aSourceWithoutEdgesAnswersWhatItCanAndSaysWhatItCannot() {
        ApiRig.Graph graph =
                rig.graph(ApiRig.triangles(), engine -> new GraphView(engine.published(), LabelLookup.NONE));

        for (String path : List.of("/map", "/clusters", "/vertices/a", "/communities/" + graph.communityOf("a"))) {
            assertThat(client.json(graph.path + path).get("note").asText()).contains("shards");
        }
        assertThat(client.json(graph.path + "/vertices?q=a").get("vertices")).hasSize(1);
        assertThat(client.get(graph.path + "/export").text().lines()).hasSize(7);
        assertThat(client.get(graph.path + "/export?format=graphml").status()).isEqualTo(422);
        assertThat(client.post(graph.path + "/subgraph", "{\"vertices\": []}").status())
                .isEqualTo(422);
    }

    private static List<String> column(Answer csv, String name) throws Exception {
        return CSVFormat.RFC4180.builder().setHeader().get().parse(new StringReader(csv.text())).stream()
                .map(row -> row.get(name))
                .toList();
    }

    private static Document graphMl(String path) throws Exception {
        byte[] xml = client.get(path + "/export?format=graphml").text().getBytes(UTF_8);
        return DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(new ByteArrayInputStream(xml));
    }
}
