package io.shoal.streams.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class SharedLookupTest {
    private final List<Runnable> started = new ArrayList<>();
    private long now;

    @Test
    void oneRunsAtATimeAndItsResultIsSoonStale() {
        SharedLookup<Long> lookup = new SharedLookup<>(() -> now, started::add, () -> now);
        CompletableFuture<Long> first = lookup.get();
        now += Duration.ofHours(1).toNanos();
        assertThat(lookup.get()).isSameAs(first);

        started.get(0).run();
        assertThat(lookup.get()).isCompletedWithValue(now);
        assertThat(started).hasSize(1);

        now += Duration.ofSeconds(2).toNanos();
        assertThat(lookup.get()).isNotDone();
        assertThat(started).hasSize(2);
    }
}
