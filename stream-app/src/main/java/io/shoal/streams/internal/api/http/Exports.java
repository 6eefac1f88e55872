package io.shoal.streams.internal.api.http;

import io.javalin.http.Context;
import io.javalin.http.Header;
import io.shoal.model.Change;
import io.shoal.streams.internal.api.query.GraphCopy;
import io.shoal.streams.internal.text.CsvWriter;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.view.EdgeNeed;
import io.shoal.streams.internal.view.EdgeNeed.Use;
import io.shoal.streams.internal.view.SharedGraph;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.OptionalLong;

/** A graph, a community or an incident as a file. It is copied first, so a slow download holds memory and never the engine. */
final class Exports {
    static final String SEQ_HEADER = "Shoal-Seq";
    static final int MAX_AT_ONCE = 2;

    /** All the copies together stay within an eighth of the heap. */
    private static final long MAX_BYTES = Runtime.getRuntime().maxMemory() / 8 / MAX_AT_ONCE;

    private static final String CSV_TYPE = "text/csv; charset=utf-8";

    private enum Format {
        CSV(CSV_TYPE, ".csv"),
        EDGE_CSV(CSV_TYPE, "-edges.csv"),
        GRAPHML("application/graphml+xml", ".graphml");

        private final String type;
        private final String ending;

        Format(String type, String ending) {
            this.type = type;
            this.ending = ending;
        }
    }

    private record Options(Format format, boolean spreadsheetSafe) {
        static Options of(Context context, String defaultFormat) {
            return new Options(Exports.format(context, defaultFormat), Parameters.flag(context, "spreadsheetSafe"));
        }

        boolean hasEdges() {
            return format != Format.CSV;
        }
    }

    private final CommittedReads reads;

    Exports(CommittedReads reads) {
        this.reads = reads;
    }

    void export(Context context, SharedGraph graph, OptionalLong community) throws InterruptedException, IOException {
        Options options = Options.of(context, "csv");
        EdgeNeed need = community.isPresent()
                ? EdgeNeed.ofCommunity(community.getAsLong(), Use.REQUIRED)
                : EdgeNeed.ofGraph(Use.REQUIRED);
        GraphCopy copy = reads.read(
                graph,
                options.hasEdges() ? need : EdgeNeed.NONE,
                (view, at) -> GraphCopy.of(view, at, community, options.hasEdges(), MAX_BYTES));
        String part = community.isPresent() ? "-community-" + community.getAsLong() : "";
        send(context, copy, graph.version().graph() + part, options);
    }

    void exportIncident(Context context, SharedGraph graph, Change.Alert alert)
            throws InterruptedException, IOException {
        Options options = Options.of(context, "edge-csv");
        boolean contacts = Parameters.flag(context, "contacts");
        GraphCopy copy = reads.read(
                graph,
                options.hasEdges() || contacts ? EdgeNeed.ofVertices(alert.vertices()) : EdgeNeed.NONE,
                (view, at) -> contacts
                        ? GraphCopy.withContacts(view, at, alert.vertices(), MAX_BYTES)
                        : GraphCopy.ofVertices(view, at, alert.vertices(), options.hasEdges(), MAX_BYTES));
        send(context, copy, graph.version().graph() + "-incident-" + alert.incident(), options);
    }

    private static void send(Context context, GraphCopy copy, String name, Options options) throws IOException {
        Format format = options.format();
        context.contentType(format.type)
                .header(Header.CONTENT_DISPOSITION, "attachment; filename=\"" + name + format.ending + "\"")
                .header(SEQ_HEADER, Long.toString(copy.seq()));
        OutputStream out = context.res().getOutputStream();
        switch (format) {
            case CSV -> memberships(copy, new CsvWriter(out, options.spreadsheetSafe()));
            case EDGE_CSV -> edges(copy, new CsvWriter(out, options.spreadsheetSafe()));
            case GRAPHML -> GraphMl.write(copy, out);
        }
    }

    private static Format format(Context context, String absent) {
        String name = Objects.requireNonNullElse(context.queryParam("format"), absent);
        return switch (name) {
            case "csv" -> Format.CSV;
            case "edge-csv" -> Format.EDGE_CSV;
            case "graphml" -> Format.GRAPHML;
            default ->
                throw Parameters.invalid("format must be csv, edge-csv or graphml, but is " + SafeText.quoted(name));
        };
    }

    private static void memberships(GraphCopy copy, CsvWriter csv) {
        csv.row("vertex", "community");
        for (int vertex = 0; vertex < copy.vertexCount(); vertex++) {
            csv.text(copy.name(vertex)).number(copy.community(vertex)).endRow();
        }
        csv.flush();
    }

    private static void edges(GraphCopy copy, CsvWriter csv) {
        csv.row("source", "target", "weight");
        for (int edge = 0; edge < copy.edgeCount(); edge++) {
            csv.text(copy.name(copy.source(edge))).text(copy.name(copy.target(edge)));
            csv.number(copy.weight(edge)).endRow();
        }
        csv.flush();
    }
}
