package io.shoal.streams.internal.paging;

import io.micrometer.core.instrument.Counter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.concurrent.atomic.AtomicInteger;

/** The series of an instance that has a webhook. */
final class WebhookMetrics {
    final Counter posted;
    final Counter failed;
    final Counter dropped;
    final Counter gaps;
    final AtomicInteger waiting;
    final AtomicInteger active;

    WebhookMetrics(MeterRegistry registry) {
        posted = counter(registry, "posted", "Alerts that the receiver accepted");
        failed = counter(registry, "failed", "Requests that the receiver did not accept");
        dropped = counter(registry, "dropped", "Alerts given up because the receiver refuses them and accepts others");
        gaps = counter(registry, "gaps", "Stretches of the changes topic that were deleted before they were read");
        waiting = gauge(registry, "waiting", "Alerts that have been read and are still to be posted");
        active = gauge(registry, "active", "1 on the instance that posts");
    }

    private static Counter counter(MeterRegistry registry, String name, String description) {
        return Counter.builder("shoal.webhook." + name).description(description).register(registry);
    }

    private static AtomicInteger gauge(MeterRegistry registry, String name, String description) {
        AtomicInteger value = new AtomicInteger();
        Gauge.builder("shoal.webhook." + name, value::get)
                .description(description)
                .register(registry);
        return value;
    }
}
