package io.shoal.streams.internal.api.http;

import static io.shoal.model.EdgeEvent.add;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.Partitions;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.RecordsToDelete;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Alerts and vertices' histories last as long as their topics keep them, and no longer. */
class AlertArchiveIT {
    private static ApiRig rig;
    private static Client client;

    @BeforeAll
    static void start() {
        rig = new ApiRig(null);
        client = rig.client;
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    void anInstanceThatStartsLongAfterHasEveryAlert(@TempDir Path folder) {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long first = graph.nextSeq();
        List<Change> changes = new ArrayList<>();
        LongStream.range(first, first + 250).forEach(seq -> changes.add(alert(seq % 50 == 0 ? "fan" : "flood", seq)));
        IntStream.range(0, 51_000).forEach(filler -> changes.add(new Change.Grew(1, 4, 3)));
        graph.write(new BatchResult(first, 5, changes));
        rig.commit();

        try (ApiServer later = rig.otherServer(folder)) {
            Client other = new Client(later.url(), null);
            List<Long> all = new ArrayList<>();
            JsonNode page = whole(other, graph.path + "/alerts");
            for (; page.get("more").asBoolean(); page = other.json(graph.path + "/alerts?before=" + last(all))) {
                all.addAll(seqs(page.get("alerts")));
            }
            all.addAll(seqs(page.get("alerts")));

            assertThat(all).hasSize(250).isSortedAccordingTo((one, two) -> Long.compare(two, one));
            assertThat(other.json(graph.path + "/alerts/" + first).get("reason").asText())
                    .isEqualTo("Alert " + first);
            assertThat(seqs(other.json(graph.path + "/alerts?kind=fan&offset=1&limit=2")
                            .get("alerts")))
                    .containsExactly(200L, 150L);
        }
    }

    @Test
    void aHistoryHasTheLastAlertsEvenIfTheChangesTopicDoesNot(@TempDir Path folder) {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long community = graph.communityOf("a");
        long first = graph.raise(new Change.Alert("surge", 1, "Busy.", OptionalLong.of(community), List.of()));
        long second = graph.raise(alert("fan", graph.nextSeq()));
        expire(rig.topics.changes(), graph);
        long third = graph.raise(alert("fan", graph.nextSeq()));

        try (ApiServer later = rig.otherServer(folder)) {
            rig.owners = Map.of(0, HostInfo.buildFromEndpoint(rig.server.advertisedAddress()));
            Client other = new Client(later.url(), null);
            whole(other, graph.path + "/alerts");

            assertThat(seqs(whole(other, graph.path + "/history").get("alerts")))
                    .containsExactly(first, second, third);
            assertThat(seqs(other.json(graph.path + "/communities/" + community + "/history")
                            .get("alerts")))
                    .containsExactly(first);
            assertThat(other.json(graph.path + "/incidents/" + third + "/members")
                            .findValuesAsText("vertex"))
                    .containsExactly("a", "b", "c");
            assertThat(other.get(graph.path + "/incidents/" + third + "/export?contacts=true")
                            .text()
                            .lines())
                    .containsExactlyInAnyOrder("source,target,weight", "a,b,1", "a,c,1");
        }
    }

    @Test
    void anIncidentIsFoundByAnyOfItsAlertsUntilTheLastExpires() {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long old = graph.raiseWithoutIncident(alert("surge", 1));
        long first = graph.raise(alert("surge", graph.nextSeq()));
        assertThat(seqs(client.json(graph.path + "/incidents/" + old).get("alerts")))
                .containsExactly(old);
        expire(rig.topics.alerts(), graph);
        long update = graph.raise(
                new Change.Alert("fan", 2, "Wide.", OptionalLong.empty(), List.of("a"), List.of(), first, 0, true));

        await().atMost(Client.WAIT_TIMEOUT)
                .until(() -> client.get(graph.path + "/alerts/" + first).status() == 404);

        assertThat(client.get(graph.path + "/incidents/" + old).message()).contains("no longer keeps it");
        assertThat(seqs(client.json(graph.path + "/alerts").get("alerts"))).containsExactly(update);
        for (long seq : List.of(first, update)) {
            assertThat(client.json(graph.path + "/incidents/" + seq)
                            .get("incident")
                            .asLong())
                    .isEqualTo(first);
        }
    }

    @Test
    void neitherAnAbortedAlertNorAForeignRecordIsServed() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long seq = graph.nextSeq();
        graph.write(new BatchResult(seq, 0, List.of(alert("fan", seq), alert("fan", seq + 1))));
        assertThat(client.get(graph.path + "/alerts/" + seq).status()).isEqualTo(503);
        rig.abort();
        try (Producer<byte[], byte[]> stranger = TestBroker.cluster().producer()) {
            stranger.send(new ProducerRecord<>(rig.topics.alerts(), graph.name.getBytes(UTF_8), "{".getBytes(UTF_8)))
                    .get();
        }

        graph.raise(alert("flood", seq));

        assertThat(client.json(graph.path + "/alerts").findValuesAsText("kind")).containsExactly("flood");
    }

