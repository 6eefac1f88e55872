package io.shoal.streams.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.util.RawValue;
import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.shoal.streams.internal.api.archive.AlertArchive;
import io.shoal.streams.internal.api.archive.Slice;
import io.shoal.streams.internal.api.archive.StoredAlert;
import io.shoal.streams.internal.api.history.ChangeFeed;
import io.shoal.streams.internal.api.history.ChangeTail;
import io.shoal.streams.internal.api.history.EventCursor;
import io.shoal.streams.internal.api.history.History;
import io.shoal.streams.internal.api.history.LoggedEvent;
import io.shoal.streams.internal.api.http.GraphLocator.Summary;
import io.shoal.streams.internal.codec.EventFilter;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The routes that tell what has happened. Every instance follows the changes topic, so these are not forwarded. */
final class EventRoutes {
    private static final List<String> TYPES =
            List.of("moved", "born", "split", "died", "merged", "grew", "shrank", "confirmed", "alert", "batch");

    /** How long this instance's tail may trail the owner's. */
    private static final Duration TAIL_LAG = Duration.ofMillis(500);

    record HistoryAnswer(
            String graph,
            long seq,
            List<RawValue> batches,
            List<RawValue> events,
            List<RawValue> confirmed,
            List<RawValue> alerts,
            @Nullable String note) {}

    @FunctionalInterface
    private interface AlertLookup {
        Slice<StoredAlert> find(Slice.Request page);
    }

    private final GraphLocator locator;
    private final ChangeFeed feed;
    private final ChangeTail tail;
    private final AlertArchive archive;
    private final BooleanSupplier serving;

    EventRoutes(GraphLocator locator, ChangeFeed feed, ChangeTail tail, AlertArchive archive, BooleanSupplier serving) {
        this.locator = locator;
        this.feed = feed;
        this.tail = tail;
        this.archive = archive;
        this.serving = serving;
    }

    void history(Context context) throws InterruptedException {
        Summary summary = locator.summary(Parameters.graph(context), context);
        History history = historyUpTo(summary);
        // A graph that has long been idle has no events in memory, but it has figures.
        List<RawValue> batches =
                history.batches().isEmpty() ? List.of(raw(Replies.bytes(summary))) : raw(history.batches());
        reply(context, summary, history, batches, page -> archive.alerts(summary.graph(), null, page));
    }

    void communityHistory(Context context) throws InterruptedException {
        long community = Parameters.community(context);
        Summary summary = locator.summary(Parameters.graph(context), context);
        reply(
                context,
                summary,
                historyUpTo(summary).of(community),
                List.of(),
                page -> archive.alertsIn(summary.graph(), community, page));
    }

    void events(Context context) throws InterruptedException, IOException {
        Predicate<String> types = types(context);
        EventFilter filter = filter(context);
        Predicate<LoggedEvent> wanted = event -> types.test(event.type()) && event.passes(filter);
        long asked = Parameters.number("after", context.queryParam("after"), 0, Long.MAX_VALUE, -1);
        asked = Parameters.number("Last-Event-ID", context.header("Last-Event-ID"), 0, Long.MAX_VALUE, asked);
        Summary summary = locator.summary(Parameters.graph(context), context);
        requireCaughtUp();
        long after = asked < 0 ? summary.seq() : asked;
        // A client can be ahead of the graph only if the graph was reset, and then it needs all of the new one.
        long first = after > summary.seq() ? 1 : after + 1;

        context.contentType("text/event-stream; charset=utf-8").header("X-Accel-Buffering", "no");
        EventStream stream = new EventStream(context.res().getOutputStream(), after, wanted);
        try (EventCursor cursor = tail.cursor(summary.graph(), first, summary.seq())) {
            stream.open();
            while (serving.getAsBoolean() && context.method().equals(HandlerType.GET)) {
                stream.send(cursor.advance());
            }
        }
    }

    private History historyUpTo(Summary summary) throws InterruptedException {
        requireCaughtUp();
        feed.await(summary.graph(), summary.seq(), TAIL_LAG);
        return feed.history(summary.graph());
    }

    private void requireCaughtUp() {
        if (!tail.caughtUp()) {
            throw new QueryException(Reason.UNAVAILABLE, "the recent events are still being read from Kafka");
        }
    }

    private void reply(Context context, Summary summary, History history, List<RawValue> batches, AlertLookup archived)
            throws InterruptedException {
        long seq = history.seq() == 0 ? summary.seq() : history.seq();
        List<RawValue> alerts = raw(history.alerts());
        String note;
        try {
            note = archive.awaitFilled().orElse(null);
            alerts = Stream.concat(earlierAlerts(history.alerts(), seq, archived).stream(), alerts.stream())
                    .toList();
        } catch (QueryException unavailable) {
            note = unavailable.getMessage();
        }
        Replies.json(
                context,
                new HistoryAnswer(
                        summary.graph(), seq, batches, raw(history.events()), raw(history.confirmed()), alerts, note));
    }

    /** The feed has the latest alerts at once, and the archive those that have left the feed or came before its start. */
    private static List<RawValue> earlierAlerts(List<LoggedEvent> recent, long seq, AlertLookup archived) {
        long before = recent.isEmpty() ? seq + 1 : recent.get(0).seq();
        Slice<StoredAlert> found = archived.find(new Slice.Request(before, 0, History.MAX_ALERTS - recent.size()));
        List<RawValue> alerts = new ArrayList<>(ArchiveRoutes.raw(found.items()));
        Collections.reverse(alerts);
        return alerts;
    }

    private static Predicate<String> types(Context context) {
        String list = context.queryParam("types");
        if (list == null) {
            return type -> true;
        }
        List<String> types = List.of(list.split(",", -1));
        for (String type : types) {
            if (!TYPES.contains(type)) {
                throw Parameters.invalid(
                        "types has " + SafeText.quoted(type) + ", which is none of " + String.join(", ", TYPES));
            }
        }
        return types::contains;
    }

    private static EventFilter filter(Context context) {
        List<Long> communities = repeated(context, "community").stream()
                .map(id -> Parameters.number("community", id, 0, Long.MAX_VALUE, 0))
                .toList();
        try {
            return EventFilter.of(repeated(context, "vertex"), communities);
        } catch (IllegalArgumentException e) {
            throw Parameters.invalid(String.valueOf(e.getMessage()));
        }
    }

    /** Javalin drops a value that it cannot decode, and the client would then never hear of that id. */
    private static List<String> repeated(Context context, String name) {
        List<String> values = context.queryParams(name);
        long given = Stream.of(
                        Objects.requireNonNullElse(context.queryString(), "").split("&", -1))
                .filter(pair -> pair.startsWith(name + "="))
                .count();
        if (values.size() < given) {
            throw Parameters.invalid(name + " is not properly percent-encoded");
        }
        return values;
    }

    private static List<RawValue> raw(List<LoggedEvent> events) {
        return events.stream().map(event -> raw(event.json())).toList();
    }

    private static RawValue raw(byte[] json) {
        return new RawValue(new String(json, UTF_8));
    }
}
