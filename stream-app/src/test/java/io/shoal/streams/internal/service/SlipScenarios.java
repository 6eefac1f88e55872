package io.shoal.streams.internal.service;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.kafka.GroupOffsets;
import io.shoal.streams.internal.kafka.TestTopics;
import io.shoal.streams.internal.kafka.Topics;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.topology.MemoryLimits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.TopicPartition;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/**
 * An operator's slips with topics and offsets, in either engine: each is repaired or refused, and none passes in
 * silence.
 */
abstract class SlipScenarios {
    private final Churn churn = new Churn(11, "a", "b", "c", "d");
    private final LogCapture log = new LogCapture();
    private Rig rig;
    private Operator operator;

    protected abstract int shards();

    @BeforeEach
    void createRig(@TempDir Path folder) {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.shards = shards();
        // The chunks stay, so that they could be read again.
        rig.properties.put("repartition.purge.interval.ms", Long.MAX_VALUE);
        operator = new Operator(rig);
    }

    @AfterEach
    void closeRig() {
        operator.close();
        rig.close();
        log.close();
    }

    @Test
    void offsetsThatAreLostOrSetByHandAreRestored() {
        List<Runnable> slips = List.of(
                () -> {
                    operator.deleteGroup();
                    operator.setOffsets(List.of(rig.topics.input()), OffsetSpec.latest());
                },
                () -> {
                    operator.setOffsets(queues(), OffsetSpec.earliest());
                    operator.setOffsets(List.of(rig.topics.input()), OffsetSpec.earliest());
                });
        rig.process(churn.next(1000));
        for (Runnable slip : slips) {
            slip.run();
            rig.process(churn.next(500));
        }
        assertThat(log.text()).contains("restored from the stored state", "was set to 0 by hand");
    }

    @Test
    void chunksThatWaitAreNeitherPassedOverNorPackedAgain() {
        rig.process(churn.next(100));
        // The engine stops at the limit, and the chunks stay on their way to it.
        rig.limits = new MemoryLimits(150, 9);
        rig.send(churn.next(3000));
        rig.assertStops(rig.start("one"), "--max-edges");
        rig.limits = MemoryLimits.ofHeap();

        operator.deleteGroup();
        operator.setOffsets(queues(), OffsetSpec.latest());
        rig.process(churn.next(100));
    }

    @Test
    void aTaskPassesOverWhatItHasAppliedThoughNoStartHasNoticed() {
        rig.process(churn.next(1000));
        // As a tool would that restores older offsets, metadata and all.
        GroupOffsets.set(operator.admin, rig.application.id(), operator.offsets(queues(), OffsetSpec.earliest()));
        rig.process(churn.next(500));
        assertThat(log.text()).contains("Passing over records that have been applied before");
    }

    @Test
    void inputThatIsReadAgainThoughNoStartHasNoticedIsReported() {
        rig.process(churn.next(2000));
        GroupOffsets.set(
                operator.admin,
                rig.application.id(),
                operator.offsets(List.of(rig.topics.input()), OffsetSpec.earliest()));
        rig.properties.putAll(Map.of("commit.interval.ms", 1, "max.poll.records", 10));
        rig.start("one");
        rig.until(() -> log.text().contains("is being read again before offset"));
    }

    @Test
    void anInputThatEndsBeforeItsOffsetIsNotReadAgain() {
        rig.process(churn.next(200));
        Map<TopicPartition, Long> beyond = operator.offsets(List.of(rig.topics.input()), OffsetSpec.latest());
        beyond.replaceAll((partition, end) -> end + 5);
        GroupOffsets.set(operator.admin, rig.application.id(), beyond);
        rig.assertStops(rig.start("one"), "no longer reaches offset");

        operator.deleteGroup();
        rig.process(churn.next(200));
    }

    @Test
    void inputMayBePassedOverOnPurposeAndStaysPassedOver() throws Exception {
        rig.process(churn.next(200));
        rig.sendRaw(new ProducerRecord<>(
                rig.topics.input(), "{\"source\":1,\"target\":2,\"graph\":\"a\"}".getBytes(UTF_8)));
        operator.setOffsets(List.of(rig.topics.input()), OffsetSpec.latest());
        rig.process(List.of());
        assertThat(log.text()).contains("Passing over up to 1 records");

        operator.deleteGroup();
        rig.process(churn.next(200));
    }

    @Test
    void anyInternalTopicThatIsMissingOrReplacedIsRefusedUntilAReset() {
        rig.process(churn.next(200));
        List<String> internal = new ArrayList<>(rig.application.changelogs(shards()));
        internal.addAll(queues());
        for (String topic : internal) {
            operator.replace(topic);
            rig.assertRefused(topic + " has been deleted and created anew", "shoal reset");
        }
        internal.forEach(operator::delete);
        rig.assertRefused(internal.stream().map(topic -> topic + " is missing").toArray(String[]::new));
        assertThat(Topics.describe(operator.admin, internal)).isEmpty();

        assertThat(rig.reset().status()).isZero();
        rig.start("one");
        rig.until(() -> !TestTopics.read(rig.cluster, rig.topics.changes()).isEmpty());
        assertThat(TestTopics.read(rig.cluster, rig.topics.changes()).get(0)).contains("\"seq\":1,");
    }

    @Test
    void aReleasedManifestIsEnoughToNoticeALostChangelog() throws Exception {
        rig.process(churn.next(200));
        rig.downgradeManifest();
        String changelog = rig.application.mainChangelog(shards());

        operator.replace(changelog);
        rig.assertRefused(changelog + " has been emptied");
        operator.delete(changelog);
        rig.assertRefused(changelog + " is missing");
    }

    @Test
    void stateWithNoManifestIsTakenOnlyOnRequest() {
        rig.process(churn.next(200));
        operator.delete(rig.application.manifestTopic());
        rig.assertRefused(rig.application.manifestTopic(), "--adopt-topics");
        rig.adoptTopics = true;
        rig.process(churn.next(200));
        rig.adoptTopics = false;
        rig.process(churn.next(200));

        Topics.describe(operator.admin, rig.application.internalTopics())
                .keySet()
                .forEach(operator::delete);
        rig.assertRefused("has read input, but the topics with its state");
    }

    @Test
    void aChangelogThatIsDeletedUnderARunningInstanceStopsIt() {
        rig.send(churn.next(200));
        ProcessorService service = rig.start("one");
        rig.awaitAndCheck();
        String changelog = rig.application.mainChangelog(shards());
        operator.delete(changelog);

        rig.assertStops(service, changelog + " was deleted");
        rig.assertRefused(changelog);
    }

    @Test
    void anInputThatIsReplacedUnderARunningInstanceIsReadFromItsStartAfterARestart() {
        rig.send(churn.next(1000));
        ProcessorService service = rig.start("one");
        rig.awaitAndCheck();
        operator.replace(rig.topics.input());
        rig.assertStops(service, rig.topics.input());

        rig.process(churn.next(2000));
        assertThat(log.text()).contains(rig.topics.input() + " has been deleted and created anew");
        operator.deleteGroup();
        rig.process(churn.next(100));
    }

    private List<String> queues() {
        return rig.application.queues(shards());
    }
}
