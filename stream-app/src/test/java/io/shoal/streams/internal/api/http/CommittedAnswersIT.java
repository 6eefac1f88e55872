package io.shoal.streams.internal.api.http;

import static io.shoal.model.EdgeEvent.add;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.api.archive.ArchiveSettings;
import io.shoal.streams.internal.api.http.Client.Answer;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.broker.Ports;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.LabelLookup;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.streams.state.HostInfo;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class CommittedAnswersIT {
    private final ApiRig rig = new ApiRig(null);
    private final Client client = rig.client;

    @AfterEach
    void stop() {
        rig.close();
    }

    @Test
    void answersAndRefusalsWaitForTheirBatchToCommit() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        client.json(graph.path + "/vertices/b");
        BatchResult open = graph.begin(List.of(add("a", "new"), EdgeEvent.removeVertex("b")));

        CompletableFuture<Answer> added = held(graph.path + "/vertices/new");
        CompletableFuture<Answer> removed = held(graph.path + "/vertices/b");
        rig.commit();

        assertThat(added.get().json().get("seq").asLong()).isEqualTo(open.lastSeq());
        assertThat(removed.get().status()).isEqualTo(404);
    }

    @Test
    void aRemovedGraphIsGoneOnlyOnceThatIsCommitted() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        graph.begin(List.of(EdgeEvent.removeGraph()));
        graph.shared.close();

        CompletableFuture<Answer> one = held(graph.path);
        CompletableFuture<Answer> all = held("/api/graphs");
        rig.commit();

        assertThat(one.get().status()).isEqualTo(404);
        assertThat(all.get().json().get("graphs")).isEmpty();
    }

    @Test
    void anAbortedBatchIsNeverShownEvenWhenAnotherTakesItsSeq() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        GraphEngine successor = new GraphEngine(GraphSettings.defaults());
        successor.apply(ApiRig.triangles());
        BatchResult aborted = graph.begin(List.of(add("a", "ghost")));
        CompletableFuture<Answer> ghost = held(graph.path + "/vertices/ghost");

        rig.abort();
        BatchResult committed = successor.apply(List.of(add("a", "real"), add("a", "b")));
        graph.write(committed);
        rig.commit();

        assertThat(committed.lastSeq()).isEqualTo(aborted.lastSeq());
        assertThat(ghost.get().status()).isEqualTo(503);
        assertThat(ghost.get().message()).contains("has moved");
    }

    @Test
    void aRestoredGraphAnswersThoughItsEventsHaveExpired() {
        GraphEngine restored = new GraphEngine(GraphSettings.defaults());
        restored.apply(ApiRig.triangles());
        rig.task.share("old", new EngineView(restored, LabelLookup.NONE));

        assertThat(client.json("/api/graphs/old/vertices/a")
                        .get("communitySize")
                        .asInt())
                .isEqualTo(3);
        assertThat(client.json("/api/graphs/old/history").get("batches"))
                .containsExactly(client.json("/api/graphs/old"));
    }

    @Test
    void whileRestoringNothingIsSaidNotToExist() {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        rig.owners = Map.of(0, HostInfo.buildFromEndpoint(rig.server.advertisedAddress()));
        rig.task.close();
        assertThat(client.get("/health/ready").json().get("status").asText()).isEqualTo("restoring");
        rig.health = new Health(Health.Status.RESTORING, "restoring 5 records");

        for (String path :
                List.of("/api/graphs", graph.path, graph.path + "/map", graph.path + "/events", "/api/graphs/x")) {
            Answer answer = client.get(path);
            assertThat(answer.status()).as(path).isEqualTo(503);
            assertThat(answer.message()).contains("restoring 5 records");
            assertThat(answer.header("Retry-After")).isEqualTo("1");
        }
        assertThat(client.get("/health/ready").status()).isEqualTo(503);
        assertThat(client.get("/health/live").status()).isEqualTo(200);
        rig.health = new Health(Health.Status.STOPPED, "failed");
        assertThat(client.get("/health/live").status()).isEqualTo(503);
    }

    @Test
    void anOwnerThatIsGoneOrConfusedIsA503() {
        rig.partitions = 2;
        rig.owners = Map.of(1, new HostInfo(HttpSettings.LOOPBACK, Ports.free()));
        assertThat(client.get("/api/graphs/far/map").message()).contains("does not answer");
        assertThat(client.get("/api/graphs").status()).isEqualTo(503);

        // The same server under another name: the request comes back, and must not go round again.
        int port = HostInfo.buildFromEndpoint(rig.server.advertisedAddress()).port();
        rig.owners = Map.of(1, new HostInfo("localhost", port));
        Answer looped = client.get("/api/graphs/far/map");
        assertThat(looped.status()).isEqualTo(503);
        assertThat(looped.message()).contains("moving between instances");
        assertThat(client.get("/api/graphs").status()).isEqualTo(503);
    }

    @Test
    void aTopicThatCannotBeReadIsNamedByReadinessAndByAnswers(@TempDir Path folder) {
        try (ApiServer server = ApiServer.start(HttpSettings.loopback(0))) {
            GraphEngine engine = new GraphEngine(GraphSettings.defaults());
            LocalGraphs.Task task = server.graphs().open(0);
            task.share("g", new EngineView(engine, LabelLookup.NONE)).update(() -> engine.apply(ApiRig.triangles()));
            task.ready();
            TopicNames missing = new TopicNames("in", "no-such-topic", "nor-this", "members", "letters");
            server.attach(TestBroker.cluster(), new ArchiveSettings(missing, "notes", folder, true), rig);
            Client cutOff = new Client(server.url(), null);

            await().atMost(Client.WAIT_TIMEOUT)
                    .until(() -> cutOff.get("/health/ready").text().contains("disconnected"));

            assertThat(cutOff.get("/api/graphs/g").message()).contains("no-such-topic cannot be read");
            assertThat(cutOff.get("/api/graphs/g/alerts").message()).contains("Alerts are off", "nor-this is missing");
            assertThat(cutOff.get("/health/live").status()).isEqualTo(200);
        }
    }

    private CompletableFuture<Answer> held(String path) {
        CompletableFuture<Answer> answer =
                CompletableFuture.supplyAsync(() -> client.get(path), request -> new Thread(request).start());
        assertThatThrownBy(() -> answer.get(1, TimeUnit.SECONDS)).isInstanceOf(TimeoutException.class);
        return answer;
    }
}
