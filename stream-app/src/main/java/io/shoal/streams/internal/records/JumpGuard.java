package io.shoal.streams.internal.records;

import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one wrong clock from moving a graph's time. A record that is too far ahead waits, with all that follow it,
 * until the graph's next events show whether time has really moved on. Order is kept.
 *
 * @param <T> what a record has given
 */
public final class JumpGuard<T> {
    public static final Duration MAX_WAIT = Duration.ofSeconds(10);

    private static final int WITNESSES = 10;

    /** Records of other graphs, or with no events, may pile up behind a suspect. */
    private static final int MAX_WAITING = 1000;

    /** What follows the guard. */
    public interface Next<T> {
        /** A graph's time after all that has been believed, or {@link GraphEvent#UNTIMED}. */
        long timeOf(String graph);

        void believe(T item);

        void refuse(T item, BadEventException reason);
    }

    private final long spanMillis;
    private final Function<T, List<GraphEvent>> eventsOf;
    private final Next<T> next;
    private final Deque<T> waiting = new ArrayDeque<>();

    public JumpGuard(Duration span, Function<T, List<GraphEvent>> eventsOf, Next<T> next) {
        spanMillis = span.toMillis();
        this.eventsOf = eventsOf;
        this.next = next;
    }

    public void offer(T item) {
        waiting.add(item);
        while (!waiting.isEmpty() && judgeFirst(waiting.size() > MAX_WAITING)) {
            waiting.remove();
        }
    }

    /** Takes one that was waiting when the guard was stored. */
    public void restore(T item) {
        waiting.add(item);
    }

    /** Judges, by those that have come, the suspects that have waited long enough. */
    public void judge(Predicate<T> isOverdue) {
        while (!waiting.isEmpty() && judgeFirst(isOverdue.test(waiting.element()))) {
            waiting.remove();
        }
    }

    /** A suspect, and what has come after it. */
    public Collection<T> waiting() {
        return Collections.unmodifiableCollection(waiting);
    }

    /** Passes the first on or refuses it, unless it has to wait. */
    private boolean judgeFirst(boolean overdue) {
        T first = waiting.element();
        Jump jump = jumpIn(eventsOf.apply(first));
        if (jump == null) {
            next.believe(first);
            return true;
        }
        List<Long> witnesses = waiting.stream()
                .skip(1)
                .flatMap(item -> eventsOf.apply(item).stream())
                .filter(event -> event.graph().equals(jump.graph()))
                .limit(WITNESSES)
                .map(event -> event.event().time())
                .toList();
        long ahead =
                witnesses.stream().filter(time -> isAhead(time, jump.from())).count();
        long behind = witnesses.size() - ahead;
        if (!overdue && 2 * ahead <= WITNESSES && 2 * behind < WITNESSES) {
            return false;
        }
        if (witnesses.isEmpty() || ahead > behind) {
            next.believe(first);
        } else {
            next.refuse(
                    first,
                    new BadEventException("the event's time, " + Instant.ofEpochMilli(jump.to())
                            + ", is more than --max-time-jump ahead of its graph's, "
                            + Instant.ofEpochMilli(jump.from())
                            + ", and the next events are not; check the producer's clock and time zone"));
        }
        return true;
    }

    private @Nullable Jump jumpIn(List<GraphEvent> events) {
        Map<String, Long> times = new HashMap<>();
        for (GraphEvent event : events) {
            long before = times.computeIfAbsent(event.graph(), next::timeOf);
            long time = event.event().time();
            if (before != GraphEvent.UNTIMED && isAhead(time, before)) {
                return new Jump(event.graph(), before, time);
            }
            times.put(event.graph(), Math.max(before, time));
        }
        return null;
    }

    private boolean isAhead(long time, long graphTime) {
        return time > graphTime + spanMillis;
    }

    private record Jump(String graph, long from, long to) {}
}
