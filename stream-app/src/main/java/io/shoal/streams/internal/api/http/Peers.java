package io.shoal.streams.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.javalin.http.Context;
import io.javalin.http.HandlerType;
import io.javalin.http.Header;
import io.javalin.http.HttpStatus;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.HttpURLConnection;
import java.net.Proxy;
import java.net.URL;
import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.apache.kafka.streams.state.HostInfo;
import org.jspecify.annotations.Nullable;

/**
 * Asks other instances. It uses {@link HttpURLConnection} for its timeout on every read: the JDK's newer client would
 * wait for ever on an instance that stalls in the middle of an answer.
 */
final class Peers {
    /** Marks a request from another instance. It is never passed on again, so stale metadata cannot make a loop. */
    private static final String FORWARDED = "Shoal-Forwarded";

    private static final int CONNECT_MILLIS = 3000;
    private static final int READ_MILLIS = 45_000;
    private static final List<String> RELAYED =
            List.of(Header.CONTENT_TYPE, Header.CONTENT_DISPOSITION, Header.RETRY_AFTER, Exports.SEQ_HEADER);

    private final @Nullable String token;

    Peers(@Nullable String token) {
        this.token = token;
    }

    static boolean isForwarded(Context context) {
        return context.header(FORWARDED) != null;
    }

    /** Answers a request with what the owner answers to it. */
    void relay(HostInfo owner, Context context) {
        Map<String, String> query = new LinkedHashMap<>(context.pathParamMap());
        context.queryParamMap()
                .forEach((name, values) -> values.stream().findFirst().ifPresent(value -> query.put(name, value)));
        String path = context.endpoint().path.replaceAll("\\{\\w+}", "-");
        byte[] body = context.method().equals(HandlerType.POST) ? Parameters.body(context) : null;
        try {
            HttpURLConnection answer = ask(owner, path, query, body);
            context.status(answer.getResponseCode());
            for (String name : RELAYED) {
                String value = answer.getHeaderField(name);
                if (value != null) {
                    context.header(name, value);
                }
            }
            try (InputStream content = content(answer)) {
                content.transferTo(context.res().getOutputStream());
            }
        } catch (IOException e) {
            throw unreachable(owner);
        }
    }

    /** An instance's answer, or a {@link QueryException} with its refusal. */
    <T> T get(HostInfo instance, String path, Map<String, String> query, Class<T> type) {
        try {
            HttpURLConnection answer = ask(instance, path, query, null);
            HttpStatus status = HttpStatus.forStatus(answer.getResponseCode());
            try (InputStream content = content(answer)) {
                if (status == HttpStatus.OK) {
                    return Replies.JSON.readValue(content, type);
                }
                throw new QueryException(
                        status == HttpStatus.NOT_FOUND ? Reason.NOT_FOUND : Reason.UNAVAILABLE,
                        Replies.JSON.readTree(content).path("message").asText());
            }
        } catch (IOException e) {
            throw unreachable(instance);
        }
    }

    private HttpURLConnection ask(HostInfo instance, String path, Map<String, String> query, byte @Nullable [] body)
            throws IOException {
        String encoded = query.entrySet().stream()
                .map(pair -> URLEncoder.encode(pair.getKey(), UTF_8) + "=" + URLEncoder.encode(pair.getValue(), UTF_8))
                .collect(Collectors.joining("&"));
        URL url = new URL("http", instance.host(), instance.port(), path + "?" + encoded);
        HttpURLConnection connection = (HttpURLConnection) url.openConnection(Proxy.NO_PROXY);
        connection.setConnectTimeout(CONNECT_MILLIS);
        connection.setReadTimeout(READ_MILLIS);
        connection.setInstanceFollowRedirects(false);
        connection.setRequestProperty(FORWARDED, "1");
        if (token != null) {
            connection.setRequestProperty(Header.AUTHORIZATION, Access.BEARER + token);
        }
        if (body != null) {
            connection.setDoOutput(true);
            connection.setRequestProperty(Header.CONTENT_TYPE, Replies.JSON_TYPE);
            try (OutputStream out = connection.getOutputStream()) {
                out.write(body);
            }
        }
        if (connection.getResponseCode() == HttpURLConnection.HTTP_UNAUTHORIZED) {
            connection.disconnect();
            throw new QueryException(
                    Reason.UNAVAILABLE,
                    "the instance at " + HttpSettings.address(instance) + " has another token; all need the same");
        }
        return connection;
    }

    private static InputStream content(HttpURLConnection answer) throws IOException {
        InputStream refusal = answer.getErrorStream();
        return refusal == null ? answer.getInputStream() : refusal;
    }

    private static QueryException unreachable(HostInfo instance) {
        return new QueryException(
                Reason.UNAVAILABLE, "the instance at " + HttpSettings.address(instance) + " does not answer");
    }
}
