package io.shoal.streams.internal.cli;

import io.shoal.streams.internal.api.http.HttpSettings;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags that say where the API and the dashboard are served, and to whom. */
final class HttpOptions {
    static final int DEFAULT_PORT = 8080;
    static final int ANY_PORT = 0;

    @Option(
            names = "--http-port",
            paramLabel = "N",
            description = "The port of the API and the dashboard; 0 takes a free one. Default: 8080, or 0 in a demo.")
    private @Nullable Integer port;

    @Option(
            names = "--http-host",
            paramLabel = "HOST",
            description = "The address to listen on. Any but loopback needs a token. Default: ${DEFAULT-VALUE}.")
    private String host = HttpSettings.LOOPBACK;

    @Option(
            names = "--http-token",
            paramLabel = "TOKEN",
            description = "The bearer token that clients must send. All instances need the same one.")
    private @Nullable String token;

    @Option(
            names = "--http-advertise",
            paramLabel = "HOST:PORT",
            description = "Where other instances reach this one. Default: where it listens.")
    private @Nullable String advertised;

    @Option(
            names = "--http-allow-origin",
            paramLabel = "ORIGIN",
            split = ",",
            description = "Sites, such as https://grafana.example.org, whose pages may embed the dashboard and call the"
                    + " API. Default: none.")
    private List<String> origins = new ArrayList<>();

    HttpSettings settings(int defaultPort) {
        try {
            return new HttpSettings(host, port == null ? defaultPort : port, token, advertised, origins);
        } catch (IllegalArgumentException e) {
            throw new UsageException(String.valueOf(e.getMessage()), e);
        }
    }
}
