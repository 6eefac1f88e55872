package io.shoal.streams.internal.api.history;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.view.GraphVersion;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ChangeFeedTest {
    private static final int BUDGET = 1 << 20;
    private static final int MANY = 5000;

    private final ChangeFeed feed = new ChangeFeed(BUDGET, "g"::equals);

    @Test
    void aVersionIsConfirmedByItsOwnBatchEvenAmongLaterOnes() {
        CompletableFuture<Boolean> verdict = feed.confirm(version(2, 20), false);
        feed.add(List.of(event("g", 1, batch(10))));
        assertThat(verdict).isNotDone();

        feed.add(List.of(event("g", 2, batch(20)), event("g", 3, batch(30))));

        assertThat(verdict).isCompletedWithValue(true);
    }

    @Test
    void anotherBatchOnTheSameSeqOrPastItRefutesAVersion() {
        CompletableFuture<Boolean> sameSeq = feed.confirm(version(1, 10), false);
        CompletableFuture<Boolean> skipped = feed.confirm(version(2, 12), false);

        feed.add(List.of(event("g", 1, batch(11)), event("g", 2, new Change.Died(1)), event("g", 3, batch(12))));

        assertThat(sameSeq).isCompletedWithValue(false);
        assertThat(skipped).isCompletedWithValue(false);
    }

    @Test
    void aRestoredVersionNeedsNoEventsButYieldsToLaterOnes() {
        assertThat(feed.confirm(version(5, 50), true)).isCompletedWithValue(true);

        feed.add(List.of(event("g", 6, batch(60))));

        assertThat(feed.confirm(version(5, 50), true)).isCompletedWithValue(false);
    }

    @Test
    void batchesThinOutButReachBackToTheFirst() {
        ChangeFeed roomy = new ChangeFeed(Long.MAX_VALUE, "g"::equals);
        for (int seq = 1; seq <= 20_000; seq++) {
            roomy.add(List.of(event("g", seq, batch(seq))));
        }

        assertThat(roomy.history("g").batches())
                .hasSizeBetween(400, 600)
                .extracting(LoggedEvent::seq)
                .isSorted()
                .startsWith(1L)
                .endsWith(19_999L, 20_000L);
    }

    @Test
    void aBusyGraphStaysWithinTheBudgetAndLeavesAQuietOneItsHistory() {
        feed.add(List.of(event("quiet", 1, new Change.Born(7, 3))));
        Change.Alert large = new Change.Alert("surge", 1, "x".repeat(50_000), OptionalLong.empty(), List.of());
        for (int seq = 1; seq <= 200; seq++) {
            feed.add(List.of(event("busy", seq, large)));
        }

        List<LoggedEvent> alerts = feed.history("busy").alerts();
        assertThat(alerts.stream().mapToInt(LoggedEvent::bytes).sum()).isBetween(BUDGET / 8, BUDGET);
        assertThat(alerts.get(alerts.size() - 1).seq()).isEqualTo(200);
        assertThat(feed.history("quiet").of(7).events()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(longs = {BUDGET, Long.MAX_VALUE})
    void aFloodOfRawEventsLeavesTheConfirmedOnes(long budget) {
        ChangeFeed flooded = new ChangeFeed(budget, "g"::equals);
        flooded.add(List.of(
                event("g", 1, new Change.Born(7, 12)),
                event("g", 2, new Change.Confirmed(new Change.Born(7, 12), 0)),
                event("g", 3, new Change.Confirmed(new Change.Merged(7, 8), 0))));
        for (int seq = 4; seq <= 20_000; seq++) {
            flooded.add(List.of(event("g", seq, new Change.Born(100 + seq, 3))));
        }

        History history = flooded.history("g");
        assertThat(history.of(7).events()).isEmpty();
        assertThat(history.of(7).confirmed()).extracting(LoggedEvent::seq).containsExactly(2L, 3L);
        assertThat(history.of(8).confirmed()).extracting(LoggedEvent::seq).containsExactly(3L);
    }

    @Test
    void ofManyGraphsOnlyTheLatestAreRemembered() {
        addManyGraphs();

        // A look-up of a graph that is forgotten takes a place too, so this goes from the newest and stops at the
        // first.
        long remembered = IntStream.iterate(MANY - 1, graph -> graph - 1)
                .takeWhile(graph -> graph >= 0 && feed.history("other" + graph).seq() == 1)
                .count();
        assertThat(remembered * ChangeFeed.BYTES_PER_GRAPH).isBetween(BUDGET / 8L, BUDGET / 4L);
        assertThat(feed.history("other" + (MANY - 1)).batches()).hasSize(1);
    }

    @Test
    void manyOtherGraphsLeaveALocalOneItsLastBatch() {
        feed.add(List.of(event("g", 1, batch(10))));
        addManyGraphs();

        assertThat(feed.confirm(version(1, 10), false)).isCompletedWithValue(true);
    }

    @Test
    void aGraphIsRememberedForAsLongAsAStreamWaitsOnIt() throws InterruptedException {
        try (EventCursor cursor = new EventCursor(feed, "far", 1, 0, seq -> null)) {
            feed.add(List.of(event("far", 1, batch(10))));
            addManyGraphs();

            assertThat(cursor.advance().events()).extracting(LoggedEvent::seq).containsExactly(1L);
        }
        addManyGraphs();
        assertThat(feed.history("far").seq()).isZero();
    }

    @Test
    void aGraphThatStartsOverForgetsItsOldHistory() {
        feed.add(List.of(event("g", 8, new Change.Born(1, 3)), event("g", 9, batch(9)), event("g", 1, batch(1))));

        assertThat(feed.history("g").events()).isEmpty();
        assertThat(feed.history("g").batches()).extracting(LoggedEvent::seq).containsExactly(1L);
    }

    @Test
    void aForeignRecordIsPassedOver() {
        assertThat(LoggedEvent.of(new ConsumerRecord<>("t", 0, 0, null, new byte[] {'h', 'i'})))
                .isEmpty();
        assertThat(LoggedEvent.of(new ConsumerRecord<>("t", 0, 0, null, null))).isEmpty();
    }

    private void addManyGraphs() {
        for (int graph = 0; graph < MANY; graph++) {
            feed.add(List.of(event("other" + graph, 1, batch(1))));
        }
    }

    private static Change.Batch batch(long events) {
        return new Change.Batch(events, 2, 1, 1, 1, 0);
    }

    private static GraphVersion version(long seq, long events) {
        return new GraphVersion("g", seq, 0, batch(events), true);
    }

    private static LoggedEvent event(String graph, long seq, Change change) {
        byte[] json = new ChangeEncoder().encode(graph, seq, 0, change);
        return LoggedEvent.of(new ConsumerRecord<>("t", 0, 0, null, json)).orElseThrow();
    }
}
