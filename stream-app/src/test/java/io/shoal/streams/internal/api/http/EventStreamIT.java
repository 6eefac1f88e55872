package io.shoal.streams.internal.api.http;

import static io.shoal.model.EdgeEvent.add;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.api.http.Client.Events;
import io.shoal.streams.internal.api.http.Client.Message;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.LabelLookup;
import java.net.http.HttpRequest.BodyPublishers;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

class EventStreamIT {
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
    void aStreamFromTheBeginningIsWhatTheTopicHolds() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        rig.graph(ApiRig.triangles());
        try (Events events = client.events(graph.path + "/events?after=0")) {
            long last = graph.commit(List.of(add("a", "two\nlines"))).lastSeq();

            List<JsonNode> sent = events.until(last).stream()
                    .map(message -> ((ObjectNode) message.data()).<JsonNode>without("recordTime"))
                    .toList();

            assertThat(sent)
                    .isEqualTo(TestTopics.read(TestBroker.cluster(), rig.topics.changes()).stream()
                            .filter(record -> record.startsWith(graph.name + " "))
                            .map(record -> Client.parse(record.substring(graph.name.length())))
                            .toList());
        }
    }

    @Test
    void aStreamStartsAfterTheLastBatchAndSkipsAbortedEventsAndOtherTypes() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        try (Events events = client.events(graph.path + "/events?types=died,batch")) {
            graph.write(new BatchResult(graph.engine.published().lastSeq() + 1, 0, List.of(new Change.Died(1))));
            rig.abort();
            long last = graph.commit(List.of(add("a", "new"))).lastSeq();

            assertThat(events.until(last)).extracting(Message::id).containsExactly(last);
        }
    }

    @Test
    void lastEventIdOverridesTheAddressThatABrowserReconnectsTo() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        try (Events events =
                client.events(client.request(graph.path + "/events?after=0").header("Last-Event-ID", "2"))) {
            assertThat(events.next().id()).isEqualTo(3);
        }
    }

    @Test
    void aClientThatStopsReadingDelaysNoBatchAndLosesNoEvent() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long middle = 0;
        try (Events stalled = client.events(graph.path + "/events?after=0")) {
            // Far more than the sockets and the feed hold, so that the rest must come from Kafka.
            for (int batch = 0; batch < 12; batch++) {
                String prefix = "x".repeat(1000) + batch;
                graph.commit(IntStream.range(0, 1000)
                        .mapToObj(pair -> add(prefix + "a" + pair, prefix + "b" + pair))
                        .toList());
                middle = batch == 5 ? graph.engine.published().lastSeq() : middle;
            }
            long last = graph.engine.published().lastSeq();
            assertThat(client.json(graph.path).get("seq").asLong()).isEqualTo(last);

            assertThat(stalled.until(last))
                    .extracting(Message::id)
                    .isEqualTo(LongStream.rangeClosed(1, last).boxed().toList());
        }
        try (Events resumed = client.events(graph.path + "/events?after=" + middle)) {
            Message first = resumed.next();
            assertThat(first.name()).isEqualTo("message");
            assertThat(first.id()).isEqualTo(middle + 1);
        }
    }

    @Test
    void eventsThatKafkaNoLongerHasAreAGap() throws Exception {
        GraphEngine restored = new GraphEngine(GraphSettings.defaults());
        restored.apply(ApiRig.triangles());
        rig.task.share("expired", new EngineView(restored, LabelLookup.NONE));

        try (Events events = client.events("/api/graphs/expired/events?after=1")) {
            Message gap = events.next();
            assertThat(gap.name()).isEqualTo("gap");
            assertThat(gap.data().get("after").asLong()).isEqualTo(1);
            assertThat(gap.data().get("next").asLong())
                    .isEqualTo(restored.published().lastSeq() + 1);
        }
    }

    @Test
    void eventsBehindAnotherWritersOpenTransactionAreNoGap() throws Exception {
        Cluster other = new Cluster(TestBroker.bootstrapServers(), Map.of("producer.transactional.id", "dead-writer"));
        try (Producer<byte[], byte[]> dead = other.producer()) {
            dead.initTransactions();
            dead.beginTransaction();
            for (int partition = 0; partition < TopicLayout.DEFAULTS.partitions(); partition++) {
                dead.send(new ProducerRecord<>(rig.topics.changes(), partition, null, new byte[0]))
                        .get();
            }
            ApiRig.Graph graph = rig.graph(ApiRig.triangles());
            graph.shared.close();
            rig.task.share(graph.name, new EngineView(graph.engine, LabelLookup.NONE));

            try (Events events = client.events(graph.path + "/events?after=1")) {
                events.awaitHeartbeat();
                dead.abortTransaction();

                Message first = events.next();
                assertThat(first.name()).isEqualTo("message");
                assertThat(first.id()).isEqualTo(2);
            }
        }
    }

    @Test
    void aClientFromBeforeAResetIsToldAndGetsTheNewGraphWhole() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        try (Events events = client.events(graph.path + "/events?after=5000")) {
            assertThat(events.next().data().get("message").asText()).contains("started over");
            assertThat(events.next().id()).isEqualTo(1);
        }
    }

    @Test
    void streamsAreBoundedWithoutHarmToQueriesAndAClosedOneFreesItsPlace() throws Exception {
        try (ApiRig own = new ApiRig(null)) {
            String path = own.graph(ApiRig.triangles()).path;
            List<Events> streams = new ArrayList<>();
            for (int stream = 0; stream < Routes.MAX_STREAMS; stream++) {
                streams.add(own.client.events(path + "/events"));
            }

            assertThat(own.client.get(path + "/events").status()).isEqualTo(429);
            assertThat(own.client.get(path + "/map").status()).isEqualTo(200);

            streams.get(0).close();
            await().atMost(Client.WAIT_TIMEOUT)
                    .until(() -> own.client
                                    .send(own.client.request(path + "/events").method("HEAD", BodyPublishers.noBody()))
                                    .status()
                            == 200);
        }
    }
}
