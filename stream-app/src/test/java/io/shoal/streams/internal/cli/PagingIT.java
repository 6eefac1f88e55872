package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.api.http.Client;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.paging.Receiver;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The webhook and the log of real instances, with shards. */
class PagingIT {
    private static final String ACTIVE = "\nshoal_webhook_active 1";

    private final TopicNames topics = TestBroker.uniqueTopics();
    private final String flags = Cli.kafkaFlags(TestBroker.bootstrapServers(), topics);
    private final String application = TestBroker.uniqueName("application");

    @TempDir
    Path folder;

    @Test
    void oneOfTwoInstancesPostsAndTheOtherResumesAfterItsKill() throws Exception {
        SlowRing.send("early", flags + " --partitions 2");
        try (Receiver receiver = new Receiver();
                RunningCommand one = run(receiver)) {
            // What the processor raises in its first moment is not old.
            receiver.awaitAccepted(body -> body.get("graph").asText().equals("early"));
            try (RunningCommand two = run(receiver)) {
                shareAndKill(receiver, one, two);
            }
        }
    }

    private void shareAndKill(Receiver receiver, RunningCommand one, RunningCommand two) throws Exception {
        eventually(() -> assertThat(List.of(metrics(one), metrics(two)))
                .allMatch(text -> text.contains("\nshoal_ready 1"))
                .filteredOn(text -> text.contains(ACTIVE))
                .hasSize(1));

        String both = raise();
        assertThat(receiver.awaitAccepted(body -> body.get("graph").asText().equals(both))
                        .get("link")
                        .asText())
                .matches("https://example.org/shoal/#graph=" + both + "&alert=\\d+");
        eventually(() -> assertThat(posted(receiver, both)).isEqualTo(committed(both)));

        receiver.status = body -> Receiver.HANG;
        String hung = raise();
        eventually(() -> assertThat(receiver.requests()).anyMatch(request -> request.status() == Receiver.HANG));
        String behind = raise();
        eventually(() -> assertThat(one.err() + two.err())
                .containsPattern(
                        "AlertLog: Incident \\d+ in " + behind + ": dense-group, score .* members.*: 'ring0', "));

        RunningCommand leader = metrics(one).contains(ACTIVE) ? one : two;
        RunningCommand survivor = leader == one ? two : one;
        leader.close();
        receiver.status = body -> 200;
        for (String graph : List.of(hung, behind, both)) {
            eventually(() -> assertThat(posted(receiver, graph)).isNotEmpty().containsAll(committed(graph)));
        }

        receiver.status = body -> Receiver.HANG;
        int requests = receiver.requests().size();
        raise();
        eventually(() -> assertThat(receiver.requests()).hasSizeGreaterThan(requests));
        assertThat(metrics(survivor)).doesNotContain(Receiver.SECRET);
        survivor.stop();
        assertThat(one.err() + two.err())
                .containsOnlyOnce("Incident " + committed(both).get(0) + " in " + both + ":")
                .doesNotContain(Receiver.SECRET);
    }

    /** A new graph with a committed alert. With shards, a rebalance in the middle of its batch can hide a ring. */
    private String raise() {
        long events = new String(SlowRing.csv(), UTF_8).lines().count() - 1;
        for (int attempt = 0; attempt < 3; attempt++) {
            String graph = TestBroker.uniqueName("ring");
            SlowRing.send(graph, flags);
            eventually(() -> assertThat(TestTopics.read(TestBroker.cluster(), topics.changes()))
                    .anyMatch(record -> record.startsWith(graph + " ") && record.contains("\"events\":" + events)));
            if (TestTopics.read(TestBroker.cluster(), topics.changes()).stream()
                    .anyMatch(record -> record.startsWith(graph + " ") && record.contains("\"type\":\"alert\""))) {
                return graph;
            }
        }
        throw new AssertionError("three rings in a row raised no alert");
    }

    private RunningCommand run(Receiver receiver) throws IOException {
        return new RunningCommand(
                folder,
                Cli.call("run --http-port 0 --partitions 2 --shards 2 --threads 1 --log-level debug --application-id "
                        + application + " --public-url https://example.org/shoal --webhook " + receiver.url() + flags));
    }

    private static String metrics(RunningCommand run) throws Exception {
        return new Client(run.awaitErr("(?<=Dashboard: )\\S+/"), null)
                .get("/metrics")
                .text();
    }

    private static List<Long> posted(Receiver receiver, String graph) {
        return receiver.accepted().stream()
                .filter(body -> body.get("graph").asText().equals(graph))
                .map(body -> body.get("seq").asLong())
                .toList();
    }

    private List<Long> committed(String graph) {
        return TestTopics.read(TestBroker.cluster(), topics.alerts()).stream()
                .filter(record -> record.startsWith(graph + " "))
                .map(record -> ChangeDecoder.decode(
                                record.substring(graph.length()).getBytes(UTF_8))
                        .seq())
                .toList();
    }

    private static void eventually(ThrowingRunnable assertions) {
        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(300))
                .untilAsserted(assertions);
    }
}
