package io.shoal.streams.internal.topology;

import static io.shoal.streams.internal.topology.InputPartitions.MAX_SILENCE_MILLIS;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.topology.flow.InputProgress;
import io.shoal.streams.internal.topology.flow.InputProgress.Kind;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.LongStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Times are in seconds, and partitions may differ by half of one. */
class AlignerTest {
    private final IntakeStore store = new MemoryIntakeStore().store;
    private final List<Long> released = new ArrayList<>();
    private long maxBytes = 1 << 20;
    private Aligner aligner;

    @BeforeEach
    void start() {
        restart();
    }

    @Test
    void liveInputDoesNotWait() {
        send("g", 0, 1, 100);
        send("g", 1, 1, 5);
        assertThat(released).containsExactly(100L, 5L);
        assertThat(aligner.bytes()).isZero();
    }

    @Test
    void aBacklogIsMergedByTimeAndEachPartitionKeepsItsOrder() {
        ends(4, 3);
        send("g", 0, 4, 10, 30, 29, 50);
        assertThat(released).isEmpty();
        send("g", 1, 2, 20, 40);
        assertThat(released).containsExactly(10L, 20L, 30L, 29L, 40L);
        send("g", 1, 3, 60);
        assertThat(released).endsWith(50L, 60L);
    }

    @Test
    void manyPartitionsComeOutInOrderHoweverTheirChunksArriveAndRestartsFall() {
        int partitions = 16;
        int each = 200;
        maxBytes = 1 << 24;
        restart();
        ends(LongStream.generate(() -> each).limit(partitions).toArray());
        Random random = new Random(3);
        int[] sent = new int[partitions];
        while (Arrays.stream(sent).sum() < partitions * each) {
            int partition = random.nextInt(partitions);
            int from = sent[partition];
            sent[partition] = Math.min(each, from + 1 + random.nextInt(25));
            LongStream times = LongStream.range(from, sent[partition]).map(offset -> offset * partitions + partition);
            if (from < each) {
                send("g", partition, sent[partition], times.toArray());
                tell(Kind.QUIET, partition, sent[partition], (sent[partition] - 1L) * partitions + partition);
            }
            if (random.nextInt(10) == 0) {
                restart();
            }
        }
        assertThat(released)
                .isEqualTo(LongStream.range(0, partitions * each).boxed().toList());
    }

    @Test
    void anEmptyPartitionAndOneThatHasBeenReadHoldNothingUp() {
        tell(Kind.QUIET, 2, 7, 1);
        ends(2, 0, 7);
        send("g", 0, 1, 10);
        assertThat(released).containsExactly(10L);
    }

    @Test
    void aPartitionThatEndsInATransactionsMarkerSaysSo() {
        ends(1, 2);
        send("g", 1, 1, 10);
        send("g", 0, 1, 20);
        assertThat(released).containsExactly(10L);
        tell(Kind.QUIET, 1, 2, 10);
        assertThat(released).containsExactly(10L, 20L);
    }

    @Test
    void anotherGraphsBacklogHoldsNothingUp() {
        ends(1, 1000);
        send("old", 1, 2, 1, 2);
        tell(Kind.BUSY, 1, 2, 2);
        send("live", 0, 1, 9000);
        assertThat(released).contains(9000L);
    }

    @Test
    void aPartitionWhoseRecordsHaveAllBeenSkippedIsStillWaitedFor() {
        ends(1, 1000);
        offer("#0", new InputProgress(Kind.BUSY, 1, 500, GraphEvent.UNTIMED, List.of()));
        send("g", 0, 1, 10);
        assertThat(released).isEmpty();
    }

    @Test
    void aRareGraphMovesOnWithItsPartitionsClock() {
        ends(2, 1000);
        send("g", 1, 1, 10);
        send("g", 0, 2, 20, 90);
        tell(Kind.BUSY, 1, 500, 50);
        assertThat(released).containsExactly(10L, 20L);
    }

