package io.shoal.streams.internal.topology;

import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Applies a task's batches, one after the other, on a thread that does nothing else. Meanwhile the stream thread, which
 * alone may touch Kafka Streams, sends the output of the batch before and unpacks the next.
 *
 * <p>What a batch throws is thrown on the stream thread, and no later batch is applied.
 */
final class BatchPipeline implements AutoCloseable {
    /** Only a task that fills whole batches keeps a thread. */
    private static final long IDLE_SECONDS = 60;

    private final ExecutorService worker;

    /** Made in advance: a future that needed memory to record that the heap has run out might never end. */
    private final Runnable failedOutput = this::throwFailure;

    private volatile @Nullable Throwable failure;

    /** The batch last submitted, which ends with the means to send its output. */
    private CompletableFuture<Runnable> last = noBatch();

    BatchPipeline(String threadName) {
        worker = new ThreadPoolExecutor(0, 1, IDLE_SECONDS, TimeUnit.SECONDS, new LinkedBlockingQueue<>(), work -> {
            Thread thread = new Thread(work, threadName);
            thread.setDaemon(true);
            return thread;
        });
    }

    /** Queues a batch, then waits for the one before and sends its output. */
    <T> void submit(Supplier<T> batch, Consumer<T> output) {
        CompletableFuture<Runnable> before = last;
        last = CompletableFuture.supplyAsync(() -> apply(batch, output), worker);
        before.join().run();
    }

    /** Waits for the last batch and sends its output. Until the next is submitted, the engines are the caller's. */
    void flush() {
        Runnable output = last.join();
        last = noBatch();
        output.run();
    }

    /** Waits for the last batch and drops its output, or its failure: the transaction is lost in either case. */
    @Override
    public void close() {
        last.join();
        worker.shutdown();
    }

    private static CompletableFuture<Runnable> noBatch() {
        return CompletableFuture.completedFuture(() -> {});
    }

    private <T> Runnable apply(Supplier<T> batch, Consumer<T> output) {
        try {
            if (failure == null) {
                T result = batch.get();
                return () -> output.accept(result);
            }
        } catch (RuntimeException | Error e) {
            failure = e;
        }
        return failedOutput;
    }

    private void throwFailure() {
        if (failure instanceof Error error) {
            throw error;
        }
        throw (RuntimeException) Objects.requireNonNull(failure);
    }
}
