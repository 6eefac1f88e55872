package io.shoal.streams.internal.topology.clients;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;

class TransactionTimeoutTest {
    private static final int CONFIGURED = 20_000;

    private long now = 1_000_000;
    private final TransactionTimeout timeout = new TransactionTimeout(() -> now);

    @Test
    void aPauseChangesNothingHoweverManyThreadsItHits() {
        long begun = now;
        now += 60_000;
        timeout.failed(begun, CONFIGURED);
        timeout.failed(begun + 50, CONFIGURED);
        assertThat(timeout.millis(CONFIGURED)).isEqualTo(CONFIGURED);

        now += Duration.ofHours(2).toMillis();
        attempt(60_000);
        assertThat(timeout.millis(CONFIGURED)).isEqualTo(CONFIGURED);
    }

    @Test
    void aFailureWithinTheTimeoutChangesNothing() {
        for (int failure = 0; failure < 3; failure++) {
            long begun = now;
            now += CONFIGURED;
            timeout.failed(begun, CONFIGURED);
        }
        assertThat(timeout.millis(CONFIGURED)).isEqualTo(CONFIGURED);
    }

    @Test
    void itStaysUpWhileItIsNeededAndThenComesDown() {
        assertThat(List.of(attempt(30_000), attempt(30_000), attempt(30_000))).containsExactly(false, false, true);
        for (int slow = 0; slow < 5; slow++) {
            now += 300_000;
            assertThat(attempt(30_000)).isTrue();
        }
        now += 399_000;
        attempt(100);
        assertThat(timeout.millis(CONFIGURED)).isEqualTo(40_000);
        now += 1000;
        assertThat(timeout.millis(CONFIGURED)).isEqualTo(CONFIGURED);
    }

    @Test
    void longWorkCommitsInTheEndThoughEachTryFollowsALongRestore() {
        int tries = 1;
        while (!attempt(100_000) && tries < 20) {
            now += Duration.ofMinutes(30).toMillis();
            tries++;
        }
        assertThat(tries).isEqualTo(6);
    }

    /** Whether a transaction of this length commits. */
    private boolean attempt(long millis) {
        int allowed = timeout.millis(CONFIGURED);
        long begun = now;
        now += millis;
        if (millis > allowed) {
            timeout.failed(begun, allowed);
        } else {
            timeout.committed(begun, CONFIGURED);
        }
        return millis <= allowed;
    }
}