    @Test
    void oneWrongClockDoesNotMakeItsPartitionLate() {
        ends(3, 3);
        send("g", 0, 2, 10, 99_999);
        send("g", 1, 2, 15, 25);
        send("g", 0, 3, 20);
        send("g", 1, 3, 30);
        assertThat(released).containsSubsequence(99_999L, 20L, 30L);
    }

    @Test
    void theFirstFewEventsOfABacklogWaitForTheNext() {
        offer("g", new InputProgress(Kind.FIRST_EVENTS, 0, 1, 1000, List.of()), 1);
        tell(Kind.BUSY, 0, 1, 1);
        assertThat(released).isEmpty();
        send("g", 0, 2, 2);
        assertThat(released).containsExactly(1L, 2L);
    }

    @Test
    void whatWaitsAtACommitComesOutOnceAfterARestart() {
        tell(Kind.QUIET, 2, 5, 1);
        ends(4, 2, 5);
        send("g", 0, 3, 10, 30, 50);
        send("g", 0, 4, 70);
        restart();
        send("g", 1, 1, 40);
        restart();
        send("g", 1, 2, 60);
        restart();
        aligner.tick(0);
        assertThat(released).containsExactly(10L, 30L, 40L, 50L, 60L, 70L);
        assertThat(aligner.bytes()).isZero();
    }

    @Test
    void aFullPartitionIsHeldBackAndPastTheLimitTheEarliestGoOn() {
        maxBytes = 4000;
        restart();
        ends(1000, 1);
        for (int offset = 1; offset <= 100; offset++) {
            send("g", 0, offset, offset);
            assertThat(aligner.bytes()).isLessThanOrEqualTo(maxBytes);
        }
        assertThat(released).hasSizeBetween(50, 99).isSorted().startsWith(1L);
        assertThat(aligner.signals().holdBack(0)).isTrue();
        assertThat(aligner.signals().holdBack(1)).isFalse();
    }

    @Test
    void twoGraphsThatWaitForEachOthersPartitionHoldNeitherBack() {
        maxBytes = 4000;
        restart();
        ends(10, 10);
        send("g", 0, 1, 10);
        send("h", 1, 1, 10);
        assertThat(aligner.signals().full().cardinality()).isEqualTo(2);
        assertThat(aligner.signals().holdBack(0) || aligner.signals().holdBack(1))
                .isFalse();
    }

    @Test
    void aSilentPartitionIsGivenUpAfterAMinute() {
        ends(1, 1);
        send("g", 0, 1, 10);
        aligner.tick(MAX_SILENCE_MILLIS);
        assertThat(released).isEmpty();
        aligner.tick(MAX_SILENCE_MILLIS + 1);
        assertThat(released).containsExactly(10L);
    }

    private void restart() {
        if (aligner != null) {
            aligner.save();
        }
        aligner = new Aligner(store, 500, maxBytes, 0, (parcel, recordTime) -> released.add(parcel.time() / 1000));
    }

    private void ends(long... ends) {
        offer(
                "#0",
                new InputProgress(
                        Kind.ENDS, 0, 0, 0, Arrays.stream(ends).boxed().toList()));
    }

    private void tell(Kind kind, int partition, long position, long clock) {
        offer("#0", new InputProgress(kind, partition, position, 1000 * clock, List.of()));
    }

    private void send(String graph, int partition, long position, long... times) {
        long clock = 1000 * Arrays.stream(times).max().orElseThrow();
        offer(graph, new InputProgress(Kind.EVENTS, partition, position, clock, List.of()), times);
    }

    private void offer(String route, InputProgress progress, long... times) {
        Chunk.Packer packer = new Chunk.Packer(route);
        Arrays.stream(times)
                .forEach(time -> packer.add(
                        Parcel.of(new GraphEvent(route, EdgeEvent.add("a", "b").at(1000 * time))), 0));
        aligner.offer(route, packer.toBytes(progress), 0);
    }
}
