package io.shoal.streams.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.api.http.Client.Answer;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.service.Churn;
import io.shoal.streams.internal.service.Deployment;
import io.shoal.streams.internal.service.Instance;
import io.shoal.streams.internal.service.Rig;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.MemoryLimits;
import io.shoal.streams.internal.topology.TopologySettings;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The whole service twice over, with a token, held against what a consumer of the changes topic knows. */
class TwoInstancesIT {
    private static final String TOKEN = "shared-token";
    private static final String SECRET = "truststore-secret";
    private static final String[] GRAPHS = {"..", "a", "b", "c", "d", "e", "f", "g", "h", "i"};

    @TempDir
    private Path folder;

    @Test
    void eitherAnswersForEveryGraphAndOneGoesOnAlone() throws Exception {
        try (Rig rig = new Rig(TestBroker.bootstrapServers(), folder);
                Instance first = start(rig, "first")) {
            Client one = new Client(first.url(), TOKEN);
            try (Instance second = start(rig, "second")) {
                Client other = new Client(second.url(), TOKEN);
                awaitWork(first, second);
                rig.send(new Churn(1, GRAPHS).next(3000));
                rig.send(Stream.of(GRAPHS)
                        .flatMap(graph ->
                                ApiIT.AWKWARD_IDS.stream().map(id -> new GraphEvent(graph, EdgeEvent.add("hub", id))))
                        .toList());
                rig.awaitAndCheck();

                assertThat(metric(one, "shoal_graphs")).isBetween(1.0, GRAPHS.length - 1.0);
                assertThat(metric(one, "shoal_graphs") + metric(other, "shoal_graphs"))
                        .isEqualTo(GRAPHS.length);
                agreesWithTheTopic(one, rig);
                agreesWithTheTopic(other, rig);
                giveTheSameAnswers(one, other);
                await().atMost(Client.WAIT_TIMEOUT)
                        .untilAsserted(() -> assertThat(one.get("/metrics").text())
                                .contains(
                                        "shoal_lag_records{topic=",
                                        "kafka_stream_thread_commit_total",
                                        "shoal_ready 1.0")
                                .doesNotContain(TOKEN, SECRET));
            }
            await().atMost(Client.WAIT_TIMEOUT)
                    .until(() -> one.get("/api/graphs").status() == 200);
            agreesWithTheTopic(one, rig);
        }
    }

    private static void agreesWithTheTopic(Client client, Rig rig) throws Exception {
        assertThat(client.json("/api/graphs").get("graphs").findValuesAsText("graph"))
                .containsExactly(GRAPHS);
        assertThat(client.json("/api/graphs?offset=3&limit=2").get("graphs").findValuesAsText("graph"))
                .containsExactly("c", "d");
        for (String graph : GRAPHS) {
            String path = "/api/graphs/" + Client.encode(graph);
            JsonNode summary = client.json(path);
            assertThat(summary.get("events").asLong())
                    .isEqualTo(rig.oracle(graph).summary().events());
            assertThat(summary.get("modularity").asDouble())
                    .isEqualTo(rig.oracle(graph).summary().modularity());
            Map<String, Long> answered = new HashMap<>();
            for (JsonNode id : client.json(path + "/communities").findValues("community")) {
                client.json(path + "/communities/" + id + "?limit=1000")
                        .get("members")
                        .forEach(member -> answered.put(member.asText(), id.asLong()));
            }
            assertThat(answered).isEqualTo(rig.oracle(graph).communityOf());
            try (Client.Events events = client.events(path + "/events?after=0")) {
                assertThat(events.until(summary.get("seq").asLong()))
                        .hasSize(summary.get("seq").asInt());
            }
        }
    }

    private static void giveTheSameAnswers(Client one, Client other) {
        List<String> routes = new ArrayList<>(
                List.of("/map?limit=5", "/history", "/vertices?q=%2F", "/vertices/nobody", "/export?format=graphml"));
        ApiIT.AWKWARD_IDS.forEach(id -> routes.add("/vertices/" + Client.encode(id)));
        routes.addAll(List.of("/alerts", "/acknowledgements", "/vertices/hub/history", "/vertices/hub/communities"));
        String group = "{\"vertices\": [\"hub\", \"東京\"]}";
        for (String graph : List.of("..", "absent")) {
            String path = "/api/graphs/" + Client.encode(graph);
            for (String route : routes) {
                Answer answer = one.get(path + route);
                assertThat(answer.status()).isEqualTo(graph.equals("absent") || route.endsWith("nobody") ? 404 : 200);
                assertSame(answer, other.get(path + route));
            }
            assertSame(one.post(path + "/subgraph", group), other.post(path + "/subgraph", group));
        }
    }

    private static void assertSame(Answer one, Answer other) {
        assertThat(other.status()).isEqualTo(one.status());
        assertThat(other.text()).isEqualTo(one.text());
        for (String header : List.of("Content-Type", "Content-Disposition", "Shoal-Seq")) {
            assertThat(other.header(header)).isEqualTo(one.header(header));
        }
    }

    /** Until each has graphs to hold, and knows that the other has. */
    private static void awaitWork(Instance... instances) {
        await().atMost(Client.WAIT_TIMEOUT)
                .until(() -> Stream.of(instances).allMatch(instance -> {
                    Client client = new Client(instance.url(), TOKEN);
                    long owners = instance.processor().streams().metadataForAllStreamsClients().stream()
                            .filter(member -> member.topicPartitions().stream()
                                    .anyMatch(partition -> partition.topic().endsWith("-repartition")))
                            .count();
                    return owners == instances.length
                            && client.get("/health/ready").status() == 200
                            && client.get("/api/graphs").status() == 200;
                }));
    }

    private static double metric(Client client, String name) {
        return client.get("/metrics")
                .text()
                .lines()
                .filter(line -> line.startsWith(name + " "))
                .mapToDouble(line -> Double.parseDouble(line.substring(name.length())))
                .findFirst()
                .orElseThrow();
    }

    private static Instance start(Rig rig, String name) {
        TopologySettings settings = new TopologySettings(
                rig.graph,
                1000,
                rig.topics,
                RecordSettings.defaults(),
                4,
                true,
                Duration.ofDays(1),
                MemoryLimits.ofHeap());
        Deployment deployment = new Deployment(
                rig.cluster,
                rig.application,
                rig.folder(name),
                TopicLayout.DEFAULTS,
                settings,
                0,
                false,
                true,
                Map.of("ssl.truststore.password", SECRET));
        return Instance.start(deployment, new HttpSettings(HttpSettings.LOOPBACK, 0, TOKEN, null), () -> false);
    }
}
