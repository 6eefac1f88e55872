package io.shoal.streams.internal.paging;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.apache.kafka.common.Uuid;

/**
 * The alerts that wait to be posted, and which to try next. The oldest is tried until it is accepted.
 *
 * <p>A status does not tell a bad message from a bad receiver. So once the oldest has been refused several times, later
 * ones are tried right after it, as probes. The oldest is dropped only if it is refused that often both before and after a
 * probe that was accepted. Each probe convicts one alert, so a receiver that flaps cannot cost a whole backlog.
 */
final class Outbox {
    static final int REFUSALS_BEFORE_PROBING = 4;

    private static final int CAPACITY = 1000;
    private static final int PROBES_PER_ROUND = 10;
    private static final Duration FIRST_BACKOFF = Duration.ofSeconds(1);
    private static final Duration MAX_BACKOFF = Duration.ofMinutes(1);
    private static final Duration MAX_RETRY_AFTER = Duration.ofMinutes(10);

    /** An alert, and where it is in the changes topic. */
    record Entry(AlertSummary alert, Uuid topicId, int partition, long offset) {}

    /**
     * What follows from a request.
     *
     * @param pause before the next one
     */
    record Decision(boolean dropped, Duration pause) {}

    private final List<Entry> entries = new ArrayList<>();
    private Duration backoff = FIRST_BACKOFF;
    private int oldestRefusals;

    /** Those that are left of this round. While there are any, the next to try is the one at {@link #probe}. */
    private int probesLeft;

    private int probe = 1;

    /** Whether a probe has been accepted while the oldest was being refused. */
    private boolean overtaken;

    void add(Entry entry) {
        entries.add(entry);
    }

    boolean isFull() {
        return entries.size() >= CAPACITY;
    }

    List<Entry> waiting() {
        return Collections.unmodifiableList(entries);
    }

    Optional<AlertSummary> next() {
        return entries.isEmpty()
                ? Optional.empty()
                : Optional.of(entries.get(probesLeft > 0 ? probe : 0).alert());
    }

    /** Takes the result of posting {@link #next}. */
    Decision settle(PostResult result) {
        if (result.status() == PostResult.Status.UNAVAILABLE) {
            return backOff(result);
        }
        boolean accepted = result.status() == PostResult.Status.ACCEPTED;
        if (probesLeft > 0) {
            return accepted ? probeAccepted() : probeRefused(result);
        }
        boolean keepsFailing = !accepted && ++oldestRefusals >= REFUSALS_BEFORE_PROBING;
        if (accepted || (keepsFailing && overtaken)) {
            entries.remove(0);
            overtaken = false;
            startAfresh();
            return new Decision(!accepted, Duration.ZERO);
        }
        if (keepsFailing) {
            probe = probe < entries.size() ? probe : 1;
            probesLeft = Math.min(PROBES_PER_ROUND, entries.size() - probe);
        }
        return goOnProbing(result);
    }

    private Decision probeAccepted() {
        entries.remove(probe);
        overtaken = true;
        startAfresh();
        return new Decision(false, Duration.ZERO);
    }

    private Decision probeRefused(PostResult result) {
        probe++;
        probesLeft--;
        return goOnProbing(result);
    }

    /** A probe follows a refusal at once, so that a receiver which recovers in a pause gets the oldest first. */
    private Decision goOnProbing(PostResult result) {
        return probesLeft > 0 && result.retryAfter().isZero() ? new Decision(false, Duration.ZERO) : backOff(result);
    }

    private Decision backOff(PostResult result) {
        Duration asked = Collections.min(List.of(result.retryAfter(), MAX_RETRY_AFTER));
        Duration pause = Collections.max(List.of(backoff, asked));
        backoff = Collections.min(List.of(backoff.multipliedBy(2), MAX_BACKOFF));
        probesLeft = 0;
        return new Decision(false, pause);
    }

    private void startAfresh() {
        backoff = FIRST_BACKOFF;
        oldestRefusals = 0;
        probesLeft = 0;
        probe = 1;
    }
}
