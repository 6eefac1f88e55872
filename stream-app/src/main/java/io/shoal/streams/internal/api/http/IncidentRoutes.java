package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.databind.util.RawValue;
import io.javalin.http.Context;
import io.javalin.http.HttpStatus;
import io.shoal.model.Change;
import io.shoal.streams.internal.api.archive.Acknowledgement;
import io.shoal.streams.internal.api.archive.AcknowledgementArchive;
import io.shoal.streams.internal.api.archive.AlertArchive;
import io.shoal.streams.internal.api.archive.Archives;
import io.shoal.streams.internal.api.archive.Slice;
import io.shoal.streams.internal.api.archive.StoredAlert;
import io.shoal.streams.internal.api.query.IncidentQuery;
import io.shoal.streams.internal.view.EdgeNeed;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.SharedGraph;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The routes about an incident, which the seq of any of its alerts names. Those that need edges go to the graph's instance. */
final class IncidentRoutes {
    record Incident(
            String graph,
            long incident,
            List<RawValue> alerts,
            @Nullable Acknowledgement acknowledgement,
            @Nullable String note) {}

    record AcknowledgementPage(
            String graph,
            List<Acknowledgement> acknowledgements,
            boolean more,
            @Nullable String note) {}

    /** An incident's alerts, newest first, and why later ones may be missing. */
    private record Found(String graph, List<StoredAlert> alerts, Optional<String> behind) {
        StoredAlert latest() {
            return alerts.get(0);
        }
    }

    private final AlertArchive alerts;
    private final AcknowledgementArchive acknowledgements;
    private final GraphLocator locator;
    private final CommittedReads reads;
    private final Exports exports;

    IncidentRoutes(Archives archives, GraphLocator locator, CommittedReads reads) {
        alerts = archives.alerts();
        acknowledgements = archives.acknowledgements();
        this.locator = locator;
        this.reads = reads;
        exports = new Exports(reads);
    }

    void incident(Context context) throws InterruptedException {
        Found found = find(context);
        long incident = found.latest().incident();
        Optional<Acknowledgement> acknowledgement = Optional.empty();
        Optional<String> note;
        try {
            note = acknowledgements.catchUp(found.graph());
            acknowledgement = acknowledgements.of(found.graph(), incident);
        } catch (QueryException off) {
            note = Optional.ofNullable(off.getMessage());
        }
        Replies.json(
                context,
                new Incident(
                        found.graph(),
                        incident,
                        ArchiveRoutes.raw(found.alerts()),
                        acknowledgement.orElse(null),
                        found.behind().orElse(note.orElse(null))));
    }

    void members(Context context) throws InterruptedException {
        SharedGraph graph = locator.findOrRelay(context);
        if (graph != null) {
            Change.Alert alert = find(context).latest().decode();
            EdgeNeed need = EdgeNeed.ofVertices(alert.vertices());
            Replies.json(context, reads.read(graph, need, (view, at) -> IncidentQuery.members(view, at, alert)));
        }
    }

    void export(Context context) throws InterruptedException, IOException {
        SharedGraph graph = locator.findOrRelay(context);
        if (graph != null) {
            exports.exportIncident(context, graph, find(context).latest().decode());
        }
    }

    void acknowledge(Context context) throws InterruptedException {
        AcknowledgementRequest request = AcknowledgementRequest.of(context);
        Found found = find(context);
        long incident = found.latest().incident();
        StoredAlert seen = found.alerts().stream()
                .filter(alert -> request.seq() == null || alert.seq() == request.seq())
                .findFirst()
                .orElseThrow(() -> Parameters.invalid("seq " + request.seq() + " is no alert of incident " + incident));
        Acknowledgement acknowledgement =
                new Acknowledgement(incident, seen.seq(), System.currentTimeMillis(), request.note(), request.by());
        acknowledgements.acknowledge(found.graph(), seen, acknowledgement);
        Replies.json(context, acknowledgement);
    }

    void withdraw(Context context) throws InterruptedException {
        Found found = find(context);
        acknowledgements.withdraw(found.graph(), found.latest().incident());
        context.status(HttpStatus.NO_CONTENT);
    }

    void acknowledgements(Context context) throws InterruptedException {
        String graph = Parameters.graph(context);
        Slice.Request page = Parameters.slice(context);
        Optional<String> alertsBehind = alerts.catchUp(graph);
        Optional<String> behind = acknowledgements.catchUp(graph).or(() -> alertsBehind);
        if (!alerts.hasAlerts(graph)) {
            locator.summary(graph, context);
        }
        Slice<Acknowledgement> found = acknowledgements.list(graph, page);
        Replies.json(context, new AcknowledgementPage(graph, found.items(), found.more(), behind.orElse(null)));
    }

    private Found find(Context context) throws InterruptedException {
        String graph = Parameters.graph(context);
        long seq = Parameters.seq(context);
        Optional<String> behind = alerts.catchUp(graph);
        List<StoredAlert> found = alerts.incident(graph, seq);
        if (found.isEmpty()) {
            throw ArchiveRoutes.notKept(graph, seq, behind);
        }
        return new Found(graph, found, behind);
    }
}
