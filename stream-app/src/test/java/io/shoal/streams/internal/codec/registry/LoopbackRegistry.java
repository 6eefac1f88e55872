package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import com.sun.net.httpserver.HttpsConfigurator;
import com.sun.net.httpserver.HttpsServer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetSocketAddress;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A schema registry in this JVM, which can be made to fail. */
public final class LoopbackRegistry implements AutoCloseable {
    private static final ObjectMapper JSON = new ObjectMapper();

    /** Answers every request in the registry's place. */
    interface Fault {
        void answer(HttpExchange exchange) throws IOException, InterruptedException;
    }

    final List<String> requests = new CopyOnWriteArrayList<>();
    volatile @Nullable String authorization;
    volatile @Nullable Fault fault;

    private final Map<String, Object> answers = new ConcurrentHashMap<>();
    private final ExecutorService threads = Executors.newCachedThreadPool();
    private final @Nullable HttpsConfigurator tls;
    private HttpServer server;
    private int port;

    public LoopbackRegistry() {
        this(null);
    }

    LoopbackRegistry(@Nullable HttpsConfigurator tls) {
        this.tls = tls;
        comeBack();
    }

    public String url() {
        return (tls == null ? "http" : "https") + "://127.0.0.1:" + port;
    }

    /** An Avro schema, with ' for ". A reference's name is its subject too. */
    public void avro(int id, String schema, String... references) {
        serve("/schemas/ids/" + id, answer("AVRO", schema.replace('\'', '"'), references));
    }

    void schema(int id, String type, String schema, String... references) {
        serve("/schemas/ids/" + id, answer(type, schema, references));
    }

    void subject(String name, String type, String schema, String... references) {
        serve("/subjects/" + name + "/versions/1", answer(type, schema, references));
    }

    void serve(String path, Object answer) {
        answers.put(path, answer);
    }

    SchemaRegistry client() {
        return new SchemaRegistry(url(), Map.of());
    }

    public void goDown() {
        server.stop(0);
    }

    /** Takes connections from here on, and never answers. */
    public void hang() {
        fault = exchange -> new CountDownLatch(1).await();
    }

    public void recover() {
        fault = null;
    }

    /** Listens again, on the same port. */
    public void comeBack() {
        InetSocketAddress address = new InetSocketAddress("127.0.0.1", port);
        try {
            server = tls == null ? HttpServer.create(address, 0) : HttpsServer.create(address, 0);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        if (server instanceof HttpsServer secure) {
            secure.setHttpsConfigurator(tls);
        }
        port = server.getAddress().getPort();
        server.setExecutor(threads);
        server.createContext("/", this::handle);
        server.start();
    }

    @Override
    public void close() {
        threads.shutdownNow();
        goDown();
    }

    public static byte[] framed(int id, byte[] content) {
        return ByteBuffer.allocate(Framing.HEAD_BYTES + content.length)
                .put((byte) 0)
                .putInt(id)
                .put(content)
                .array();
    }

    static byte[] framed(int id, String hex) {
        return framed(id, HexFormat.of().parseHex(hex.replace(" ", "")));
    }

    static void reply(HttpExchange exchange, int status, String body) throws IOException {
        byte[] bytes = body.getBytes(UTF_8);
        exchange.getResponseHeaders().add("Content-Type", "application/vnd.schemaregistry.v1+json");
        // On a connection that stays open, each answer would wait for a delayed acknowledgement.
        exchange.getResponseHeaders().add("Connection", "close");
        exchange.sendResponseHeaders(status, bytes.length);
        exchange.getResponseBody().write(bytes);
    }

    private static Map<String, Object> answer(String type, String schema, String... references) {
        List<?> listed = Stream.of(references)
                .map(name -> Map.of("name", name, "subject", name, "version", 1))
                .toList();
        return Map.of("schemaType", type, "schema", schema, "references", listed);
    }

    private void handle(HttpExchange exchange) throws IOException {
        try (exchange) {
            requests.add(exchange.getRequestURI().toString());
            String path = exchange.getRequestURI().getPath();
            Fault failing = fault;
            if (failing != null) {
                failing.answer(exchange);
            } else if (!Objects.equals(
                    authorization, exchange.getRequestHeaders().getFirst("Authorization"))) {
                reply(exchange, 401, "{\"error_code\":401}");
            } else if (answers.containsKey(path)) {
                reply(exchange, 200, JSON.writeValueAsString(answers.get(path)));
            } else {
                reply(exchange, 404, "{\"error_code\":" + (path.contains("/subjects/") ? 40401 : 40403) + "}");
            }
        } catch (InterruptedException closed) {
            Thread.currentThread().interrupt();
        }
    }
}