    @Test
    void aHistoryPagesMovesAndAlertsTogetherAndOutlivesItsVertex() {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long home = graph.communityOf("a");
        long alert = graph.raise(alert("flood", graph.nextSeq()));
        graph.commit(List.of(EdgeEvent.removeVertex("a").at(System.currentTimeMillis())));
        String path = graph.path + "/vertices/a/history";

        JsonNode history = client.json(path);

        assertThat(history.get("moves"))
                .extracting(move -> move.get("from") + ">" + move.get("to"))
                .containsExactly(home + ">null", "null>" + home);
        assertThat(seqs(history.get("alerts"))).containsExactly(alert);
        JsonNode middle = client.json(path + "?limit=1&before=" + history.at("/moves/0/seq"));
        assertThat(List.of(middle.get("moves").size(), middle.get("alerts").size()))
                .containsExactly(0, 1);
        assertThat(middle.get("more").asBoolean()).isTrue();
        JsonNode oldest = client.json(path + "?offset=2");
        assertThat(oldest.get("moves")).containsExactly(history.at("/moves/1"));
        assertThat(oldest.get("more").asBoolean()).isFalse();
    }

    @Test
    void aVertexWhoseMovesHaveExpiredStillExistsAndSaysSinceWhenMovesAreKept() {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long before = System.currentTimeMillis();

        expire(rig.topics.changes(), graph);

        await().atMost(Client.WAIT_TIMEOUT).untilAsserted(() -> {
            JsonNode history = client.json(graph.path + "/vertices/a/history");
            assertThat(history.get("moves")).isEmpty();
            assertThat(history.path("keptSince").asLong()).isGreaterThanOrEqualTo(before);
        });
    }

    @Test
    void aGraphWhoseEveryMoveIsKeptDoesNotSayOtherwiseWhenOthersHaveExpired() {
        ApiRig.Graph old = rig.graph(ApiRig.triangles());
        expire(rig.topics.changes(), old);
        await().atMost(Client.WAIT_TIMEOUT)
                .until(() -> client.json(old.path + "/vertices/a/history").has("keptSince"));

        JsonNode history = client.json(rig.graph(ApiRig.triangles()).path + "/vertices/a/history");

        assertThat(history.get("moves")).hasSize(1);
        assertThat(history.has("keptSince")).isFalse();
    }

    @Test
    void largeAlertsEndAPageEarlyAndNoEntryIsSkipped() {
        ApiRig.Graph graph = rig.graph(List.of(add("1000" + "x".repeat(400), "b")));
        List<String> ids = IntStream.range(1000, 2000)
                .mapToObj(number -> number + "x".repeat(400))
                .toList();
        for (int count = 0; count < 14; count++) {
            graph.raise(new Change.Alert("fan", 1, "Wide.", OptionalLong.empty(), ids));
        }
        String path = graph.path + "/vertices/" + ids.get(0) + "/history";

        JsonNode page = client.json(path);
        JsonNode rest = client.json(path + "?before=" + last(seqs(page.get("alerts"))));

        assertThat(page.get("more").asBoolean()).isTrue();
        assertThat(List.of(page.get("alerts").size(), page.get("moves").size())).containsExactly(11, 0);
        assertThat(List.of(rest.get("alerts").size(), rest.get("moves").size())).containsExactly(3, 1);
    }

    /** The first answer that does not say that the archive is behind. */
    private static JsonNode whole(Client asked, String path) {
        return await().atMost(Client.WAIT_TIMEOUT)
                .until(
                        () -> asked.get(path),
                        answer -> answer.status() == 200 && !answer.json().has("note"))
                .json();
    }

    /** Deletes all that the graph's partition holds, as retention would. */
    private static void expire(String topic, ApiRig.Graph graph) {
        // An instance that has not read the records by then never will.
        client.json(graph.path + "/vertices/a/history");
        client.json(graph.path);
        TopicPartition partition =
                new TopicPartition(topic, Partitions.ofGraph(graph.name, TopicLayout.DEFAULTS.partitions()));
        try (Admin admin = TestBroker.cluster().connect()) {
            Cluster.await(admin.deleteRecords(Map.of(partition, RecordsToDelete.beforeOffset(-1)))
                    .all());
        }
    }

    private static Change.Alert alert(String kind, long seq) {
        return new Change.Alert(kind, 1, "Alert " + seq, OptionalLong.empty(), List.of("a"), List.of(), seq, 0, false);
    }

    private static List<Long> seqs(JsonNode events) {
        return events.valueStream().map(event -> event.get("seq").asLong()).toList();
    }

    private static long last(List<Long> seqs) {
        return seqs.get(seqs.size() - 1);
    }
}
