package io.shoal.streams.internal.topology;

import java.util.Map;
import java.util.function.Consumer;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.StateStore;
import org.apache.kafka.streams.processor.StateStoreContext;
import org.apache.kafka.streams.processor.api.ProcessorContext;
import org.apache.kafka.streams.processor.internals.InternalProcessorContext;
import org.apache.kafka.streams.processor.internals.ProcessorNode;
import org.apache.kafka.streams.processor.internals.ProcessorRecordContext;
import org.apache.kafka.streams.state.StoreBuilder;
import org.apache.kafka.streams.state.internals.CacheFlushListener;
import org.apache.kafka.streams.state.internals.CachedStateStore;
import org.jspecify.annotations.Nullable;

/**
 * A store that holds nothing and is there to be flushed: Kafka Streams flushes the caches of a task inside the
 * transaction, just before it commits the task's offsets, and that is the only such moment it offers.
 *
 * <p>It uses Kafka's internal types, in the way its own tables do. The public way to the
 * same moment, a cached KTable, would cost a second repartition of every record. {@code CommitHookTest} and the kill
 * test fail on a Kafka release that behaves otherwise.
 */
final class CommitHook implements StateStore, CachedStateStore<Void, Void> {
    private final String name;
    private @Nullable Runnable action;
    private Consumer<Runnable> asProcessor = work -> {};
    private boolean open;

    private CommitHook(String name) {
        this.name = name;
    }

    /** Runs {@code drain} before each commit as part of the processor being initialised, so that it may forward. */
    void attach(ProcessorContext<?, ?> processorContext, Runnable drain) {
        InternalProcessorContext<?, ?> context = (InternalProcessorContext<?, ?>) processorContext;
        ProcessorNode<?, ?, ?, ?> node = context.currentNode();
        asProcessor = work -> {
            ProcessorNode<?, ?, ?, ?> outerNode = context.currentNode();
            ProcessorRecordContext outerRecord = context.recordContext();
            context.setCurrentNode(node);
            context.setRecordContext(
                    new ProcessorRecordContext(context.currentSystemTimeMs(), -1, -1, null, new RecordHeaders()));
            try {
                work.run();
            } finally {
                context.setCurrentNode(outerNode);
                context.setRecordContext(outerRecord);
            }
        };
        action = () -> run(drain);
    }

    /** Runs work as part of the attached processor, from elsewhere on its thread. */
    void run(Runnable work) {
        asProcessor.accept(work);
    }

    void detach() {
        action = null;
    }

    @Override
    public void flushCache() {
        if (action != null) {
            action.run();
        }
    }

    @Override
    public void clearCache() {
        detach();
    }

    @Override
    public boolean setFlushListener(CacheFlushListener<Void, Void> listener, boolean sendOldValues) {
        return false;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public void init(StateStoreContext context, StateStore root) {
        context.register(root, (key, value) -> {});
        open = true;
    }

    /** Kafka Streams 4.1 and earlier have no default for this. */
    @Override
    @SuppressWarnings("deprecation")
    public void flush() {}

    @Override
    public void close() {
        open = false;
    }

    @Override
    public boolean persistent() {
        return false;
    }

    @Override
    public boolean isOpen() {
        return open;
    }

    record Builder(String name) implements StoreBuilder<CommitHook> {
        @Override
        public CommitHook build() {
            return new CommitHook(name);
        }

        @Override
        public boolean loggingEnabled() {
            return false;
        }

        @Override
        public Map<String, String> logConfig() {
            return Map.of();
        }

        @Override
        public StoreBuilder<CommitHook> withCachingEnabled() {
            return this;
        }

        @Override
        public StoreBuilder<CommitHook> withCachingDisabled() {
            return this;
        }

        @Override
        public StoreBuilder<CommitHook> withLoggingEnabled(Map<String, String> config) {
            throw new UnsupportedOperationException("a commit hook holds nothing to log");
        }

        @Override
        public StoreBuilder<CommitHook> withLoggingDisabled() {
            return this;
        }
    }
}
