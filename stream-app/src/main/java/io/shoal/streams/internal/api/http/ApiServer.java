package io.shoal.streams.internal.api.http;

import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.api.archive.ArchiveSettings;
import io.shoal.streams.internal.api.archive.Archives;
import io.shoal.streams.internal.kafka.Cluster;
import io.shoal.streams.internal.metrics.ShoalMetrics;
import io.shoal.streams.internal.view.LocalGraphs;
import io.shoal.streams.internal.view.QueryException;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.StandardSocketOptions;
import java.nio.channels.ServerSocketChannel;
import org.apache.kafka.streams.state.HostInfo;
import org.eclipse.jetty.http.UriCompliance;
import org.eclipse.jetty.server.HttpConfiguration;
import org.eclipse.jetty.server.HttpConnectionFactory;
import org.eclipse.jetty.server.NetworkConnectionLimit;
import org.eclipse.jetty.server.Server;
import org.eclipse.jetty.server.ServerConnector;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.jspecify.annotations.Nullable;

/**
 * One instance's HTTP server. It starts first, since Kafka Streams must be told its port and a slow start should show
 * as alive but not ready. The processor is then given {@link #graphs} and {@link #metrics}, and is {@link #attach}ed.
 */
public final class ApiServer implements AutoCloseable {
    private static final int MAX_CONNECTIONS = 1000;

    /** More than all the quotas of {@link Routes} together. */
    private static final int MAX_THREADS = 250;

    /** Room for the longest id, percent-encoded in both the path and the query, beside a token and cookies. */
    private static final int MAX_HEADER_BYTES = 16 << 10;

    /** A client that neither sends nor takes anything for this long is dropped. */
    private static final long IDLE_MILLIS = 30_000;

    private static final Health STARTING = new Health(Health.Status.STARTING, "the processor is starting");

    private final HttpSettings settings;
    private final int port;
    private final LocalGraphs graphs = new LocalGraphs();
    private final ShoalMetrics metrics = new ShoalMetrics(graphs::summaries);
    private final Javalin javalin;
    private volatile @Nullable Backend backend;
    private volatile @Nullable StatusRoute status;

    private ApiServer(HttpSettings settings, ServerSocketChannel socket) {
        this.settings = settings;
        port = socket.socket().getLocalPort();
        metrics.watchReadiness(() -> health().status() == Health.Status.RUNNING);
        javalin = Javalin.start(config -> configure(config, socket));
    }

    /** Opens the port, or says why it cannot. */
    public static ApiServer start(HttpSettings settings) {
        return new ApiServer(settings, listen(settings));
    }

    /** The dashboard's address. */
    public String url() {
        return "http://" + settings.localAddress(port) + "/";
    }

    /** For Kafka Streams' {@code application.server}. */
    public String advertisedAddress() {
        return settings.advertisedAddress(port);
    }

    public LocalGraphs graphs() {
        return graphs;
    }

    public ShoalMetrics metrics() {
        return metrics;
    }

    /** Starts to answer for graphs. Called once. */
    public void attach(Cluster cluster, ArchiveSettings sources, Placement placement) {
        HostInfo self = HostInfo.buildFromEndpoint(advertisedAddress());
        Archives archives = new Archives(cluster, sources, metrics.impairments());
        backend = new Backend(
                cluster, sources.topics().changes(), archives, placement, graphs, new Peers(settings.token()), self);
    }

    /** Starts to answer for the whole application's status. Called once. */
    public void attachStatus(StatusSource source) {
        HostInfo self = HostInfo.buildFromEndpoint(advertisedAddress());
        status = new StatusRoute(source, metrics, this::health, new Peers(settings.token()), self);
    }

    @Override
    public void close() {
        Backend attached = backend;
        if (attached != null) {
            attached.close();
        }
        javalin.stop();
        StatusRoute asking = status;
        if (asking != null) {
            asking.close();
        }
        metrics.close();
    }

    private Health health() {
        Backend attached = backend;
        return attached == null ? STARTING : attached.health();
    }

    private static <T> T attached(@Nullable T part) {
        if (part == null) {
            throw new QueryException(QueryException.Reason.UNAVAILABLE, STARTING.message());
        }
        return part;
    }

    private void configure(JavalinConfig config, ServerSocketChannel socket) {
        config.startup.showJavalinBanner = false;
        config.startup.showOldJavalinVersionWarning = false;
        config.startup.startupWatcherEnabled = false;
        config.http.prefer405over404 = true;
        config.http.compressionStrategy = CompressionStrategy.GZIP;
        config.jetty.threadPool = threads();
        config.jetty.addConnector((server, http) -> connector(server, http, socket));
        config.jetty.modifyServer(server -> {
            server.setErrorHandler(new Replies.JsonErrorHandler());
            server.addBean(new NetworkConnectionLimit(MAX_CONNECTIONS, server));
        });
        config.jetty.modifyServletContextHandler(
                servlets -> servlets.getServletHandler().setDecodeAmbiguousURIs(true));
        config.requestLogger.http((context, millis) -> Routes.count(metrics, context, millis));
        Routes routes = new Routes(config.routes, new Access(settings), new Origins(settings.origins()), metrics);
        routes.register(() -> attached(backend), this::health);
        routes.registerStatus(() -> attached(status));
    }

    private static QueuedThreadPool threads() {
        QueuedThreadPool threads = new QueuedThreadPool(MAX_THREADS, 4);
        threads.setName("shoal-http");
        threads.setDaemon(true);
        // Half of this passes before the requests that are still under way are interrupted.
        threads.setStopTimeout(1000);
        return threads;
    }

    private static ServerConnector connector(Server server, HttpConfiguration http, ServerSocketChannel socket) {
        // Ids may hold what Jetty calls ambiguous. That is safe here: routes match the raw path and each guards itself.
        http.setUriCompliance(UriCompliance.UNSAFE);
        http.setRequestHeaderSize(MAX_HEADER_BYTES);
        ServerConnector connector = new ServerConnector(server, 1, 1, new HttpConnectionFactory(http));
        connector.setIdleTimeout(IDLE_MILLIS);
        try {
            connector.open(socket);
        } catch (IOException e) {
            throw new ShoalException("cannot serve HTTP: " + e.getMessage(), e);
        }
        return connector;
    }

    private static ServerSocketChannel listen(HttpSettings settings) {
        try {
            ServerSocketChannel socket = ServerSocketChannel.open();
            try {
                return socket.setOption(StandardSocketOptions.SO_REUSEADDR, true)
                        .bind(new InetSocketAddress(settings.host(), settings.port()), MAX_CONNECTIONS);
            } catch (IOException e) {
                socket.close();
                throw e;
            }
        } catch (IOException e) {
            throw new ShoalException(
                    "cannot serve HTTP on " + settings + " (" + e.getMessage()
                            + "); choose another port with --http-port, or 0 for any free one",
                    e);
        }
    }
}
