package io.shoal.streams.internal.service;

import static io.shoal.streams.internal.kafka.Cluster.await;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.BatchResult;
import io.shoal.streams.internal.kafka.Partitions;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.util.Map;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.RemoveMembersFromConsumerGroupOptions;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** As it stops, Kafka Streams commits a task's stores even if their transaction has just failed. */
class LastCommitIT {
    private static final int TEN_MINUTES = 600_000;

    @Test
    void workWhoseLastCommitWasRefusedIsNotFoundInTheFolderAfterARestart(@TempDir Path folder) {
        try (Rig rig = new Rig(TestBroker.bootstrapServers(), folder);
                Admin admin = rig.cluster.connect()) {
            rig.send(new Churn(1, "g").next(6500));
            // Only a stop commits, so the first run routes the events and the second applies them.
            rig.properties.put("commit.interval.ms", TEN_MINUTES);
            rig.properties.put("producer.transaction.timeout.ms", TEN_MINUTES);
            rig.properties.put("num.stream.threads", 1);
            ProcessorService routing = rig.start("one");
            rig.until(() -> hasChunks(rig, admin));
            rig.stop(routing);

            Eviction eviction = new Eviction(admin, rig.application.id());
            ProcessorService applying = rig.start("one", new LocalGraphs(), eviction);
            rig.until(() -> eviction.working);
            rig.stop(applying);
            assertThat(eviction.done).isTrue();
            assertThat(rig.read(rig.topics.changes())).isEmpty();

            rig.properties.clear();
            rig.start("one");
            rig.awaitAndCheck();
        }
    }

    private static boolean hasChunks(Rig rig, Admin admin) {
        var chunks = new TopicPartition(rig.application.chunksTopic(), Partitions.ofGraph("g", rig.partitions));
        var end = admin.listOffsets(Map.of(chunks, OffsetSpec.latest())).partitionResult(chunks);
        return await(end).offset() > 0;
    }

    /** Drops the instance from its group as it closes its last, short batch: after its last poll, before its commit. */
    private static final class Eviction implements ProcessorMetrics {
        private final Admin admin;
        private final String group;
        private volatile boolean working;
        private volatile boolean done;

        Eviction(Admin admin, String group) {
            this.admin = admin;
            this.group = group;
        }

        @Override
        public void batchApplied(int events, BatchResult result, long nanos, long oldestRecordTime) {
            working = true;
            if (events < 1000) {
                await(admin.removeMembersFromConsumerGroup(group, new RemoveMembersFromConsumerGroupOptions())
                        .all());
                done = true;
            }
        }
    }
}
