package io.shoal.streams.internal.offline.files;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.records.GraphClocks;
import io.shoal.streams.internal.records.JumpGuard;
import io.shoal.streams.internal.records.RowTable;
import io.shoal.streams.internal.records.Update;
import java.util.ArrayDeque;
import java.util.List;
import java.util.Queue;
import org.jspecify.annotations.Nullable;

/** Takes a file's records through the steps that follow the reader on a topic: the jump guard, the rows, the clocks. */
final class EventFlow {
    /** A record that may have to wait in the guard. */
    private record Waiting(String file, long line, List<Update> updates, boolean timed) {
        /** A borrowed time is no evidence of a jump, either way. */
        List<GraphEvent> timedEvents() {
            return timed ? Update.eventsOf(updates) : List.of();
        }
    }

    private final FileRecords records;
    private final EventDefaults defaults;
    private final FileReport report;
    private final GraphClocks clocks;
    private final boolean needsClocks;
    private final @Nullable RowTable rows;
    private final @Nullable JumpGuard<Waiting> guard;
    private final Queue<GraphEvent> ready = new ArrayDeque<>();
    private boolean excuses1970;
    private boolean anyGood;
    private boolean ended;

    /** With {@code timesAreEpochs}, the user has said that small numbers are seconds. */
    EventFlow(FileRecords records, ReadRules rules, EventDefaults defaults, FileReport report, boolean timesAreEpochs) {
        this.records = records;
        this.defaults = defaults;
        this.report = report;
        excuses1970 = timesAreEpochs;
        RecordSettings settings = rules.records();
        clocks = new GraphClocks(rules.graph(), report.forClocks(this::warnOf1970));
        needsClocks =
                rules.graph().window().isPresent() || settings.maxTimeJump().isPresent();
        rows = settings.idFields().isEmpty() ? null : new RowTable(rules.graph(), clocks, RowTable.Storage.NONE);
        guard = settings.maxTimeJump()
                .map(span -> new JumpGuard<>(span, Waiting::timedEvents, new Verdicts()))
                .orElse(null);
    }

    /** The next event; null at the end. */
    @Nullable
    GraphEvent next() {
        while (ready.isEmpty() && !ended) {
            List<Update> updates;
            try {
                updates = records.nextUpdates();
            } catch (BadRowException e) {
                report.badRow(e);
                continue;
            }
            anyGood |= updates != null;
            if (updates != null && needsNoStep(updates)) {
                return updates.get(0).events().get(0);
            }
            take(updates);
        }
        return ready.poll();
    }

    /** The usual row is one edge that nothing here looks at, and need not queue. */
    private boolean needsNoStep(List<Update> updates) {
        return !needsClocks
                && rows == null
                && updates.size() == 1
                && updates.get(0).events().size() == 1;
    }

    /** Takes a record's updates, or null for the end. */
    private void take(@Nullable List<Update> updates) {
        if (updates == null) {
            ended = true;
            if (guard != null) {
                guard.judge(waiting -> true);
            }
            report.finish(anyGood);
        } else if (guard == null) {
            apply(updates);
        } else if (!updates.isEmpty()) {
            guard.offer(new Waiting(records.file(), records.line(), updates, defaults.lastWasTimed()));
        }
    }

    private void apply(List<Update> updates) {
        for (int update = 0; update < updates.size(); update++) {
            if (rows != null) {
                rows.apply(updates.get(update), ready::add);
                continue;
            }
            List<GraphEvent> events = updates.get(update).events();
            for (int index = 0; index < events.size(); index++) {
                if (needsClocks && defaults.sawTimed()) {
                    clocks.follow(events.get(index));
                }
                ready.add(events.get(index));
            }
        }
    }

    private void warnOf1970() {
        if (!excuses1970 && defaults.sawTimed()) {
            excuses1970 = true;
            report.note("an event's time is in 1970, so --window may not mean what it says: a small number is read as"
                    + " seconds, not as days. Take another with --columns timestamp=NAME, or say with "
                    + (records.takesDateStyle() ? "--dates days that they are a spreadsheet's days, or with " : "")
                    + "--dates epoch that they are seconds");
        }
    }

    private final class Verdicts implements JumpGuard.Next<Waiting> {
        private long believedTime = defaults.time();

        @Override
        public long timeOf(String graph) {
            return clocks.timeOf(graph);
        }

        @Override
        public void believe(Waiting record) {
            for (GraphEvent event : record.timedEvents()) {
                believedTime = event.event().time();
            }
            apply(record.timed() || defaults.givesTimes() ? record.updates() : atBelievedTime(record.updates()));
        }

        @Override
        public void refuse(Waiting record, BadEventException reason) {
            report.badRow(new BadRowException(record.file(), record.line(), String.valueOf(reason.getMessage())));
        }

        /** The time that they borrowed may be that of a record which has since been refused. */
        private List<Update> atBelievedTime(List<Update> updates) {
            return updates.stream()
                    .map(update -> update.with(update.events().stream()
                            .map(next -> next.with(next.event().at(believedTime)))
                            .toList()))
                    .toList();
        }
    }
}
