package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.TreeMap;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Vertices' histories against the changes topic of a real processor. */
class VertexHistoryIT {
    private static final String VERTICES = "/api/graphs/g/vertices/";

    @ParameterizedTest
    @ValueSource(ints = {0, 2})
    void itHasEveryMoveOnceAfterRestartsAndCanBeSwitchedOffAndRebuilt(int shards, @TempDir Path folder) {
        try (Rig rig = new Rig(TestBroker.bootstrapServers(), folder)) {
            rig.shards = shards;
            Path store = null;
            Churn churn = new Churn(1, "g");
            for (int start = 0; start < 2; start++) {
                try (Instance instance = rig.startWithApi("one")) {
                    for (int round = 0; round < 3; round++) {
                        rig.send(churn.next(300));
                        rig.awaitAndCheck();
                        EdgeEvent visit =
                                round % 2 == 0 ? EdgeEvent.add("visitor", "host") : EdgeEvent.removeVertex("visitor");
                        rig.send(List.of(new GraphEvent("g", visit.at(1))));
                        rig.awaitAndCheck();
                    }
                    agreesWithTheTopic(instance, rig);
                    store = instance.processor().stateFolder().resolve("+archives/history");
                }
            }
            assertThat(store).isNotEmptyDirectory();

            rig.history = false;
            try (Instance instance = rig.startWithApi("one")) {
                Client.Answer refusal = new Client(instance.url(), null).get(VERTICES + "any/history");
                assertThat(refusal.status()).isEqualTo(501);
                assertThat(refusal.text()).contains("--no-history");
                assertThat(store).doesNotExist();
            }

            rig.history = true;
            try (Instance instance = rig.startWithApi("one")) {
                agreesWithTheTopic(instance, rig);
                weightsAgreeWithTheEdges(new Client(instance.url(), null), rig);
            }
        }
    }

    private static void agreesWithTheTopic(Instance instance, Rig rig) {
        Map<String, List<String>> expected = new TreeMap<>();
        rig.read(rig.topics.changes()).forEach(record -> {
            ChangeEvent event = ChangeDecoder.decode(record.value());
            if (event.change() instanceof Change.Moved moved) {
                String move = event.seq() + " " + event.time() + " " + text(moved.from()) + " " + text(moved.to());
                moved.vertices()
                        .forEach(vertex -> expected.computeIfAbsent(vertex, first -> new ArrayList<>())
                                .add(0, move));
            }
        });
        assertThat(expected.get("visitor")).hasSizeGreaterThan(2);
        assertThat(expected.values()).anyMatch(moves -> !moves.get(0).contains("null"));
        Client client = new Client(instance.url(), null);
        await().atMost(Rig.WAIT_TIMEOUT)
                .untilAsserted(() -> assertThat(client.json(VERTICES
                                        + Client.encode(
                                                expected.keySet().iterator().next()) + "/history")
                                .has("note"))
                        .isFalse());
        expected.forEach((vertex, moves) -> assertThat(client.json(VERTICES + Client.encode(vertex) + "/history")
                        .get("moves"))
                .map(move -> move.get("seq") + " " + move.get("time") + " " + move.get("from") + " " + move.get("to"))
                .isEqualTo(moves));
    }

    private static void weightsAgreeWithTheEdges(Client client, Rig rig) {
        await().atMost(Rig.WAIT_TIMEOUT).until(() -> client.get("/api/graphs/g").status() == 200);
        Map<String, Long> communities = rig.oracle("g").communityOf();
        String vertex = new TreeMap<>(communities).firstKey();
        Map<Long, Double> expected = new TreeMap<>();
        for (String row : client.get("/api/graphs/g/export?format=edge-csv")
                .text()
                .lines()
                .skip(1)
                .toList()) {
            String[] edge = row.split(",", -1);
            if (edge[0].equals(vertex) != edge[1].equals(vertex)) {
                expected.merge(
                        communities.get(edge[edge[0].equals(vertex) ? 1 : 0]), Double.valueOf(edge[2]), Double::sum);
            }
        }

        JsonNode answer = client.json(VERTICES + Client.encode(vertex) + "/communities");

        assertThat(answer.get("communities"))
                .isNotEmpty()
                .hasSize(expected.size())
                .allSatisfy(towards -> assertThat(towards.get("weight").asDouble())
                        .isCloseTo(expected.get(towards.get("community").asLong()), within(1e-9)));
    }

    private static String text(OptionalLong community) {
        return community.isPresent() ? "" + community.getAsLong() : "null";
    }
}
