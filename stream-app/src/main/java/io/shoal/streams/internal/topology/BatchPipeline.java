package io.shoal.streams.internal.topology;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.function.Supplier;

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
        last = before.thenApplyAsync(
                unused -> {
                    T result = batch.get();
                    return () -> output.accept(result);
                },
                worker);
        await(before).run();
    }

    /** Waits for the last batch and sends its output. Until the next is submitted, the engines are the caller's. */
    void flush() {
        Runnable output = await(last);
        last = noBatch();
        output.run();
    }

    /** Waits for the last batch and drops its output, or its failure: the transaction is lost in either case. */
    @Override
    public void close() {
        last.exceptionally(failure -> () -> {}).join();
        worker.shutdown();
    }

    private static CompletableFuture<Runnable> noBatch() {
        return CompletableFuture.completedFuture(() -> {});
    }

    private static Runnable await(CompletableFuture<Runnable> batch) {
        try {
            return batch.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
