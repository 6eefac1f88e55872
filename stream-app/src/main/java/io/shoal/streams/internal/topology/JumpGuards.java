package io.shoal.streams.internal.topology;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.records.JumpGuard;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A task's {@link JumpGuard}s, and what waits in them. Each graph has its own, so that one graph's suspect does not hold
 * up another; but rows share one, since the versions of a row must stay in order whichever graphs they name.
 */
final class JumpGuards {
    /** For suspects of an earlier start, which are believed if the flag has been dropped since. */
    private static final Duration NO_LIMIT = Duration.ofMillis(Long.MAX_VALUE / 2);

    /** @param since when it came here, by the wall clock */
    record Arrival(Parcel parcel, long oldestRecordTime, long since) {}

    private final IntakeStore store;
    private final Duration span;
    private final boolean shareGuard;
    private final JumpGuard.Next<Arrival> next;
    private final Map<String, JumpGuard<Arrival>> guards = new LinkedHashMap<>();
    private List<Arrival> stored = new ArrayList<>();

    JumpGuards(IntakeStore store, RecordSettings records, long now, JumpGuard.Next<Arrival> next) {
        this.store = store;
        this.next = next;
        span = records.maxTimeJump().orElse(NO_LIMIT);
        shareGuard = !records.idFields().isEmpty();
        store.read(IntakeStore.Section.SUSPECTS, (slot, in) -> {
            if (in != null) {
                long oldestRecordTime = in.readSigned();
                Arrival suspect = new Arrival(new ParcelCodec("").read(in), oldestRecordTime, now);
                stored.add(suspect);
                guard(key(suspect)).restore(suspect);
            }
        });
    }

    boolean isEmpty() {
        return guards.isEmpty();
    }

    void offer(Arrival arrival) {
        if (span.equals(NO_LIMIT) && guards.isEmpty()) {
            next.believe(arrival);
            return;
        }
        JumpGuard<Arrival> guard = guard(key(arrival));
        guard.offer(arrival);
        if (guard.waiting().isEmpty()) {
            guards.remove(key(arrival));
        }
    }

    /** Judges the suspects that came at or before a moment. */
    void judge(long cameBy) {
        guards.values().forEach(guard -> guard.judge(suspect -> suspect.since() <= cameBy));
        guards.values().removeIf(guard -> guard.waiting().isEmpty());
    }

    void save() {
        List<Arrival> waiting = guards.values().stream()
                .flatMap(guard -> guard.waiting().stream())
                .toList();
        for (int slot = 0; slot < Math.max(waiting.size(), stored.size()); slot++) {
            if (slot >= waiting.size()) {
                store.empty(IntakeStore.Section.SUSPECTS, slot);
            } else if (slot >= stored.size() || !waiting.get(slot).equals(stored.get(slot))) {
                Arrival suspect = waiting.get(slot);
                store.put(IntakeStore.Section.SUSPECTS, slot, out -> {
                    out.writeSigned(suspect.oldestRecordTime());
                    new ParcelCodec("").write(suspect.parcel(), out);
                });
            }
        }
        stored = waiting;
    }

    private String key(Arrival arrival) {
        return shareGuard ? "" : arrival.parcel().events().get(0).graph();
    }

    private JumpGuard<Arrival> guard(String key) {
        return guards.computeIfAbsent(
                key, none -> new JumpGuard<>(span, arrival -> arrival.parcel().events(), next));
    }
}
