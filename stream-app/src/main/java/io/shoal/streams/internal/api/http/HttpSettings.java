package io.shoal.streams.internal.api.http;

import io.shoal.streams.internal.text.SafeText;
import java.net.InetAddress;
import java.net.UnknownHostException;
import java.util.List;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * Where the server listens, and who may ask it.
 *
 * @param port 0 for any free one
 * @param advertised {@code host:port} at which other instances reach this one, where that is not where it listens
 * @param origins the other sites whose pages may embed the dashboard and call the API
 */
public record HttpSettings(
        String host,
        int port,
        @Nullable String token,
        @Nullable String advertised,
        List<String> origins) {
    public static final String LOOPBACK = "127.0.0.1";

    public HttpSettings {
        if (port < 0 || port > 65_535) {
            throw new IllegalArgumentException("http-port must be from 0 to 65,535, but is " + port);
        }
        if (token != null && !token.matches("[!-~]{1,1024}")) {
            throw new IllegalArgumentException("http-token must be 1 to 1,024 ASCII characters, with no spaces");
        }
        if (!resolve(host).isLoopbackAddress() && token == null) {
            throw new IllegalArgumentException("http-host " + SafeText.quoted(host)
                    + " can be reached from other machines, so it needs a token: set SHOAL_HTTP_TOKEN or --http-token");
        }
        if (advertised != null && !advertised.matches("([A-Za-z0-9._-]+|\\[[0-9A-Fa-f:.]+]):[1-9][0-9]{0,4}")) {
            throw new IllegalArgumentException(
                    "http-advertise must be HOST:PORT, but is " + SafeText.quoted(advertised));
        }
        origins = origins.stream().map(Origins::normalised).distinct().toList();
    }

    public HttpSettings(String host, int port, @Nullable String token, @Nullable String advertised) {
        this(host, port, token, advertised, List.of());
    }

    public static HttpSettings loopback(int port) {
        return new HttpSettings(LOOPBACK, port, null, null);
    }

    /** {@code host:port} for a browser on this machine. */
    String localAddress(int boundPort) {
        return address(resolve(host).isAnyLocalAddress() ? LOOPBACK : host, boundPort);
    }

    /** {@code host:port} for other instances. */
    String advertisedAddress(int boundPort) {
        if (advertised != null) {
            return advertised;
        }
        try {
            boolean everywhere = resolve(host).isAnyLocalAddress();
            return address(everywhere ? InetAddress.getLocalHost().getHostAddress() : host, boundPort);
        } catch (UnknownHostException e) {
            // One instance needs no address. Several learn from their 503s that they must be given one.
            return address(LOOPBACK, boundPort);
        }
    }

    static String address(HostInfo instance) {
        return address(instance.host(), instance.port());
    }

    private static String address(String host, int port) {
        return (host.contains(":") && !host.startsWith("[") ? "[" + host + "]" : host) + ":" + port;
    }

    private static InetAddress resolve(String host) {
        try {
            if (!host.isEmpty()) {
                return InetAddress.getByName(host);
            }
            throw new IllegalArgumentException("http-host must not be empty");
        } catch (UnknownHostException e) {
            throw new IllegalArgumentException("http-host " + SafeText.quoted(host) + " is not a known host", e);
        }
    }

    @Override
    public String toString() {
        return address(host, port);
    }
}
