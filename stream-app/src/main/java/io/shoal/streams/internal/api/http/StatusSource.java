package io.shoal.streams.internal.api.http;

import io.shoal.streams.internal.metrics.DeadLetterNote;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.kafka.streams.state.HostInfo;

/** What Kafka tells of the whole application. Its look-ups may block, and are empty where Kafka does not tell. */
public interface StatusSource {
    /**
     * What waits in Kafka.
     *
     * @param byTopic records in the input, and events in Shoal's own topics
     * @param waited the least that the oldest of them has waited
     */
    record Backlog(Map<String, Long> byTopic, boolean estimated, Duration waited) {}

    /** The committed records that the dead-letter topic holds. */
    record DeadLetterCount(long count, boolean estimated, List<DeadLetterNote> latest) {}

    /** All that take part, whatever their tasks. */
    Set<HostInfo> instances();

    Optional<Backlog> backlog();

    Optional<DeadLetterCount> deadLetters();
}
