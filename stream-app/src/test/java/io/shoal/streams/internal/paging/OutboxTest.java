package io.shoal.streams.internal.paging;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongToIntFunction;
import java.util.stream.LongStream;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class OutboxTest {
    private final Outbox outbox = new Outbox();
    private final List<Long> tried = new ArrayList<>();
    private final List<Long> accepted = new ArrayList<>();
    private final List<Long> dropped = new ArrayList<>();
    private final List<Long> pauses = new ArrayList<>();

    @Test
    void thePauseDoublesUpToAMinuteAndStartsAfreshAfterASuccess() {
        add(1, 2);
        rounds(8, seq -> 503);
        rounds(1, seq -> seq == 1 ? 200 : 503);

        assertThat(pauses).containsExactly(1L, 2L, 4L, 8L, 16L, 32L, 60L, 60L, 1L);
    }

    @Test
    void retryAfterLengthensThePauseWithinALimit() {
        add(1, 1);

        assertThat(outbox.settle(PostResult.answered(429, Duration.ofSeconds(30)))
                        .pause())
                .hasSeconds(30);
        assertThat(outbox.settle(PostResult.answered(429, Duration.ofDays(9999)))
                        .pause())
                .hasMinutes(10);
    }

    @ParameterizedTest
    @ValueSource(ints = {301, 307, 401, 404, 410, 429, 500, 503})
    void aFaultOfTheReceiverKeepsEveryAlertBehindTheOldest(int status) {
        add(1, 3);
        rounds(50, seq -> status);

        assertThat(tried).containsOnly(1L);
        assertThat(outbox.waiting()).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 403, 413, 422})
    void aReceiverThatRefusesAllLosesNoneAndGetsThemInOrderOnceMended(int status) {
        add(1, 25);
        rounds(50, seq -> status);
        rounds(1, seq -> 200);

        assertThat(dropped).isEmpty();
        assertThat(accepted).isEqualTo(LongStream.rangeClosed(1, 25).boxed().toList());
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 2, 25})
    void eachLaterAlertGetsPastBadMessagesAndCostsOneOfThem(int bad) {
        add(1, bad);
        rounds(20, seq -> 400);
        assertThat(dropped).isEmpty();

        for (long good = 1; good <= bad; good++) {
            add(bad + good, bad + good);
            rounds(20, seq -> seq <= bad ? 400 : 200);

            assertThat(accepted).hasSize((int) good).endsWith(bad + good);
            assertThat(dropped)
                    .isEqualTo(LongStream.rangeClosed(1, good).boxed().toList());
        }
        assertThat(outbox.waiting()).isEmpty();
    }

    @ParameterizedTest
    @CsvSource({"500, 0", "503, 0", "403, 1"})
    void oneSuccessInAnOutageDoesNotCostTheBacklog(int status, int lost) {
        add(1, 18);
        rounds(50, seq -> tried.size() == 20 ? 200 : status);
        rounds(1, seq -> 200);

        assertThat(dropped).hasSize(lost);
        assertThat(accepted).hasSize(18 - lost);
    }

    @Test
    void anAlertIsNotLostWhenTheReceiverRecoversJustBeforeAProbe() {
        add(1, 3);
        rounds(10, seq -> tried.size() <= Outbox.REFUSALS_BEFORE_PROBING ? 403 : 200);

        assertThat(accepted).containsExactly(2L, 1L, 3L);
    }

    private void add(long first, long last) {
        LongStream.rangeClosed(first, last)
                .forEach(
                        seq -> outbox.add(new Outbox.Entry(Alerts.summary(Alerts.record(seq)), Uuid.ONE_UUID, 0, seq)));
    }

    /** Posts until there have been so many pauses, or nothing waits. */
    private void rounds(int count, LongToIntFunction receiver) {
        int goal = pauses.size() + count;
        while (pauses.size() < goal && outbox.next().isPresent()) {
            long seq = outbox.next().orElseThrow().seq();
            tried.add(seq);
            int status = receiver.applyAsInt(seq);
            Outbox.Decision decision = outbox.settle(PostResult.answered(status, Duration.ZERO));
            if (status == 200) {
                accepted.add(seq);
            } else if (decision.dropped()) {
                dropped.add(seq);
            } else if (!decision.pause().isZero()) {
                pauses.add(decision.pause().toSeconds());
            }
        }
    }
}
