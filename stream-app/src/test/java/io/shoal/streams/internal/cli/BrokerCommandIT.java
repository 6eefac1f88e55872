package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class BrokerCommandIT {
    @TempDir
    Path folder;

    @Test
    void keepsItsTopicsAcrossARestartAndItsFolderToItself() throws Exception {
        String[] call = Cli.call("broker --port 0 --data-dir", folder.toString());
        try (RunningCommand broker = new RunningCommand(folder, call)) {
            String servers = broker.awaitErr("127\\.0\\.0\\.1:\\d+");
            Cli.runWithInput("source,target\na,b\n".getBytes(UTF_8), "send", "-", "--bootstrap-server", servers);
            Cli.Result second = Cli.run(call);
            broker.stop();

            assertThat(second.status()).isEqualTo(1);
            assertThat(second.err()).contains("another broker is using");
            assertThat(broker.err()).hasLineCount(1);
            assertThat(broker.out()).isEmpty();
        }
        try (EmbeddedBroker again = EmbeddedBroker.start(folder.resolve("broker"), 0)) {
            assertThat(TestTopics.read(new Cluster(again.bootstrapServers(), Map.of()), "graph-edges"))
                    .containsExactly("default {\"source\":\"a\",\"target\":\"b\"}");
        }
    }

    @Test
    void aPortInUseGetsOneSentence() throws IOException {
        try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getByName("127.0.0.1"))) {
            Cli.Result result = Cli.run(Cli.call("broker --port " + taken.getLocalPort(), "--data-dir=" + folder));

            assertThat(result.status()).isEqualTo(1);
            assertThat(result.err())
                    .startsWith("shoal: cannot start a broker on 127.0.0.1:" + taken.getLocalPort())
                    .hasLineCount(1);
        }
    }
}
