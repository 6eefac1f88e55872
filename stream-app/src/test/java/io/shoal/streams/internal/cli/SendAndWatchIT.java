package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.kafka.TopicCreator;
import io.shoal.streams.internal.kafka.TopicLayout;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.broker.Ports;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SendAndWatchIT {
    private final Cluster cluster = TestBroker.cluster();
    private final TopicNames topics = TestBroker.uniqueTopics();
    private final String kafka = Cli.kafkaFlags(cluster.servers(), topics);

    @TempDir
    Path folder;

    @Test
    void sendKeysByGraphAndKeepsTheOrder() {
        String rows = IntStream.range(0, 3000)
                .mapToObj(row -> row + ",hub," + (row == 7 ? "other" : "") + "\n")
                .collect(Collectors.joining());

        Cli.Result result = send("source,target,graph\n" + rows, " --graph named");

        assertThat(result.status()).isZero();
        assertThat(result.err()).contains("Sent 3,000 events to " + topics.input());
        List<String> records = TestTopics.read(cluster, topics.input());
        assertThat(records).contains("other {\"source\":\"7\",\"target\":\"hub\",\"graph\":\"other\"}");
        assertThat(records)
                .filteredOn(record -> record.startsWith("named "))
                .containsExactlyElementsOf(IntStream.range(0, 3000)
                        .filter(row -> row != 7)
                        .mapToObj("named {\"source\":\"%d\",\"target\":\"hub\",\"graph\":\"named\"}"::formatted)
                        .toList());
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,timestamp\na,b,\nb,c,1700000000\nc,d,\n",
                "{'source':'a','target':'b'}\n{'source':'b','target':'c','timestamp':1700000000}\n{'source':'c','target':'d'}\n",
                "[{'source':'a','target':'b'},{'source':'b','target':'c','time':1700000000},{'source':'c','target':'d'}]",
                "a b {}\nb c {'time': 1700000000}\nc d {}\n",
                "graph [ edge [ source 'a' target 'b' ] edge [ source 'b' target 'c' time 1700000000 ] edge [ source 'c' target 'd' ] ]"
            })
    void sendKeepsEachEventsOwnTimeAndGivesTheOthersNone(String file) {
        Cli.Result result = send(file.replace('\'', '"'), "");

        assertThat(result.err()).containsOnlyOnce("gets the time of sending");
        assertThat(TestTopics.read(cluster, topics.input()))
                .containsExactly(
                        "default {\"source\":\"a\",\"target\":\"b\"}",
                        "default {\"source\":\"b\",\"target\":\"c\",\"timestamp\":1700000000000}",
                        "default {\"source\":\"c\",\"target\":\"d\"}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "source,target,graph\na,b,default\nb,c,\n",
                "{'source':'a','target':'b','graph':'default'}\n{'source':'b','target':'c'}\n",
                "[{'source':'a','target':'b','graph':'default'},{'source':'b','target':'c'}]"
            })
    void sendLeavesAnEventThatNamesTheDefaultGraphInIt(String file) {
        send(file.replace('\'', '"'), " --graph other");

        assertThat(TestTopics.read(cluster, topics.input()))
                .containsExactlyInAnyOrder(
                        "default {\"source\":\"a\",\"target\":\"b\"}",
                        "other {\"source\":\"b\",\"target\":\"c\",\"graph\":\"other\"}");
    }

    @Test
    void sendStopsAtABadLineAndSaysHowFarItCame() {
        Cli.Result result = send("source,target,weight\na,b,1\nb,c,2\nc,d,-1\nd,e,1\n", " --rate 1000");

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).containsPattern("line 4.*weight.*\\(2 events were sent before that\\)");
        assertThat(TestTopics.read(cluster, topics.input())).hasSize(2);
    }

    @Test
    void kafkaPropertiesReachTheClientInOrderOfRank() throws IOException {
        Map<String, String> tiny = Map.of("SHOAL_KAFKA_PRODUCER_MAX_REQUEST_SIZE", "10");
        String file = write("source,target\na,b\n");

        Cli.Result refused = Cli.runWithEnvironment(tiny, Cli.call("send" + kafka, file));
        Cli.Result sent =
                Cli.runWithEnvironment(tiny, Cli.call("send -X producer.max.request.size=9999" + kafka, file));

        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("max.request.size", "0 events were sent");
        assertThat(sent.status()).isZero();
    }

    @Test
    void sendTakesALongRequestTimeoutButNothingThatCouldDoubleAnEdge() {
        assertThat(send("source,target\na,b\n", " -X request.timeout.ms=60000").status())
                .isZero();

        Cli.Result unsafe = send("source,target\na,b\n", " -X acks=1");

        assertThat(unsafe.status()).isEqualTo(1);
        assertThat(unsafe.err()).contains("a Kafka property is wrong", "acks");
    }

    @Test
    void sendPassesOnALivePipeAndStopsWhileItWaits() throws Exception {
        try (RunningCommand send = new RunningCommand(folder, Cli.call("send -" + kafka))) {
            send.process().getOutputStream().write("{\"source\":\"a\",\"target\":\"b\"}\n".getBytes(UTF_8));
            send.process().getOutputStream().flush();
            await().atMost(Duration.ofMinutes(2))
                    .until(() -> TestTopics.read(cluster, topics.input()).size() == 1);
            send.stop();

            assertThat(send.err()).contains("Stopped after sending 1 event");
        }
    }

    @Test
    void watchPrintsCommittedEventsOfTheGraphAskedFor() {
        createChangesTopic();
        Cluster transactional = new Cluster(cluster.servers(), Map.of("transactional.id", topics.changes()));
        try (Producer<byte[], byte[]> producer = transactional.producer()) {
            producer.initTransactions();
            producer.beginTransaction();
            producer.send(died("a", 1));
            producer.flush();
            producer.abortTransaction();
            producer.beginTransaction();
            producer.send(died("a", 2));
            producer.send(died("b", 3));
            producer.commitTransaction();
        }

        await().atMost(Duration.ofMinutes(1))
                .until(() -> TestTopics.read(cluster, topics.changes()).size() >= 2);
        assertThat(Cli.run(Cli.call("watch --exit --json --graph a" + kafka)).out())
                .isEqualTo(new String(died("a", 2).value(), UTF_8) + "\n");
    }

    @Test
    void watchConfirmedPrintsThoseEventsAlone() throws Exception {
        createChangesTopic();
        byte[] confirmed = new ChangeEncoder().encode("a", 2, 0, new Change.Confirmed(new Change.Died(1), 0));
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            producer.send(died("a", 1));
            producer.send(new ProducerRecord<>(topics.changes(), "a".getBytes(UTF_8), confirmed))
                    .get();
        }

        assertThat(Cli.run(Cli.call("watch --exit --confirmed --json" + kafka)).out())
                .isEqualTo(new String(confirmed, UTF_8) + "\n");
        assertThat(Cli.run(Cli.call("watch --exit --confirmed" + kafka)).out())
                .endsWith("[a] Confirmed: community 1 dissolves.\n")
                .hasLineCount(1);
    }

    @Test
    void watchPrintsTheEventsThatNameAVertexOrACommunity() throws Exception {
        createChangesTopic();
        byte[] named = arrival("Snow", "Snow, Jon");
        try (Producer<byte[], byte[]> producer = cluster.producer()) {
            for (byte[] moved : List.of(arrival("Snow", " Jon"), named)) {
                producer.send(new ProducerRecord<>(topics.changes(), "a".getBytes(UTF_8), moved));
            }
            producer.send(died("a", 1));
            producer.send(died("a", 2)).get();
        }

        assertThat(Cli.run(Cli.call("watch --exit --json" + kafka, "--vertex", "Snow, Jon"))
                        .out())
                .isEqualTo(new String(named, UTF_8) + "\n");
        assertThat(Cli.run(Cli.call("watch --exit --community 2 --community 3" + kafka, "--vertex", "Snow, Jon"))
                        .out())
                .contains("'Snow, Jon' and 1 more arrive", "Community 2 dissolves")
                .hasLineCount(2);
        Cli.Result refused = Cli.run(Cli.call("watch --confirmed --vertex a" + kafka));
        assertThat(refused.status()).isEqualTo(2);
        assertThat(refused.err()).contains("name no vertices");
    }

    @Test
    void watchWaitsForItsTopicAndOutlivesAForeignRecord() throws Exception {
        try (RunningCommand watch = new RunningCommand(folder, Cli.call("watch" + kafka));
                Producer<byte[], byte[]> producer = cluster.producer()) {
            watch.awaitErr("Waiting for the topic");
            createChangesTopic();
            producer.send(new ProducerRecord<>(topics.changes(), "a".getBytes(UTF_8), "hello".getBytes(UTF_8)));
            producer.send(died("a", 1));

            watch.awaitOut("\\[a] Community 1 dissolves\\.");
            watch.stop();
            assertThat(watch.err()).contains("passed over offset 0").hasLineCount(2);
        }
    }

    @Test
    void anUnreachableBrokerGetsOneSentence() {
        String servers = "127.0.0.1:" + Ports.free();

        Cli.Result result = Cli.run("watch", "--bootstrap-server", servers);

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err())
                .startsWith("shoal: cannot reach Kafka at " + servers + ": nothing listens there")
                .hasLineCount(1);
    }

    private Cli.Result send(String text, String flags) {
        return Cli.runWithInput(text.getBytes(UTF_8), Cli.call("send -" + flags + kafka));
    }

    private String write(String text) throws IOException {
        return Files.writeString(folder.resolve("edges.csv"), text).toString();
    }

    private void createChangesTopic() {
        TopicCreator.createMissing(cluster, topics, List.of(topics.changes()), TopicLayout.DEFAULTS);
    }

    private static byte[] arrival(String... vertices) {
        return new ChangeEncoder()
                .encode("a", 1, 0, new Change.Moved(OptionalLong.empty(), OptionalLong.of(9), List.of(vertices)));
    }

    private ProducerRecord<byte[], byte[]> died(String graph, long community) {
        byte[] value = new ChangeEncoder().encode(graph, 1, 0, new Change.Died(community));
        return new ProducerRecord<>(topics.changes(), graph.getBytes(UTF_8), value);
    }
}
