package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.Headers;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;

/** The far end of a webhook, on loopback. */
public final class Receiver implements AutoCloseable {
    public static final String SECRET = "s3cr3t-of-the-hook";

    /** In place of a status: no answer at all. */
    public static final int HANG = 0;

    /** In place of a status: a 200 whose body never ends. */
    static final int ENDLESS = 1;

    public record Request(String target, Headers headers, JsonNode body, int status) {}

    public volatile ToIntFunction<JsonNode> status = body -> 200;
    volatile Map<String, String> headers = Map.of();

    private final List<Request> requests = new CopyOnWriteArrayList<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final HttpServer server;

    public Receiver() {
        try {
            server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        server.setExecutor(threads);
        server.createContext("/", this::answer);
        server.start();
    }

    public String url() {
        return "http://127.0.0.1:" + server.getAddress().getPort() + "/hooks/" + SECRET;
    }

    public List<Request> requests() {
        return requests;
    }

    public List<JsonNode> accepted() {
        return requests.stream()
                .filter(request -> request.status() == 200)
                .map(Request::body)
                .toList();
    }

    /** The first accepted body that passes the test. */
    public JsonNode awaitAccepted(Predicate<JsonNode> test) {
        await().atMost(Duration.ofMinutes(3)).until(() -> accepted().stream().anyMatch(test));
        return accepted().stream().filter(test).findFirst().orElseThrow();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        server.stop(0);
    }

    private void answer(HttpExchange exchange) throws IOException {
        JsonNode body = new ObjectMapper().readTree(exchange.getRequestBody());
        int code = status.applyAsInt(body);
        requests.add(new Request(exchange.getRequestURI().toString(), exchange.getRequestHeaders(), body, code));
        if (code == HANG) {
            return;
        }
        try (exchange) {
            headers.forEach(exchange.getResponseHeaders()::add);
            exchange.sendResponseHeaders(code == ENDLESS ? 200 : code, 0);
            // Some servers repeat the path in a refusal.
            byte[] text = (code == 200 ? "ok" : "Cannot POST " + exchange.getRequestURI()).getBytes(UTF_8);
            do {
                exchange.getResponseBody().write(text);
            } while (code == ENDLESS);
        }
    }
}
