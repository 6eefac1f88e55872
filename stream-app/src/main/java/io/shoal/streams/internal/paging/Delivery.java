package io.shoal.streams.internal.paging;

import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.metrics.Impairments.Part;
import java.time.Duration;
import java.time.Instant;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts the alerts of an {@link Outbox} as they fall due, and tells how that goes. */
final class Delivery {
    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);
    private static final int FAILURES_BEFORE_IMPAIRED = 3;
    private static final Duration DROP_SHOWN = Duration.ofHours(1);

    private final Outbox outbox;
    private final Payloads payloads;
    private final WebhookClient client;
    private final WebhookMetrics metrics;
    private final Impairments impairments;
    private long due = System.nanoTime();
    private int failures;
    private @Nullable String lastDrop;
    private long lastDropAt;

    Delivery(Outbox outbox, Payloads payloads, WebhookClient client, WebhookMetrics metrics, Impairments impairments) {
        this.outbox = outbox;
        this.payloads = payloads;
        this.client = client;
        this.metrics = metrics;
        this.impairments = impairments;
    }

    boolean isDue() {
        return outbox.next().isPresent() && System.nanoTime() - due >= 0;
    }

    /** Unless the receiver keeps failing, tells of an alert that was dropped lately, or else that all is well. */
    void reportRecovery() {
        if (isFailing()) {
            return;
        }
        if (lastDrop != null && System.nanoTime() - lastDropAt < DROP_SHOWN.toNanos()) {
            impairments.report(Part.WEBHOOK, lastDrop);
        } else {
            impairments.clear(Part.WEBHOOK);
        }
    }

    /** Makes the request that {@link #isDue}, and says whether its alert has left the outbox. */
    boolean post() throws InterruptedException {
        AlertSummary alert = outbox.next().orElseThrow();
        PostResult result = client.post(payloads.of(alert, Instant.now()));
        Outbox.Decision decision = outbox.settle(result);
        due = System.nanoTime() + decision.pause().toNanos();
        if (result.status() == PostResult.Status.ACCEPTED) {
            metrics.posted.increment();
            failures = 0;
            return true;
        }
        metrics.failed.increment();
        if (decision.dropped()) {
            metrics.dropped.increment();
            lastDrop = "The webhook has given up alert " + alert.seq() + " of graph " + alert.graph() + ": "
                    + result.cause() + " to it, but has accepted a later one.";
            lastDropAt = System.nanoTime();
            failures = 0;
            LOG.error("{} ({})", lastDrop, alert.title());
        } else {
            noteFailure(result, decision.pause());
        }
        return decision.dropped();
    }

    private boolean isFailing() {
        return failures >= FAILURES_BEFORE_IMPAIRED;
    }

    private void noteFailure(PostResult result, Duration pause) {
        failures++;
        if (!isFailing()) {
            LOG.info("The webhook tries again in {} s: {}.", pause.toSeconds(), result.cause());
        } else {
            impairments.report(
                    Part.WEBHOOK,
                    "Alerts wait to be posted: " + result.cause()
                            + ". Check the receiver, --webhook and --webhook-format.");
        }
    }
}
