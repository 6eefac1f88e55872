package io.shoal.streams.internal.api.http;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.net.Socket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Asks a server in a test. Every answer that it hands back has been held against the OpenAPI file. */
public final class Client {
    static final Duration WAIT_TIMEOUT = Duration.ofMinutes(2);

    private static final HttpClient HTTP =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    public record Answer(int status, HttpResponse<String> response) {
        public String text() {
            return response.body();
        }

        String header(String name) {
            return response.headers().firstValue(name).orElse(null);
        }

        JsonNode json() {
            return parse(text());
        }

        String message() {
            return json().path("message").asText();
        }
    }

    record Message(String name, long id, JsonNode data) {}

    private final String url;
    private final String token;

    public Client(String url, String token) {
        this.url = url.substring(0, url.length() - 1);
        this.token = token;
    }

    public static String encode(String id) {
        return URLEncoder.encode(id, UTF_8).replace("+", "%20").replace(".", "%2E");
    }

    static JsonNode parse(String json) {
        try {
            return Replies.JSON.readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Answer get(String path) {
        return send(request(path));
    }

    /** The JSON of an answer that must be a 200. */
    public JsonNode json(String path) {
        Answer answer = get(path);
        assertThat(answer.status()).as("%s: %s", path, answer.text()).isEqualTo(200);
        return answer.json();
    }

    public Answer post(String path, String body) {
        return send(request(path).POST(BodyPublishers.ofString(body)));
    }

    public Answer put(String path, String json) {
        return call("PUT", path, json);
    }

    /** Sends the body unless the method takes none. */
    Answer call(String method, String path, String json) {
        boolean hasBody = method.equals("POST") || method.equals("PUT");
        return send(request(path)
                .header("Content-Type", "application/json")
                .method(method, hasBody ? BodyPublishers.ofString(json) : BodyPublishers.noBody()));
    }

    HttpRequest.Builder request(String path) {
        HttpRequest.Builder request =
                HttpRequest.newBuilder(URI.create(url + path)).timeout(WAIT_TIMEOUT);
        return token == null ? request : request.header("Authorization", "Bearer " + token);
    }

    Answer send(HttpRequest.Builder request) {
        HttpResponse<String> response = exchange(request, BodyHandlers.ofString());
        OpenApi.check(response, response.body());
        return new Answer(response.statusCode(), response);
    }

    /** The whole reply to a request that an HTTP client would refuse to send. */
    String raw(String target, String host) throws IOException {
        URI server = URI.create(url);
        try (Socket socket = new Socket(server.getHost(), server.getPort())) {
            String request = "GET " + target + " HTTP/1.1\r\nHost: " + host + "\r\nConnection: close\r\n\r\n";
            socket.getOutputStream().write(request.getBytes(UTF_8));
            return new String(socket.getInputStream().readAllBytes(), UTF_8);
        }
    }

    Events events(String path) {
        return events(request(path));
    }

    Events events(HttpRequest.Builder request) {
        HttpResponse<InputStream> response = exchange(request, BodyHandlers.ofInputStream());
        assertThat(response.statusCode()).isEqualTo(200);
        OpenApi.check(response, "");
        return new Events(response.body());
    }

    private static <T> HttpResponse<T> exchange(HttpRequest.Builder request, HttpResponse.BodyHandler<T> body) {
        try {
            return HTTP.send(request.build(), body);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** An open stream of server-sent events. */
    static final class Events implements AutoCloseable {
        private final InputStream stream;
        private final BufferedReader lines;

        private Events(InputStream stream) {
            this.stream = stream;
            lines = new BufferedReader(new InputStreamReader(stream, UTF_8));
        }

        Message next() throws IOException {
            long deadline = System.nanoTime() + WAIT_TIMEOUT.toNanos();
            Map<String, String> fields = new HashMap<>();
            for (String line = lines.readLine(); line != null; line = lines.readLine()) {
                assertThat(deadline - System.nanoTime()).as("an event in time").isPositive();
                if (line.contains(": ")) {
                    fields.put(line.substring(0, line.indexOf(": ")), line.substring(line.indexOf(": ") + 2));
                } else if (line.isEmpty() && fields.containsKey("data")) {
                    String name = fields.getOrDefault("event", "message");
                    JsonNode data = parse(fields.get("data"));
                    OpenApi.check(name.equals("gap") ? "Gap" : "Event", data);
                    return new Message(name, Long.parseLong(fields.get("id")), data);
                }
            }
            throw new IOException("the stream has ended");
        }

        /** Reads to the next comment, and fails if a message comes first. */
        void awaitHeartbeat() throws IOException {
            for (String line = lines.readLine(); !":".equals(line); line = lines.readLine()) {
                assertThat(line).doesNotStartWith("data");
            }
        }

        /** The messages up to the one with this id. */
        List<Message> until(long seq) throws IOException {
            List<Message> messages = new ArrayList<>(List.of(next()));
            while (messages.get(messages.size() - 1).id() < seq) {
                messages.add(next());
            }
            return messages;
        }

        @Override
        public void close() throws IOException {
            stream.close();
        }
    }
}
