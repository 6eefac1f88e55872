package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class WaitClockTest {
    private final WaitClock clock = new WaitClock();

    @Test
    void aStreamThatKeepsUpNeverWaitsThoughSomethingAlwaysDoes() {
        for (long look = 1; look < 10; look++) {
            assertThat(clock.waited(1000 * look - 50, 1000 * look, look)).isZero();
        }
    }

    @Test
    void aRecordHasWaitedSinceItWasFirstSeen() {
        clock.waited(0, 100, 10);
        clock.waited(20, 200, 20);

        assertThat(clock.waited(99, 300, 30)).isEqualTo(20);
        assertThat(clock.waited(100, 300, 40)).isEqualTo(20);
        assertThat(clock.waited(300, 300, 50)).isZero();
    }

    @Test
    void aReplacedTopicStartsAfresh() {
        clock.waited(0, 100, 10);

        assertThat(clock.waited(0, 5, 20)).isZero();
    }
}
