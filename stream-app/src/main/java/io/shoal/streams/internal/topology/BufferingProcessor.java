package io.shoal.streams.internal.topology;

import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import org.apache.kafka.common.header.Headers;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.Cancellable;
import org.apache.kafka.streams.processor.PunctuationType;
import org.apache.kafka.streams.processor.api.Processor;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.api.Record;
import org.apache.kafka.streams.state.StoreBuilder;
import org.jspecify.annotations.Nullable;

/**
 * A processor that may hold work in plain fields, because it is drained inside every transaction that commits the
 * offsets of that work. After a failure it refuses to drain, so that nothing half done is committed even where an
 * exception handler says to go on.
 */
public abstract class BufferingProcessor<K, V, KOut, VOut> implements Processor<K, V, KOut, VOut> {
    /** The least delay that Kafka Streams takes. */
    protected static final Duration AT_ONCE = Duration.ofMillis(1);

    private final String hookName;
    private final Map<Object, Cancellable> timers = new HashMap<>();
    private @Nullable ProcessorContext<KOut, VOut> context;
    private @Nullable CommitHook hook;
    private @Nullable RuntimeException failure;

    /** The processor must be connected to the store {@link #hook(String)} of the same name. */
    protected BufferingProcessor(String hookName) {
        this.hookName = hookName;
    }

    public static StoreBuilder<?> hook(String name) {
        return new CommitHook.Builder(name);
    }

    /** Builds all that the processor holds afresh. A task may be started again after it has been stopped. */
    protected void start() {}

    protected abstract void accept(Record<K, V> record);

    /** Forwards or stores everything that is held back. */
    protected abstract void drain();

    /** Drops all that the processor holds. Also called after a start that failed. */
    protected void stop() {}

    protected final ProcessorContext<KOut, VOut> context() {
        if (context == null) {
            throw new IllegalStateException("the processor has not been started");
        }
        return context;
    }

    protected final void forward(KOut key, VOut value) {
        forward(key, value, new RecordHeaders());
    }

    /** Forwards with the wall clock's time: retention goes by it, and the input's may be years old. */
    protected final void forward(KOut key, VOut value, Headers headers) {
        context().forward(new Record<>(key, value, context().currentSystemTimeMs(), headers));
    }

    /**
     * Runs an action once, after a delay, records or none; a commit follows. A lasting timer would commit for ever. It
     * may be called while the processor starts, when it may not yet forward, or from outside it on its thread.
     */
    protected final void later(Duration delay, Runnable action) {
        Object key = new Object();
        Runnable schedule = () -> timers.put(key, context().schedule(delay, PunctuationType.WALL_CLOCK_TIME, now -> {
            Cancellable running = timers.remove(key);
            if (running != null) {
                running.cancel();
                guarded(action);
            }
        }));
        if (hook == null) {
            schedule.run();
        } else {
            hook.run(schedule);
        }
    }

    @Override
    public final void init(ProcessorContext<KOut, VOut> newContext) {
        Guarantees.require(newContext.appConfigs());
        context = newContext;
        failure = null;
        hook = null;
        cancelTimers();
        boolean started = false;
        try {
            start();
            started = true;
        } finally {
            // Kafka Streams does not close the processors of a task that never ran.
            if (!started) {
                stop();
            }
        }
        hook = newContext.getStateStore(hookName);
        hook.attach(newContext, () -> guarded(this::drain));
    }

    @Override
    public final void process(Record<K, V> record) {
        guarded(() -> accept(record));
    }

    @Override
    public final void close() {
        if (hook != null) {
            hook.detach();
        }
        cancelTimers();
        stop();
    }

    /** Kafka Streams keeps a task's timers when it starts the task again, and they would act on what was dropped. */
    private void cancelTimers() {
        timers.values().forEach(Cancellable::cancel);
        timers.clear();
    }

    private void guarded(Runnable work) {
        if (failure != null) {
            throw failure;
        }
        try {
            work.run();
        } catch (RuntimeException e) {
            failure = e;
            throw e;
        } catch (OutOfMemoryError e) {
            stop();
            failure = Capacity.full("the heap ran out");
            throw failure;
        }
    }
}
