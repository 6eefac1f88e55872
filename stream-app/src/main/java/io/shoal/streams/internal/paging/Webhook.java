package io.shoal.streams.internal.paging;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.Causes;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.metrics.Impairments.Part;
import io.shoal.streams.internal.metrics.ShoalMetrics;
import java.net.URI;
import java.time.Duration;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.TimeoutException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A thread that posts each committed alert at least once. Every instance has one, and only the leader's is at work. It
 * shares nothing with processing but Kafka, and saves a {@link Checkpoint} after each alert, so a kill repeats one.
 */
public final class Webhook implements AutoCloseable {
    private static final Logger LOG = LoggerFactory.getLogger(Webhook.class);
    private static final Duration POLL = Duration.ofMillis(200);
    private static final Duration REQUEST_TIMEOUT = Duration.ofSeconds(10);
    private static final Duration KAFKA_RETRY = Duration.ofSeconds(5);

    /** Between alerts, so that the next leader has little to read again. */
    private static final Duration SAVE_INTERVAL = Duration.ofSeconds(10);

    /** For a request that is under way at a stop. If it takes longer, its alert is posted again. */
    private static final Duration STOP_TIMEOUT = Duration.ofSeconds(2);

    private final CheckpointTopic checkpoints;
    private final Cluster cluster;
    private final Payloads payloads;
    private final WebhookClient client;
    private final WebhookMetrics metrics;
    private final Impairments impairments;
    private final CountDownLatch stop = new CountDownLatch(1);
    private @Nullable Thread thread;

    /** The latest that this instance knows of, for when the topic has none. */
    private @Nullable Checkpoint known;

    /** Whether the last attempt went well. Until one does, an instance that does not lead goes on trying too. */
    private boolean working;

    /** {@code ownUrl} is the dashboard of this instance. */
    public Webhook(
            WebhookSettings settings,
            String application,
            CheckpointTopic checkpoints,
            String ownUrl,
            ShoalMetrics instanceMetrics) {
        this.checkpoints = checkpoints;
        cluster = checkpoints.cluster();
        payloads = new Payloads(
                settings.format(),
                application,
                settings.publicUrl().map(URI::toASCIIString).orElse(ownUrl));
        client = new WebhookClient(settings.url(), REQUEST_TIMEOUT);
        metrics = new WebhookMetrics(instanceMetrics.registry());
        instanceMetrics.watchWebhook(() -> metrics.active.get() == 1);
        impairments = instanceMetrics.impairments();
    }

    /**
     * Fixes which alerts a first start takes for old. Call it once the changes topic exists, and before this instance
     * writes to it. The topic's end is taken before the checkpoint is sought: if none is found, no instance with a
     * webhook had begun to process by then.
     */
    public void prepare() {
        try (Admin admin = cluster.connect()) {
            known = AlertReader.end(admin, checkpoints.changesTopic());
        } catch (KafkaException e) {
            throw cluster.explain(e);
        }
        working = attempt(() -> false);
    }

    /** {@code isLeader} holds on one instance of the application at a time. */
    public void start(BooleanSupplier isLeader) {
        thread = new Thread(() -> run(isLeader), "shoal-webhook");
        thread.setDaemon(true);
        thread.start();
    }

    @Override
    public void close() {
        stop.countDown();
        if (thread != null) {
            try {
                thread.join(STOP_TIMEOUT.toMillis());
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            }
            thread.interrupt();
        }
    }

    private void run(BooleanSupplier isLeader) {
        Duration pause = Duration.ZERO;
        try {
            while (!stop.await(pause.toMillis(), TimeUnit.MILLISECONDS)) {
                if (!working || isLeader.getAsBoolean()) {
                    working = attempt(() -> stop.getCount() > 0 && isLeader.getAsBoolean());
                }
                pause = working ? POLL : KAFKA_RETRY;
            }
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    /** Sees that a checkpoint is stored, and posts from it for as long as this instance leads. False if that failed. */
    private boolean attempt(BooleanSupplier leads) {
        try (Admin admin = cluster.impatientAdmin();
                Producer<byte[], byte[]> producer = cluster.producer()) {
            known = checkpoints.loadOrStart(admin, producer, Objects.requireNonNull(known));
            if (leads.getAsBoolean()) {
                lead(admin, producer, known, leads);
            }
            impairments.clear(Part.WEBHOOK);
            return true;
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        } catch (RuntimeException e) {
            if (stop.getCount() > 0) {
                LOG.debug("The webhook failed.", e);
                impairments.report(Part.WEBHOOK, explain(e));
            }
        } finally {
            metrics.active.set(0);
            metrics.waiting.set(0);
        }
        return false;
    }

    private void lead(Admin admin, Producer<byte[], byte[]> producer, Checkpoint from, BooleanSupplier leads)
            throws InterruptedException {
        Outbox outbox = new Outbox();
        Delivery delivery = new Delivery(outbox, payloads, client, metrics, impairments);
        try (AlertReader reader = new AlertReader(cluster, admin, checkpoints.changesTopic(), from, metrics)) {
            // Without the right to save, the first alert would be posted again at every attempt.
            checkpoints.save(producer, from);
            metrics.active.set(1);
            if (working) {
                LOG.info("This instance posts the alerts to the webhook.");
            }
            long savedAt = System.nanoTime();
            while (leads.getAsBoolean()) {
                metrics.waiting.set(outbox.waiting().size());
                boolean done = delivery.isDue() && delivery.post();
                if (done || System.nanoTime() - savedAt > SAVE_INTERVAL.toNanos()) {
                    save(producer, reader.checkpoint(outbox.waiting()));
                    savedAt = System.nanoTime();
                    // Not at the start: a missing right to read shows only after some polls.
                    delivery.reportRecovery();
                }
                Duration wait = delivery.isDue() ? Duration.ZERO : POLL;
                if (outbox.isFull()) {
                    Thread.sleep(wait.toMillis());
                } else {
                    reader.poll(wait).forEach(outbox::add);
                }
            }
            // After a rebalance, the next leader may have saved a later one already.
            if (stop.getCount() == 0) {
                save(producer, reader.checkpoint(outbox.waiting()));
            }
        }
    }

    private void save(Producer<byte[], byte[]> producer, Checkpoint checkpoint) {
        if (!checkpoint.equals(known)) {
            checkpoints.save(producer, checkpoint);
            known = checkpoint;
        }
    }

    /** Viewers see this, so it repeats nothing of the Kafka configuration. */
    private String explain(RuntimeException failure) {
        String off = "The webhook is off: ";
        if (Causes.find(failure, AuthorizationException.class).isPresent()) {
            return off + "this Kafka user needs Read and Write on the topic " + checkpoints.name() + ", and Read on "
                    + checkpoints.changesTopic() + ".";
        }
        if (Causes.find(failure, TimeoutException.class).isPresent()) {
            return off + "Kafka does not answer.";
        }
        boolean isOwn = failure instanceof ShoalException
                && !String.valueOf(failure.getMessage()).contains(cluster.servers());
        return off + (isOwn ? failure.getMessage() : "Kafka cannot be used; --log-level debug shows why") + ".";
    }
}
