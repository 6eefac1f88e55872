package io.shoal.streams.internal.api.http;

import io.javalin.http.Context;
import io.shoal.streams.internal.api.query.Answers.Community;
import io.shoal.streams.internal.api.query.CommunityQueries;
import io.shoal.streams.internal.api.query.MapQuery;
import io.shoal.streams.internal.api.query.Page;
import io.shoal.streams.internal.api.query.VertexQueries;
import io.shoal.streams.internal.view.EdgeNeed;
import io.shoal.streams.internal.view.EdgeNeed.Use;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.SharedGraph;
import java.io.IOException;
import java.util.List;
import java.util.OptionalLong;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The routes that tell how a graph stands. The instance that holds it answers; any other passes the request on. */
final class GraphRoutes {
    private static final int MAX_ON_MAP = 500;

    private final GraphLocator locator;
    private final CommittedReads reads;
    private final Peers peers;
    private final Exports exports;
    private final Semaphore divisions = new Semaphore(CommunityQueries.MAX_DIVISIONS, true);

    GraphRoutes(GraphLocator locator, CommittedReads reads, Peers peers) {
        this.locator = locator;
        this.reads = reads;
        this.peers = peers;
        exports = new Exports(reads);
    }

    void graphs(Context context) throws InterruptedException {
        Replies.json(
                context,
                Peers.isForwarded(context)
                        ? locator.share(Parameters.limit(context, Integer.MAX_VALUE))
                        : locator.list(Parameters.page(context)));
    }

    void graph(Context context) throws InterruptedException {
        Replies.json(context, locator.summary(Parameters.graph(context), context));
    }

    void map(Context context) throws InterruptedException {
        int limit = Parameters.limit(context, MAX_ON_MAP);
        answer(context, EdgeNeed.ofGraph(Use.SAMPLE), (view, at) -> MapQuery.map(view, at, limit));
    }

    void search(Context context) throws InterruptedException {
        String text = context.queryParam("q");
        if (text == null || text.isEmpty()) {
            throw Parameters.invalid("q must hold part of a vertex id");
        }
        int limit = Parameters.limit(context);
        answer(context, EdgeNeed.NONE, (view, at) -> VertexQueries.search(view, at, text, limit));
    }

    void vertex(Context context) throws InterruptedException {
        String id = Parameters.path(context, "id");
        Page page = Parameters.page(context);
        answer(context, EdgeNeed.NONE, (view, at) -> VertexQueries.vertex(view, at, id, page));
    }

    void subgraph(Context context) throws InterruptedException, IOException {
        List<String> ids = Parameters.vertices(context);
        answer(context, EdgeNeed.ofVertices(ids), (view, at) -> VertexQueries.subgraph(view, at, ids));
    }

    void communities(Context context) throws InterruptedException {
        Page page = Parameters.page(context);
        answer(context, EdgeNeed.NONE, (view, at) -> CommunityQueries.communities(view, at, page));
    }

    void community(Context context) throws InterruptedException {
        long id = Parameters.community(context);
        Page page = Parameters.page(context);
        SharedGraph graph = findOrRelay(context);
        if (graph == null) {
            return;
        }
        divisions.acquire();
        try {
            Supplier<Community> unconfirmed = reads.read(
                    graph,
                    EdgeNeed.ofCommunity(id, Use.OPTIONAL),
                    (view, at) -> CommunityQueries.community(view, at, id, page));
            Replies.json(context, unconfirmed.get());
        } finally {
            divisions.release();
        }
    }

    void exportGraph(Context context) throws InterruptedException, IOException {
        export(context, OptionalLong.empty());
    }

    void exportCommunity(Context context) throws InterruptedException, IOException {
        export(context, OptionalLong.of(Parameters.community(context)));
    }

    private void export(Context context, OptionalLong community) throws InterruptedException, IOException {
        SharedGraph graph = findOrRelay(context);
        if (graph != null) {
            exports.export(context, graph, community);
        }
    }

    private void answer(Context context, EdgeNeed need, BiFunction<GraphView, GraphVersion, Object> query)
            throws InterruptedException {
        SharedGraph graph = findOrRelay(context);
        if (graph != null) {
            Replies.json(context, reads.read(graph, need, query));
        }
    }

    /** Null if another instance has the graph, and has answered. */
    private @Nullable SharedGraph findOrRelay(Context context) {
        String name = Parameters.graph(context);
        SharedGraph graph = locator.find(name).orElse(null);
        if (graph == null) {
            peers.relay(locator.ownerOf(name, context), context);
        }
        return graph;
    }
}
