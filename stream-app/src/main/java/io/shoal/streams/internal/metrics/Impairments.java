package io.shoal.streams.internal.metrics;

import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The parts of an instance that are off or reduced while processing goes on, as for want of a topic or a right. Each is
 * told in the log, the metrics and the API. Any thread may call.
 */
public final class Impairments {
    private static final Logger LOG = LoggerFactory.getLogger(Impairments.class);

    /** What processing can do without. */
    public enum Part {
        ALERTS,
        HISTORY,
        ACKNOWLEDGEMENTS,
        DEAD_LETTERS,
        WEBHOOK;

        /** As the metrics and the API spell it. */
        public String id() {
            return name().toLowerCase(Locale.ROOT).replace('_', '-');
        }
    }

    private final Map<Part, String> messages = new ConcurrentHashMap<>();

    Impairments(MeterRegistry registry) {
        for (Part part : Part.values()) {
            Gauge.builder("shoal.impaired", () -> messages.containsKey(part) ? 1 : 0)
                    .description("1 while this part is off or reduced; /api/status says why")
                    .tag("part", part.id())
                    .register(registry);
        }
    }

    /** {@code message} says what is off and what mends it. Viewers see it, so it must hold no secret. */
    public void report(Part part, String message) {
        if (!message.equals(messages.put(part, message))) {
            LOG.warn("{}", message);
        }
    }

    public void clear(Part part) {
        if (messages.remove(part) != null) {
            LOG.info("Working again: {}.", part.id());
        }
    }

    public Optional<String> of(Part part) {
        return Optional.ofNullable(messages.get(part));
    }

    public Map<Part, String> all() {
        return new TreeMap<>(messages);
    }
}
