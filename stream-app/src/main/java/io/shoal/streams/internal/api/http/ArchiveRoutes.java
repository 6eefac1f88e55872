package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.databind.util.RawValue;
import io.javalin.http.Context;
import io.shoal.model.AlertKind;
import io.shoal.streams.internal.api.archive.AlertArchive;
import io.shoal.streams.internal.api.archive.Archives;
import io.shoal.streams.internal.api.archive.MoveArchive;
import io.shoal.streams.internal.api.archive.Slice;
import io.shoal.streams.internal.api.archive.StoredAlert;
import io.shoal.streams.internal.api.query.VertexQueries;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.view.EdgeNeed;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import io.shoal.streams.internal.view.SharedGraph;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes that look up the past: alerts, and vertices' histories. Every instance has its own archives of all graphs. */
final class ArchiveRoutes {
    private static final List<String> KINDS =
            Arrays.stream(AlertKind.values()).map(AlertKind::id).toList();

    record AlertPage(
            String graph,
            List<RawValue> alerts,
            boolean more,
            @Nullable String note) {}

    record HistoryPage(
            String graph,
            String vertex,
            List<MoveArchive.Move> moves,
            List<RawValue> alerts,
            boolean more,
            @Nullable Long keptSince,
            @Nullable String note) {}

    private final Archives archives;
    private final GraphLocator locator;
    private final CommittedReads reads;

    ArchiveRoutes(Archives archives, GraphLocator locator, CommittedReads reads) {
        this.archives = archives;
        this.locator = locator;
        this.reads = reads;
    }

    static List<RawValue> raw(List<StoredAlert> alerts) {
        return alerts.stream().map(alert -> new RawValue(alert.json())).toList();
    }

    /** Says that there is no such thing only if the archive is not {@code behind}. */
    static QueryException notKept(String graph, long seq, Optional<String> behind) {
        return behind.map(why -> new QueryException(Reason.UNAVAILABLE, why))
                .orElseGet(() -> new QueryException(
                        Reason.NOT_FOUND, "graph " + graph + " has no alert " + seq + ", or Kafka no longer keeps it"));
    }

    void alerts(Context context) throws InterruptedException {
        String graph = Parameters.graph(context);
        Slice.Request page = Parameters.slice(context);
        String kind = context.queryParam("kind");
        if (kind != null && !KINDS.contains(kind)) {
            throw Parameters.invalid(
                    "kind is " + SafeText.quoted(kind) + ", which is none of " + String.join(", ", KINDS));
        }
        AlertArchive archive = archives.alerts();
        Optional<String> behind = archive.catchUp(graph);
        Slice<StoredAlert> found = archive.alerts(graph, kind, page);
        if (found.items().isEmpty() && !archive.hasAlerts(graph)) {
            // A removed graph's alerts are still listed, but a misspelt name must not pass for a quiet graph.
            locator.summary(graph, context);
        }
        Replies.json(context, new AlertPage(graph, raw(found.items()), found.more(), behind.orElse(null)));
    }

    void alert(Context context) throws InterruptedException {
        String graph = Parameters.graph(context);
        long seq = Parameters.seq(context);
        Optional<String> behind = archives.alerts().catchUp(graph);
        StoredAlert alert = archives.alerts().alert(graph, seq).orElseThrow(() -> notKept(graph, seq, behind));
        Replies.json(context, new RawValue(alert.json()));
    }

    void vertexHistory(Context context) throws InterruptedException {
        String graph = Parameters.graph(context);
        String vertex = Parameters.path(context, "id");
        Slice.Request page = Parameters.slice(context);
        MoveArchive moves = archives.moves();
        Optional<String> movesBehind = moves.catchUp(graph);
        Optional<String> alertsBehind = archives.alerts().catchUp(graph);
        Optional<String> behind = movesBehind.or(() -> alertsBehind);
        if (behind.isEmpty() && !moves.knows(graph, vertex, archives.alerts())) {
            // It may be a vertex whose every move has expired, which only the graph's own instance can tell.
            SharedGraph shared = locator.findOrRelay(context);
            if (shared == null) {
                return;
            }
            reads.read(shared, EdgeNeed.NONE, (view, at) -> VertexQueries.require(view, at, vertex));
        }
        MoveArchive.VertexHistory found = moves.history(graph, vertex, archives.alerts(), page);
        Replies.json(
                context,
                new HistoryPage(
                        graph,
                        vertex,
                        found.moves(),
                        raw(found.alerts()),
                        found.more(),
                        moves.keptSince(graph),
                        behind.orElse(null)));
    }
}
