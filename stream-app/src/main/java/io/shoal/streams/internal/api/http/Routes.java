package io.shoal.streams.internal.api.http;

import io.javalin.config.RoutesConfig;
import io.javalin.http.Context;
import io.javalin.http.Handler;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpResponseException;
import io.javalin.http.HttpStatus;
import io.javalin.router.EndpointNotFound;
import io.shoal.streams.internal.metrics.ShoalMetrics;
import java.time.Duration;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Every route, with who may use it and how many at once. */
final class Routes {
    static final int MAX_QUERIES = 64;
    static final int MAX_STREAMS = 100;

    private static final int MAX_WRITES = 8;
    private static final int MAX_STATUS_REQUESTS = 32;
    private static final String GRAPH = "/api/graphs/{graph}";
    private static final String COMMUNITY = GRAPH + "/communities/{id}";
    private static final String VERTEX = GRAPH + "/vertices/{id}";
    private static final String INCIDENT = GRAPH + "/incidents/{seq}";
    private static final String ROUTE = "shoal.route";
    private static final String POLICY =
            "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self' data:;"
                    + " connect-src 'self'; base-uri 'none'; form-action 'none'; ";

    private final RoutesConfig routes;
    private final Access access;
    private final Origins origins;
    private final ShoalMetrics metrics;

    Routes(RoutesConfig routes, Access access, Origins origins, ShoalMetrics metrics) {
        this.routes = routes;
        this.access = access;
        this.origins = origins;
        this.metrics = metrics;
    }

    void register(Supplier<Backend> backend, Supplier<Health> health) {
        routes.before(this::protect);
        routes.exception(Exception.class, Replies::failure);
        routes.exception(HttpResponseException.class, Replies::failure);

        probe("/health/live", health, status -> status != Health.Status.STOPPED);
        probe("/health/ready", health, status -> status == Health.Status.RUNNING);
        get(
                "/metrics",
                new Quota(8, "scrapes"),
                context -> context.contentType("text/plain; version=0.0.4; charset=utf-8")
                        .result(metrics.scrape()));

        Quota queries = new Quota(MAX_QUERIES, "queries");
        Supplier<GraphRoutes> graphs = () -> backend.get().graphs();
        get("/api/graphs", queries, context -> graphs.get().graphs(context));
        get(GRAPH, queries, context -> graphs.get().graph(context));
        get(GRAPH + "/map", queries, context -> graphs.get().map(context));
        get(GRAPH + "/clusters", queries, context -> graphs.get().clusters(context));
        get(COMMUNITY + "/cluster", queries, context -> graphs.get().cluster(context));
        get(GRAPH + "/vertices", queries, context -> graphs.get().search(context));
        get(VERTEX, queries, context -> graphs.get().vertex(context));
        get(VERTEX + "/communities", queries, context -> graphs.get().vertexCommunities(context));
        get(GRAPH + "/communities", queries, context -> graphs.get().communities(context));
        get(COMMUNITY, queries, context -> graphs.get().community(context));
        add(
                HandlerType.POST,
                GRAPH + "/subgraph",
                access.guard(queries.limit(context -> graphs.get().subgraph(context))));

        Quota exports = new Quota(Exports.MAX_AT_ONCE, "exports");
        get(GRAPH + "/export", exports, context -> graphs.get().exportGraph(context));
        get(COMMUNITY + "/export", exports, context -> graphs.get().exportCommunity(context));

        Supplier<ArchiveRoutes> past = () -> backend.get().past();
        get(GRAPH + "/alerts", queries, context -> past.get().alerts(context));
        get(GRAPH + "/alerts/{seq}", queries, context -> past.get().alert(context));
        get(VERTEX + "/history", queries, context -> past.get().vertexHistory(context));

        Supplier<IncidentRoutes> incidents = () -> backend.get().incidents();
        get(INCIDENT, queries, context -> incidents.get().incident(context));
        get(INCIDENT + "/members", queries, context -> incidents.get().members(context));
        get(INCIDENT + "/export", exports, context -> incidents.get().export(context));
        get(GRAPH + "/acknowledgements", queries, context -> incidents.get().acknowledgements(context));
        Quota writes = new Quota(MAX_WRITES, "writes");
        write(
                HandlerType.PUT,
                INCIDENT + "/acknowledgement",
                writes,
                context -> incidents.get().acknowledge(context));
        write(
                HandlerType.DELETE,
                INCIDENT + "/acknowledgement",
                writes,
                context -> incidents.get().withdraw(context));

        Supplier<EventRoutes> events = () -> backend.get().events();
        get(GRAPH + "/history", queries, context -> events.get().history(context));
        get(COMMUNITY + "/history", queries, context -> events.get().communityHistory(context));
        get(
                GRAPH + "/events",
                new Quota(MAX_STREAMS, "event streams"),
                context -> events.get().events(context));

        add(HandlerType.GET, StaticFiles.OPENAPI, StaticFiles::serve);
        // A file is what is left when no route matches: a wildcard route would turn every other method's 404 into 405.
        routes.exception(EndpointNotFound.class, (unknown, context) -> StaticFiles.serve(context));
    }

    /** It has a quota of its own, so that it still answers while queries pile up. */
    void registerStatus(Supplier<StatusRoute> status) {
        get(
                StatusRoute.PATH,
                new Quota(MAX_STATUS_REQUESTS, "requests for the status"),
                context -> status.get().answer(context));
    }

    /** For the request log, which is the metrics. */
    static void count(ShoalMetrics metrics, Context context, float millis) {
        String route = context.attribute(ROUTE);
        metrics.served(route == null ? "other" : route, context.statusCode(), Duration.ofNanos((long) (millis * 1e6)));
    }

    private void probe(String path, Supplier<Health> health, Predicate<Health.Status> passes) {
        Handler handler = context -> {
            Health now = health.get();
            Replies.json(
                    context.status(passes.test(now.status()) ? HttpStatus.OK : HttpStatus.SERVICE_UNAVAILABLE), now);
        };
        add(HandlerType.GET, path, handler);
        add(HandlerType.HEAD, path, handler);
    }

    private void get(String path, Quota quota, Handler handler) {
        Handler guarded = access.guard(quota.limit(handler));
        add(HandlerType.GET, path, guarded);
        // Left to itself, Javalin answers every HEAD with 200.
        add(HandlerType.HEAD, path, guarded);
    }

    private void write(HandlerType method, String path, Quota quota, Handler handler) {
        add(method, path, access.guard(origins.guardWrite(quota.limit(handler))));
    }

    private void add(HandlerType method, String path, Handler handler) {
        routes.addHttpHandler(method, path, context -> {
            context.attribute(ROUTE, path);
            handler.handle(context);
        });
    }

    private void protect(Context context) {
        context.header(Header.CONTENT_SECURITY_POLICY, POLICY + origins.frameAncestors())
                .header(Header.X_CONTENT_TYPE_OPTIONS, "nosniff")
                .header(Header.REFERRER_POLICY, "no-referrer")
                .header(Header.CACHE_CONTROL, "no-store");
        origins.share(context);
    }
}
