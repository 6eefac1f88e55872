package io.shoal.streams.internal.topology;

import io.shoal.streams.internal.topology.flow.Backpressure;
import io.shoal.streams.internal.topology.flow.ConsumerTap;
import io.shoal.streams.internal.topology.flow.InputProgress;
import io.shoal.streams.internal.topology.flow.ProgressReporter;
import io.shoal.streams.internal.topology.flow.RegistryWait;
import java.util.List;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.jspecify.annotations.Nullable;

/**
 * Paces one partition of the input: reports its progress, and leaves its records in Kafka while it is too far ahead of
 * the others or the schema registry is down. Without a {@link ConsumerTap} it does nothing.
 */
final class InputPacer implements ConsumerTap.Listener {
    /** A task asks whether it is ahead, for a second, each time that it has sent this much. */
    private static final long BYTES_TO_ASK = 4L * Chunk.FULL_BYTES;

    private static final long ASKING_MILLIS = 1000;

    /** What all partitions together may send between two answers, so that none comes too late. */
    private static final long BYTES_PER_ROUND = 64L * Chunk.FULL_BYTES;

    private final TopologySettings settings;
    private final Backpressure backpressure;
    private final @Nullable RegistryWait registry;
    private final boolean readsKeys;
    private @Nullable Running running;

    InputPacer(
            TopologySettings settings, Backpressure backpressure, @Nullable RegistryWait registry, boolean readsKeys) {
        this.settings = settings;
        this.backpressure = backpressure;
        this.registry = registry;
        this.readsKeys = readsKeys;
    }

    /** @param soon runs an action where the processor may forward */
    void start(ProcessingContext context, Consumer<InputProgress> broadcast, Consumer<Runnable> soon) {
        TopicPartition input =
                new TopicPartition(settings.topics().input(), context.taskId().partition());
        ConsumerTap.ofThisThread().ifPresent(tap -> {
            running = new Running(
                    tap,
                    context.applicationId(),
                    input,
                    new ProgressReporter(tap, input, settings.graph(), settings.batchSize(), broadcast),
                    soon);
            tap.attach(input, this);
        });
    }

    void read(long offset, long time) {
        if (running != null) {
            running.reporter.read(offset, time);
        }
    }

    /** What goes with a chunk of this size. */
    @Nullable
    InputProgress sending(int bytes) {
        if (running == null) {
            return null;
        }
        running.sentBytes += bytes;
        running.bytesInRound += bytes;
        return running.reporter.withEvents();
    }

    void flushed() {
        if (running != null) {
            running.reporter.flushed();
        }
    }

    void stop() {
        if (running != null) {
            running.tap.detach(running.input);
            running = null;
        }
        if (registry != null) {
            registry.stop();
        }
    }

    @Override
    public boolean holdsBack() {
        return running != null && running.holdsBack();
    }

    @Override
    public boolean admits(ConsumerRecord<byte[], byte[]> record) {
        return registry == null || (registry.admits(record.value()) && (!readsKeys || registry.admits(record.key())));
    }

    private final class Running {
        private final ConsumerTap tap;
        private final String application;
        private final TopicPartition input;
        private final ProgressReporter reporter;
        private final Consumer<Runnable> soon;
        private long sentBytes;
        private long round;
        private long bytesInRound;
        private long askUntil;
        private boolean ahead;
        private boolean held;
        private boolean reportIsScheduled;

        Running(
                ConsumerTap tap,
                String application,
                TopicPartition input,
                ProgressReporter reporter,
                Consumer<Runnable> soon) {
            this.tap = tap;
            this.application = application;
            this.input = input;
            this.reporter = reporter;
            this.soon = soon;
        }

        boolean holdsBack() {
            long now = System.currentTimeMillis();
            if (ahead || sentBytes >= BYTES_TO_ASK) {
                sentBytes = 0;
                askUntil = now + ASKING_MILLIS;
            }
            if (round != backpressure.rounds() || now >= askUntil) {
                round = backpressure.rounds();
                bytesInRound = 0;
            }
            List<Long> ends = reporter.ends();
            ahead = now < askUntil
                    && !ends.isEmpty()
                    && (backpressure.holdsBack(tap, application, input, ends)
                            || bytesInRound > BYTES_PER_ROUND / ends.size());
            held = (registry != null && registry.isWaiting()) || ahead;
            if (!reportIsScheduled && reporter.isDue(held)) {
                reportIsScheduled = true;
                soon.accept(() -> {
                    reportIsScheduled = false;
                    reporter.report(held);
                });
            }
            return held;
        }
    }
}
