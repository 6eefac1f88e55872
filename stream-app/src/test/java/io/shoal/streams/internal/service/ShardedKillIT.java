package io.shoal.streams.internal.service;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Four shards in two JVMs. The input never pauses, so every kill lands in a round. */
@Tag("long")
class ShardedKillIT {
    private static final String FLAGS =
            "--shards 4 --window 2h -X session.timeout.ms=6000 -X transaction.timeout.ms=8000";

    @Test
    void noEventIsLostOrDoubledWhileTheTwoAreKilledInTurn(@TempDir Path folder) throws Exception {
        Churn churn = new Churn(5, "a", "b", "c");
        Random random = new Random(5);
        try (Rig rig = new Rig(TestBroker.bootstrapServers(), folder)) {
            rig.graph = GraphSettings.builder().window(Duration.ofHours(2)).build();
            String[] folders = {"left", "right"};
            RunProcess[] runs = {new RunProcess(rig, folders[0], FLAGS), new RunProcess(rig, folders[1], FLAGS)};
            try {
                for (int kill = 0; kill < 6; kill++) {
                    rig.until(() -> runs[0].log().contains("Processing")
                            && runs[1].log().contains("Processing"));
                    long goal = rig.sent() + 500 + random.nextInt(2000);
                    rig.until(() -> {
                        runs[0].assertAlive();
                        runs[1].assertAlive();
                        rig.send(churn.next(20));
                        return rig.applied() >= goal;
                    });
                    runs[kill % 2].close();
                    // Every third time its folder is lost, and the other takes its work over meanwhile.
                    if (kill % 3 == 2) {
                        rig.awaitAndCheck();
                        folders[kill % 2] += "-new";
                    }
                    runs[kill % 2] = new RunProcess(rig, folders[kill % 2], FLAGS);
                }
                rig.awaitAndCheck();
                awaitPurge(rig);
            } finally {
                runs[0].close();
                runs[1].close();
            }
        }
    }

    private static void awaitPurge(Rig rig) {
        TopicPartition requests =
                new TopicPartition(rig.application.shardTopics().requests(), 0);
        try (Consumer<byte[], byte[]> consumer = rig.cluster.consumer()) {
            rig.until(() -> consumer.beginningOffsets(List.of(requests)).get(requests) > 0);
        }
    }
}
