package io.shoal.streams.internal.topology;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class BatchPipelineTest {
    private final BatchPipeline pipeline = new BatchPipeline("engine");
    private final List<Object> sent = new ArrayList<>();

    @AfterEach
    void close() {
        pipeline.close();
    }

    @Test
    void sendsEachOutputOnceInOrderOnTheCallersThread() {
        Thread caller = Thread.currentThread();
        int[] applied = {0};
        for (int batch = 0; batch < 1000; batch++) {
            pipeline.submit(() -> applied[0]++, result -> {
                assertThat(Thread.currentThread()).isSameAs(caller);
                sent.add(result);
            });
            assertThat(sent).hasSize(batch);
            if (batch % 7 == 0) {
                pipeline.flush();
            }
        }
        pipeline.flush();
        pipeline.flush();

        assertThat(sent).isEqualTo(IntStream.range(0, 1000).boxed().toList());
    }

    @Test
    void appliesABatchWhileTheOutputOfTheOneBeforeIsSent() {
        CompletableFuture<String> second = new CompletableFuture<>();
        pipeline.submit(
                () -> "first",
                result -> sent.add(second.orTimeout(1, TimeUnit.MINUTES).join()));
        pipeline.submit(() -> second.complete(Thread.currentThread().getName()), result -> {});

        assertThat(sent).containsExactly("engine");
    }

    @Test
    void appliesNothingAfterAFailureAndThrowsItAsItWas() {
        Error failure = new OutOfMemoryError();
        AtomicBoolean applied = new AtomicBoolean();
        pipeline.submit(
                () -> {
                    throw failure;
                },
                sent::add);

        assertThatThrownBy(() -> pipeline.submit(() -> applied.getAndSet(true), sent::add))
                .isSameAs(failure);
        assertThatThrownBy(pipeline::flush).isSameAs(failure);
        pipeline.close();
        assertThat(applied).isFalse();
        assertThat(sent).isEmpty();
    }

    @Test
    void closingWaitsForTheBatchAndSendsNothing() {
        AtomicBoolean applied = new AtomicBoolean();
        CompletableFuture<Boolean> slow =
                new CompletableFuture<Boolean>().completeOnTimeout(true, 100, TimeUnit.MILLISECONDS);
        pipeline.submit(() -> applied.getAndSet(slow.join()), sent::add);

        pipeline.close();

        assertThat(applied).isTrue();
        assertThat(sent).isEmpty();
    }
}
