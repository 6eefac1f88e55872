package io.shoal.streams.internal.cli.terminal;

import io.shoal.streams.internal.Causes;
import java.time.Duration;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.IntSupplier;
import java.util.stream.Stream;

/**
 * Turns Ctrl-C and SIGTERM into a request that a command's own thread acts on. The JVM waits for {@link #close()}, so
 * when this is the first resource of a try block, all the others are closed in order before the process ends.
 */
public final class StopSignal implements AutoCloseable {
    private static final Duration CLEAN_UP_TIMEOUT = Duration.ofSeconds(90);
    private static final Duration REPORT_TIMEOUT = Duration.ofSeconds(5);

    private static volatile CountDownLatch reported = new CountDownLatch(0);

    private final CountDownLatch requested = new CountDownLatch(1);
    private final CountDownLatch closed = new CountDownLatch(1);
    private final Thread hook = new Thread(this::delayExit, "shoal-stop");

    private StopSignal() {}

    public static StopSignal install() {
        StopSignal signal = new StopSignal();
        Runtime.getRuntime().addShutdownHook(signal.hook);
        return signal;
    }

    /** Runs the process's one command. A stop then also waits for what it has to say after {@link #close()}. */
    public static int runToTheEnd(IntSupplier command) {
        CountDownLatch ended = new CountDownLatch(1);
        reported = ended;
        try {
            return command.getAsInt();
        } finally {
            ended.countDown();
        }
    }

    /**
     * Whether a failure says only that a stop came first. A JVM that is stopping refuses new shutdown hooks, and
     * Kafka's broker adds one as it starts.
     */
    public static boolean caused(Throwable failure) {
        return Causes.of(failure).stream()
                .flatMap(cause -> Stream.of(cause.getStackTrace()).limit(1))
                .anyMatch(thrower -> thrower.getClassName().equals("java.lang.ApplicationShutdownHooks"));
    }

    /** Asks for a stop, as a signal does. Any thread may call it. */
    public void request() {
        requested.countDown();
    }

    /** Whether a stop was asked for. Interrupting the command's thread counts as asking. */
    public boolean requested() {
        return await(Duration.ZERO);
    }

    /** Waits for at most this long, and says whether a stop was asked for. */
    public boolean await(Duration longest) {
        try {
            return requested.await(longest.toNanos(), TimeUnit.NANOSECONDS);
        } catch (InterruptedException e) {
            // The flag stays clear: Kafka's clients refuse to close on an interrupted thread.
            request();
            return true;
        }
    }

    /** Waits until a stop is asked for. */
    public void await() {
        await(Duration.ofNanos(Long.MAX_VALUE));
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            // The hook is running, and has just been released.
        }
    }

    private void delayExit() {
        request();
        try {
            if (!closed.await(CLEAN_UP_TIMEOUT.toSeconds(), TimeUnit.SECONDS)
                    || !reported.await(REPORT_TIMEOUT.toSeconds(), TimeUnit.SECONDS)) {
                System.err.println("shoal: gave up waiting for a clean stop");
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
