package io.shoal.streams.internal.paging;

import io.shoal.streams.internal.metrics.Impairments;
import io.shoal.streams.internal.metrics.Impairments.Part;
import java.time.Duration;
import java.time.Instant;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Posts the alerts of an {@link Outbox} as they fall due, and tells how that goes. */
final class Delivery {
    private static final Logger LOG = LoggerFactory.getLogger(Delivery.class);
    private static final int FAILURES_BEFORE_IMPAIRED = 3;

    private final Outbox outbox;
    private final Payloads payloads;
    private final WebhookClient client;
    private final WebhookMetrics metrics;
    private final Impairments impairments;
    private long due = System.nanoTime();
    private int failures;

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

    /** Whether it has reported an impairment, and nothing has been accepted since. */
    boolean isFailing() {
        return failures >= FAILURES_BEFORE_IMPAIRED;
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
            LOG.error(
                    "The webhook gives up alert {} ({}): {} to it, but accepts others.",
                    alert.seq(),
                    alert.title(),
                    result.cause());
        } else {
            noteFailure(result, decision.pause());
        }
        return decision.dropped();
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
