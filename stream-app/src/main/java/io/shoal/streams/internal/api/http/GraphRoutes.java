package io.shoal.streams.internal.api.http;

import io.javalin.http.Context;
import io.shoal.streams.internal.api.query.ClusterMemory;
import io.shoal.streams.internal.api.query.ClusterQueries;
import io.shoal.streams.internal.api.query.CommunityQueries;
import io.shoal.streams.internal.api.query.MapQuery;
import io.shoal.streams.internal.api.query.Page;
import io.shoal.streams.internal.api.query.VertexQueries;
import io.shoal.streams.internal.api.query.VertexSearch;
import io.shoal.streams.internal.view.EdgeNeed;
import io.shoal.streams.internal.view.EdgeNeed.Use;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import io.shoal.streams.internal.view.SharedGraph;
import java.io.IOException;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.OptionalLong;
import java.util.WeakHashMap;
import java.util.concurrent.Semaphore;
import java.util.function.BiFunction;
import java.util.function.Supplier;

/** The routes that tell how a graph stands. The instance that holds it answers; any other passes the request on. */
final class GraphRoutes {
    private static final int MAX_ON_MAP = 500;

    private interface Query<T> extends BiFunction<GraphView, GraphVersion, T> {}

    private final GraphLocator locator;
    private final CommittedReads reads;
    private final Exports exports;
    private final Semaphore divisions = new Semaphore(CommunityQueries.MAX_DIVISIONS, true);
    private final Semaphore clusterings = new Semaphore(ClusterQueries.MAX_AT_ONCE, true);

    /** Weak, so that a graph's clusters go when the graph does. */
    private final Map<SharedGraph, ClusterMemory> clusters = Collections.synchronizedMap(new WeakHashMap<>());

    GraphRoutes(GraphLocator locator, CommittedReads reads) {
        this.locator = locator;
        this.reads = reads;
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

    void clusters(Context context) throws InterruptedException {
        int limit = Parameters.limit(context, MAX_ON_MAP);
        List<Long> locate = Parameters.communities(context, "locate");
        SharedGraph graph = locator.findOrRelay(context);
        if (graph != null) {
            ClusterMemory memory = clustersOf(graph);
            Query<Supplier<?>> query = (view, at) -> ClusterQueries.overview(view, at, memory, limit, locate);
            answerAfterTurn(context, graph, clusterings, EdgeNeed.ofGraph(Use.SAMPLE), query);
        }
    }

    void cluster(Context context) throws InterruptedException {
        long id = Parameters.community(context);
        int limit = Parameters.limit(context, MAX_ON_MAP);
        SharedGraph graph = locator.findOrRelay(context);
        if (graph != null) {
            ClusterMemory memory = clustersOf(graph);
            Query<Supplier<?>> query = (view, at) -> ClusterQueries.cluster(view, at, memory, id, limit);
            answerAfterTurn(context, graph, clusterings, EdgeNeed.ofGraph(Use.SAMPLE), query);
        }
    }

    void search(Context context) throws InterruptedException {
        String text = context.queryParam("q");
        if (text == null || text.isEmpty()) {
            throw Parameters.invalid("q must hold part of a vertex id or label");
        }
        int limit = Parameters.limit(context);
        answer(context, EdgeNeed.NONE, (view, at) -> VertexSearch.search(view, at, text, limit));
    }

    void vertex(Context context) throws InterruptedException {
        String id = Parameters.path(context, "id");
        Page page = Parameters.page(context);
        answer(context, EdgeNeed.NONE, (view, at) -> VertexQueries.vertex(view, at, id, page));
    }

    void vertexCommunities(Context context) throws InterruptedException {
        String id = Parameters.path(context, "id");
        Page page = Parameters.page(context);
        answer(context, EdgeNeed.ofVertices(List.of(id)), (view, at) -> VertexQueries.communities(view, at, id, page));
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
        SharedGraph graph = locator.findOrRelay(context);
        if (graph != null) {
            Query<Supplier<?>> query = (view, at) -> CommunityQueries.community(view, at, id, page);
            answerAfterTurn(context, graph, divisions, EdgeNeed.ofCommunity(id, Use.OPTIONAL), query);
        }
    }

    void exportGraph(Context context) throws InterruptedException, IOException {
        export(context, OptionalLong.empty());
    }

    void exportCommunity(Context context) throws InterruptedException, IOException {
        export(context, OptionalLong.of(Parameters.community(context)));
    }

    private void export(Context context, OptionalLong community) throws InterruptedException, IOException {
        SharedGraph graph = locator.findOrRelay(context);
        if (graph != null) {
            exports.export(context, graph, community);
        }
    }

    private void answer(Context context, EdgeNeed need, Query<Object> query) throws InterruptedException {
        SharedGraph graph = locator.findOrRelay(context);
        if (graph != null) {
            Replies.json(context, reads.read(graph, need, query));
        }
    }

    /** For a query that copies in its turn and works on the copy afterwards. {@code copies} bounds their memory. */
    private void answerAfterTurn(
            Context context, SharedGraph graph, Semaphore copies, EdgeNeed need, Query<Supplier<?>> query)
            throws InterruptedException {
        copies.acquire();
        try {
            Replies.json(context, reads.read(graph, need, query).get());
        } finally {
            copies.release();
        }
    }

    private ClusterMemory clustersOf(SharedGraph graph) {
        return clusters.computeIfAbsent(graph, unused -> new ClusterMemory());
    }
}
