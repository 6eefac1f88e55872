package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.service.Application;
import io.shoal.streams.internal.service.ApplicationResetter;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.apache.kafka.clients.admin.Admin;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResetCommandIT {
    private final Cluster cluster = TestBroker.cluster();
    private final TopicNames topics = TestBroker.uniqueTopics();
    private final Application application = new Application(TestBroker.uniqueName("reset"));
    private final String kafka = Cli.kafkaFlags(cluster.servers(), topics);

    @TempDir
    Path folder;

    @Test
    void startsOverOnlyWhenToldToAndWhenNothingRuns() throws Exception {
        Cli.runWithInput("source,target\na,b\nb,a\n".getBytes(UTF_8), Cli.call("send -" + kafka));
        try (RunningCommand run = new RunningCommand(folder, call("run --http-port 0"))) {
            awaitChanges("\"events\":2,\"vertices\":2,\"edges\":1");
            Cli.Result refused = Cli.run(call("reset --yes"));
            assertThat(refused.status()).isEqualTo(1);
            assertThat(refused.err()).contains("is running");
            run.stop();
        }
        List<String> before = changes();

        Cli.Result stranger = Cli.run(Cli.call("reset --yes --application-id stranger" + kafka));
        assertThat(stranger.status()).isEqualTo(1);
        assertThat(stranger.err()).contains("check --application-id");
        assertThat(Cli.run(call("reset")).out())
                .contains("empty the topic " + topics.changes(), "delete the topic " + application.changelogTopic())
                .contains("delete the topic " + application.acknowledgementsTopic())
                .endsWith("Add --yes to do it.\n");
        assertThat(changes()).isEqualTo(before);

        assertThat(Cli.run(call("reset --yes"))).extracting("status", "err").containsExactly(0, "");
        assertAllIsForgotten();
        assertThat(Cli.run(call("reset --yes")).out()).contains("no state and no output");

        try (RunningCommand run = new RunningCommand(folder, call("run --http-port 0 --directed"))) {
            awaitChanges("\"events\":2,\"vertices\":2,\"edges\":2");
            run.stop();
        }
        assertThat(changes().get(0)).contains("\"seq\":1,");

        try (Admin admin = cluster.connect()) {
            Topics.describe(admin, List.of(topics.input())).values().forEach(new ApplicationResetter(admin)::empty);
        }
        assertThat(Cli.run(call("reset")).err()).contains("older records of " + topics.input() + " have expired");
    }

    @Test
    void neverGuessesWhichClusterIsMeant() {
        Cli.Result result = Cli.run("reset", "--yes", "--data-dir", folder.toString());

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("no embedded broker has kept its data");
        assertThat(folder).isEmptyDirectory();
    }

    private void assertAllIsForgotten() {
        topics.outputs()
                .forEach(topic -> assertThat(TestTopics.read(cluster, topic)).isEmpty());
        assertThat(application.stateFolder(folder)).doesNotExist();
        try (Admin admin = cluster.connect()) {
            assertThat(Topics.describe(admin, application.ownTopics())).isEmpty();
            await().untilAsserted(() -> assertThat(TestTopics.config(admin, topics.memberships(), "cleanup.policy"))
                    .isEqualTo("compact"));
        }
    }

    private String[] call(String start) {
        return Cli.call(start + kafka + " --application-id " + application.id(), "--data-dir=" + folder);
    }

    private List<String> changes() {
        return TestTopics.read(cluster, topics.changes());
    }

    private void awaitChanges(String text) {
        await().atMost(Duration.ofMinutes(2)).until(() -> changes().toString().contains(text));
    }
}
