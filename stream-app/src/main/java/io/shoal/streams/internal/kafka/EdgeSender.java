package io.shoal.streams.internal.kafka;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.apache.kafka.clients.producer.Callback;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.KafkaException;

/**
 * Sends a plan to the input topic, keyed by graph so that each graph's order holds. It works on a thread of its own,
 * since a read of standard input cannot be interrupted and the command must still answer Ctrl-C.
 */
public final class EdgeSender implements AutoCloseable {
    private static final Duration LAST_FLUSH = Duration.ofSeconds(5);
    private static final double NANOS_PER_SECOND = 1e9;
    private static final int EVENTS_PER_PROGRESS = 1024;

    private final Cluster cluster;
    private final Producer<byte[], byte[]> producer;
    private final AtomicLong sent = new AtomicLong();
    private final CompletableFuture<Void> outcome = new CompletableFuture<>();
    private volatile double progress = Double.NaN;

    private EdgeSender(Cluster cluster) {
        this.cluster = cluster;
        producer = cluster.producer();
    }

    public static EdgeSender start(Cluster cluster, String topic, FieldNames fields, SendPlan plan) {
        EdgeSender sender = new EdgeSender(cluster);
        Thread thread = new Thread(() -> sender.run(topic, new EdgeEncoder(fields), plan), "shoal-send");
        thread.setDaemon(true);
        thread.start();
        return sender;
    }

    /** The events that Kafka has acknowledged. */
    public long sent() {
        return sent.get();
    }

    /** The share of the plan that has been read, or NaN. */
    public double progress() {
        return progress;
    }

    /** Whether Kafka has the whole plan. Throws what the plan or Kafka failed with. */
    public boolean finished() {
        if (!outcome.isDone()) {
            return false;
        }
        try {
            outcome.join();
            return true;
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException failure ? failure : e;
        }
    }

    /** Stops reading, and gives what has been read a few seconds to arrive. */
    @Override
    public void close() {
        outcome.complete(null);
        producer.close(outcome.isCompletedExceptionally() ? Duration.ZERO : LAST_FLUSH);
    }

    private void run(String topic, EdgeEncoder encoder, SendPlan plan) {
        try {
            try {
                produce(topic, encoder, plan);
            } finally {
                // Also after a bad line, so that exactly the events before it have been sent.
                producer.flush();
            }
            outcome.complete(null);
        } catch (KafkaException e) {
            outcome.completeExceptionally(cluster.explain(e));
        } catch (RuntimeException | Error e) {
            outcome.completeExceptionally(e);
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored") // The callback hears of every failure.
    private void produce(String topic, EdgeEncoder encoder, SendPlan plan) {
        Callback acknowledge = (metadata, failure) -> {
            if (failure == null) {
                sent.incrementAndGet();
            } else if (outcome.completeExceptionally(cluster.explain(failure))) {
                // Later events must not arrive without this one.
                producer.close(Duration.ZERO);
            }
        };
        long started = System.nanoTime();
        double due = 0;
        for (long count = 0; !outcome.isDone(); count++) {
            GraphEvent event = plan.events().next();
            if (event == null) {
                return;
            }
            if (Double.isFinite(plan.rate())) {
                due = awaitTurn(started, due) + NANOS_PER_SECOND / plan.rate();
            }
            if (count % EVENTS_PER_PROGRESS == 0) {
                progress = plan.progress().getAsDouble();
            }
            // The record keeps the time of sending: retention would soon delete one stamped with an old event's time.
            byte[] key = event.graph().getBytes(UTF_8);
            producer.send(
                    new ProducerRecord<>(
                            topic, key, encoder.encode(event, event.event().time() != GraphEvent.UNTIMED)),
                    acknowledge);
        }
    }

    /** Waits until {@code due} nanoseconds after the start. Time lost in a stall is not made up by a burst. */
    private static double awaitTurn(long started, double due) {
        long now = System.nanoTime() - started;
        while (now < due) {
            LockSupport.parkNanos((long) (due - now));
            now = System.nanoTime() - started;
        }
        return Math.max(due, now - NANOS_PER_SECOND / 10);
    }
}
