package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.model.BatchResult;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.metrics.ProcessorMetrics;
import io.shoal.streams.internal.service.broker.EmbeddedBroker;
import io.shoal.streams.internal.service.broker.TestBroker;
import io.shoal.streams.internal.view.LocalGraphs;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.kafka.common.utils.Bytes;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Long histories, huge batches, small heaps and a broker that goes away. */
class StrainIT {
    @TempDir
    Path folder;

    @Test
    void storedSizeFollowsTheLiveGraphAndNotItsHistory() {
        try (Rig rig = rig()) {
            rig.start("one");
            List<GraphEvent> edges =
                    events(5000, edge -> EdgeEvent.add("v" + edge / 10, "v" + (edge / 10 + edge % 10)));
            long[] stored = new long[20];
            for (int round = 0; round < stored.length; round++) {
                rig.send(edges);
                rig.until(() -> rig.applied() == rig.sent());
                stored[round] = storedBytes(rig);
            }
            rig.awaitAndCheck();
            // The log swings between one copy of the graph and about three.
            assertThat(stored[19]).isPositive().isLessThan(3 * stored[1]);
        }
    }

    @Test
    void theLongestIdsStayWithinTheRecordLimit() {
        try (Rig rig = rig()) {
            rig.send(events(1000, leaf -> EdgeEvent.add("hub", "\u0001".repeat(1020) + leaf)));
            rig.send(events(1, only -> EdgeEvent.add("other", "edge")));
            rig.start("one");
            rig.awaitAndCheck();
            rig.send(events(1, only -> EdgeEvent.removeVertex("hub")));
            rig.awaitAndCheck();
        }
    }

    @Test
    @Tag("long")
    void aHubWithAMillionNeighboursComesMergesAndGoes() {
        try (Rig rig = rig()) {
            rig.start("one");
            rig.send(events(1_000_000, leaf -> EdgeEvent.add("hub", "a" + leaf)));
            rig.send(events(300_000, leaf -> EdgeEvent.add("rival", "b" + leaf)));
            rig.awaitAndCheck();
            assertThat(rig.oracle("g").summary().communities()).isEqualTo(2);

            // Beside a far heavier part of the graph, two linked stars are best as one.
            rig.send(events(1, only -> EdgeEvent.add("heavy", "pair", 1e8)));
            rig.send(events(1, only -> EdgeEvent.add("hub", "rival", 500_000)));
            rig.awaitAndCheck();
            Map<String, Long> communities = rig.oracle("g").communityOf();
            assertThat(communities.get("a0")).isEqualTo(communities.get("b0"));

            rig.send(events(1, only -> EdgeEvent.removeVertex("hub")));
            rig.awaitAndCheck();
            assertThat(rig.read(rig.application.changelogTopic()))
                    .allMatch(record -> record.serializedValueSize() < 512_000);
        }
    }

    @Test
    @Tag("long")
    void workThatOutlastsItsTransactionGetsALongerOneForAWhile() {
        AtomicInteger attempts = new AtomicInteger();
        ProcessorMetrics slowSecondBatch = new ProcessorMetrics() {
            @Override
            public void batchApplied(int events, BatchResult result, long nanos, long oldestRecordTime) {
                if (result.summary().events() > 1000 && result.summary().events() <= 2000) {
                    attempts.incrementAndGet();
                    Utils.sleep(3000);
                }
            }
        };
        Map<String, String> watchful = Map.of("transaction.abort.timed.out.transaction.cleanup.interval.ms", "100");
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0, watchful);
                Rig rig = new Rig(broker.bootstrapServers(), folder);
                LogCapture log = new LogCapture()) {
            rig.properties.putAll(Map.of("transaction.timeout.ms", 1000, "linger.ms", 0));
            Churn churn = new Churn(4, "g");
            rig.send(churn.next(2000));
            rig.start("one", new LocalGraphs(), slowSecondBatch);
            rig.awaitAndCheck();
            assertThat(attempts).hasValueGreaterThan(1);

            rig.until(() -> {
                rig.send(churn.next(5));
                rig.applied();
                return log.text().contains("The transaction timeout is back at 1000 ms");
            });
            rig.send(churn.next(500));
            rig.awaitAndCheck();
        }
    }

    @Test
    @Tag("long")
    void aSmallHeapStopsWithAClearMessageAndALargerOneCarriesOn() throws Exception {
        try (Rig rig = rig()) {
            rig.send(events(300_000, edge -> EdgeEvent.add("a".repeat(100) + edge, "b".repeat(100) + edge)));
            try (RunProcess small = new RunProcess(rig, "one", "", "-Xmx96m")) {
                assertThat(small.awaitExit()).isEqualTo(1);
                assertThat(small.log())
                        .contains("Near the memory limit", "nearly filled the heap", "nothing is lost")
                        .doesNotContain("OutOfMemoryError");
            }
            rig.start("one");
            rig.awaitAndCheck();
        }
    }

    @Test
    @Tag("long")
    void theBrokerIsRestartedWhileEventsFlow() {
        Churn churn = new Churn(5, "a", "b");
        EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0);
        try (Rig rig = new Rig(broker.bootstrapServers(), folder)) {
            rig.start("one");
            for (int restart = 0; restart < 3; restart++) {
                long before = rig.sent();
                rig.send(churn.next(50_000));
                rig.until(() -> rig.applied() > before);
                broker.close();
                broker = EmbeddedBroker.start(folder.resolve("broker"), broker.port());
            }
            rig.send(churn.next(100));
            rig.awaitAndCheck();
        } finally {
            broker.close();
        }
    }

    @Test
    @Tag("long")
    void aClusterTooSmallForItsTransactionLogIsRefused() {
        String setting = "transaction.state.log.replication.factor";
        try (EmbeddedBroker broker = EmbeddedBroker.start(folder.resolve("broker"), 0, Map.of(setting, "3"));
                Rig rig = new Rig(broker.bootstrapServers(), folder)) {
            assertThatThrownBy(() -> rig.start("one")).hasMessageContaining(setting + " is 3");
        }
    }

    private Rig rig() {
        return new Rig(TestBroker.bootstrapServers(), folder);
    }

    private static List<GraphEvent> events(int count, IntFunction<EdgeEvent> event) {
        return IntStream.range(0, count)
                .mapToObj(index -> new GraphEvent("g", event.apply(index)))
                .toList();
    }

    /** What compaction leaves of the changelog. */
    private static long storedBytes(Rig rig) {
        Map<Bytes, Integer> sizes = new HashMap<>();
        rig.read(rig.application.changelogTopic())
                .forEach(record -> sizes.put(Bytes.wrap(record.key()), Math.max(0, record.serializedValueSize())));
        return sizes.values().stream().mapToLong(Integer::longValue).sum();
    }
}
