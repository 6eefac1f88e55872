package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.KafkaStreams;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sharded graphs on a real broker. */
class ShardedIT {
    private Rig rig;
    private Admin admin;

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.shards = 3;
        admin = rig.cluster.connect();
    }

    @AfterEach
    void closeRig() {
        admin.close();
        rig.close();
    }

    @Test
    void instancesComeAndGoInTheMiddleOfRoundsAndThenTheTopicsGoQuiet() {
        rig.graph = GraphSettings.builder()
                .directed(true)
                .window(Duration.ofHours(1))
                .build();
        Churn churn = new Churn(1, "a", "b", "c");
        Instance first = rig.startWithApi("first");
        try (first) {
            feed(churn, first);
            try (Instance second = rig.startWithApi("second")) {
                await().atMost(Rig.WAIT_TIMEOUT).pollInSameThread().until(() -> {
                    rig.send(churn.next(20));
                    return new Client(second.url(), null).get("/metrics").text().contains("shoal_shard_links");
                });
                feed(churn, second);
            }
            rig.send(List.of(new GraphEvent("c", EdgeEvent.removeGraph())));
            check(first);
            rig.send(churn.next(500));
            check(first);

            AtomicLong written = new AtomicLong();
            await().atMost(Rig.WAIT_TIMEOUT).during(Duration.ofSeconds(1)).until(() -> {
                long now = endOffsets(rig.application.internalTopics());
                return written.getAndSet(now) == now;
            });
        }
        assertThat(Cluster.await(admin.listTopics().names()))
                .filteredOn(topic -> topic.startsWith(rig.application.id()))
                .as("what reset deletes")
                .isSubsetOf(rig.application.ownTopics());
        for (int other : new int[] {0, 2}) {
            rig.shards = other;
            assertThatThrownBy(() -> rig.startWithApi("first"))
                    .isInstanceOf(ShoalException.class)
                    .hasMessageContainingAll("was made with --shards 3", "shoal reset");
        }
    }

    @Test
    void queriesFetchTheEdgesThatTheyNeed() {
        List<EdgeEvent> edges = new ArrayList<>(List.of(EdgeEvent.add("a0", "b0", 0.5)));
        for (String group : List.of("a", "b")) {
            for (int pair = 0; pair < 16; pair++) {
                if (pair / 4 < pair % 4) {
                    edges.add(EdgeEvent.add(group + pair / 4, group + pair % 4));
                }
            }
        }
        rig.send(edges.stream().map(edge -> new GraphEvent("g", edge)).toList());
        try (Instance instance = rig.startWithApi("one")) {
            check(instance);
            Client client = new Client(instance.url(), null);
            long id = rig.oracle("g").communityOf().get("a0");
            assertThat(client.json("/api/graphs/g").get("edges").asInt()).isEqualTo(13);
            assertThat(client.json("/api/graphs/g/vertices/a0").get("community").asLong())
                    .isEqualTo(id);

            JsonNode community = client.json("/api/graphs/g/communities/" + id);
            assertThat(community.get("members")).extracting(JsonNode::asText).containsExactly("a0", "a1", "a2", "a3");
            assertThat(community.at("/neighbours/0/weight").asDouble()).isEqualTo(0.5);
            assertThat(community.at("/subCommunities/0/size").asInt()).isEqualTo(4);
            assertThat(client.get("/api/graphs/g/communities/999").status()).isEqualTo(404);

            assertThat(client.json("/api/graphs/g/map").at("/links/0/weight").asDouble())
                    .isEqualTo(0.5);
            assertThat(client.json("/api/graphs/g/clusters")
                            .at("/clusters/0/communities")
                            .asInt())
                    .isEqualTo(2);
            assertThat(client.json("/api/graphs/g/communities/" + id + "/cluster")
                            .at("/links/0/weight")
                            .asDouble())
                    .isEqualTo(0.5);
            assertThat(client.get("/api/graphs/g/export?format=graphml").text().split("<edge "))
                    .hasSize(13 + 1);
            assertThat(client.get("/api/graphs/g/communities/" + id + "/export?format=graphml")
                            .text()
                            .split("<edge "))
                    .hasSize(6 + 1);
        }
    }

    @Test
    void verticesAreRemovedByTheirFetchedEdgesWhileInputWaitsAndAcrossARestart() {
        rig.send(IntStream.range(0, 5000)
                .mapToObj(index -> new GraphEvent("g", EdgeEvent.add("v" + index % 499, "v" + index % 491)))
                .toList());
        int[] vertex = {0};
        for (int start = 0; start < 2; start++) {
            ProcessorService service = rig.start("one");
            rig.awaitAndCheck();
            long goal = rig.sent() + 20;
            rig.until(() -> {
                String name = "v" + vertex[0]++;
                rig.send(List.of(
                        new GraphEvent("g", EdgeEvent.removeVertex(name)),
                        new GraphEvent("g", EdgeEvent.add(name, "v490"))));
                return rig.applied() >= goal;
            });
            rig.stop(service);
        }
        rig.start("one");
        rig.awaitAndCheck();
    }

    @Test
    void whileAShardIsStuckTheInputStaysInKafka() {
        rig.shards = 1;
        // A thread for each task, so that the shard holds up no other.
        rig.properties.put("num.stream.threads", 10);
        CompletableFuture<Void> unstuck = new CompletableFuture<>();
        AtomicLong waiting = new AtomicLong();
        ProcessorMetrics metrics = new ProcessorMetrics() {
            @Override
            public void shardArcsChanged(int shard, long arcs) {
                if (arcs > 0) {
                    unstuck.join();
                }
            }

            @Override
            public void shardInputChanged(long bytes) {
                waiting.addAndGet(bytes);
            }
        };
        KafkaStreams streams = rig.start("one", new LocalGraphs(), metrics).streams();
        // The first thread to join is given every task for a moment.
        rig.until(() -> streams.state() == KafkaStreams.State.RUNNING
                && streams.metadataForLocalThreads().stream()
                                .filter(thread -> thread.activeTasks().size() == 1)
                                .count()
                        == 10);
        try {
            // A shard that stuck in the transaction in which it says that it has started would block the coordinator.
            rig.send(List.of(new GraphEvent("g", EdgeEvent.remove("no", "edge"))));
            rig.awaitAndCheck();
            String padding = "x".repeat(1000);
            rig.send(IntStream.range(0, 20_000)
                    .mapToObj(index -> new GraphEvent("g", EdgeEvent.add(padding + index % 7, padding + index % 11)))
                    .toList());

            // The input comes to 40 MB, in 600 chunks. A credit is for 256 of them, and none is given while 4 MB wait.
            await().atMost(Rig.WAIT_TIMEOUT)
                    .until(() -> endOffsets(List.of(rig.application.chunksTopic())) > 600 && waiting.get() > 4e6);
            await().atMost(Rig.WAIT_TIMEOUT).during(Duration.ofSeconds(2)).until(() -> waiting.get() < 22e6);
        } finally {
            unstuck.complete(null);
        }
        rig.awaitAndCheck();
    }

    /** Sends without a pause until a good deal more has been applied, so that it ends with rounds under way. */
    private void feed(Churn churn, Instance instance) {
        long goal = rig.sent() + 1000;
        rig.until(() -> {
            instance.processor().throwIfFailed();
            rig.send(churn.next(20));
            return rig.applied() >= goal;
        });
    }

    private void check(Instance instance) {
        rig.until(() -> {
            instance.processor().throwIfFailed();
            return rig.applied() >= rig.sent();
        });
        rig.awaitAndCheck();
    }

    private long endOffsets(List<String> topics) {
        Map<TopicPartition, OffsetSpec> ends = new HashMap<>();
        Topics.describe(admin, topics)
                .forEach((name, topic) -> topic.partitions()
                        .forEach(partition ->
                                ends.put(new TopicPartition(name, partition.partition()), OffsetSpec.latest())));
        return Cluster.await(admin.listOffsets(ends).all()).values().stream()
                .mapToLong(end -> end.offset())
                .sum();
    }
}
