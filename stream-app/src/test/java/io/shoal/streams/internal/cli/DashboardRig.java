package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.broker.Ports;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.apache.kafka.common.utils.Utils;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.openqa.selenium.Keys;

/** For one test class: {@code shoal run} on a real broker, and a browser. A test fails if the page raises an error. */
final class DashboardRig implements BeforeAllCallback, AfterEachCallback, AfterAllCallback {
    static final String TOKEN = "a+token/for=the-test";
    static final String LABEL_FLAGS = " --source-label-field sourceName --target-label-field targetName";
    static final String CIRCLES = "#map .community";
    static final String PLACE_AND_COLOUR =
            "[it.dataset.community, it.getAttribute('transform'), getComputedStyle(it.firstChild).fill]";

    private final String flags;
    private final TopicNames topics = TestBroker.uniqueTopics();
    private final HttpClient http = HttpClient.newHttpClient();
    private final Map<String, Integer> eventsSent = new HashMap<>();
    private int port;
    private Path folder;
    private RunningCommand processor;
    private KafkaProducer<String, String> producer;
    private Browser browser;

    /** Each of the processor's further flags has a space before it. */
    DashboardRig(String flags) {
        this.flags = flags;
    }

    @Override
    public void beforeAll(ExtensionContext context) throws Exception {
        Browser.assumeInstalled(context.getDisplayName());
        folder = Files.createTempDirectory("shoal-dashboard");
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", TestBroker.bootstrapServers()),
                new StringSerializer(),
                new StringSerializer());
        port = Ports.free();
        startProcessor();
        browser = new Browser(folder);
    }

    @Override
    public void afterEach(ExtensionContext context) {
        assertThat(browser.errors()).isEmpty();
    }

    @Override
    public void afterAll(ExtensionContext context) throws Exception {
        for (AutoCloseable started : new AutoCloseable[] {processor, producer, browser}) {
            if (started != null) {
                started.close();
            }
        }
        if (folder != null) {
            Utils.delete(folder.toFile());
        }
    }

    Browser browser() {
        return browser;
    }

    /** Where downloads go. */
    Path folder() {
        return folder;
    }

    void startProcessor() throws Exception {
        String call = "run --application-id %s --http-port %d --http-token %s".formatted(topics.input(), port, TOKEN)
                + flags
                + Cli.kafkaFlags(TestBroker.bootstrapServers(), topics);
        processor = new RunningCommand(
                folder, Cli.call(call, "--data-dir", folder.resolve("data").toString()));
        processor.awaitErr(address(""));
    }

    void stopProcessor() throws Exception {
        processor.stop();
    }

    /** Sends SIGKILL. */
    void killProcessor() {
        processor.close();
    }

    /** Waits until the API's answer at a path holds some text. */
    void awaitAnswer(String path, String text) {
        HttpRequest request = HttpRequest.newBuilder(URI.create(address(path)))
                .header("Authorization", "Bearer " + TOKEN)
                .build();
        eventually(() ->
                assertThat(http.send(request, BodyHandlers.ofString()).body()).contains(text));
    }

    String address(String view) {
        return "http://127.0.0.1:" + port + "/" + view;
    }

    void open(String graph, List<List<String>> edges) {
        open(graph, "", edges);
    }

    /** Opens the page, with more parameters, sends a graph, and waits for its last edge: a commit may cut any send. */
    void open(String graph, String parameters, List<List<String>> edges) {
        browser.open(address("#graph=" + graph + parameters + "&token=" + TOKEN));
        send(graph, "add", edges);
        awaitText("[data-chart=rate]", String.format(Locale.US, "%,d in all", eventsSent.get(graph)));
        awaitText("#status", "Live");
        assertThat(browser.address()).doesNotContain("token");
    }

    void send(String graph, String operation, List<List<String>> edges) {
        send(graph, operation, edges, Map.of());
    }

    /** The processor reads the labels if it has {@link #LABEL_FLAGS}. */
    void send(String graph, String operation, List<List<String>> edges, Map<String, String> labels) {
        for (List<String> edge : edges) {
            String json = JsonNodeFactory.instance
                    .objectNode()
                    .put("graph", graph)
                    .put("op", operation)
                    .put("source", edge.get(0))
                    .put("target", edge.get(1))
                    .put("sourceName", labels.get(edge.get(0)))
                    .put("targetName", labels.get(edge.get(1)))
                    .toString();
            producer.send(new ProducerRecord<>(topics.input(), graph, json));
        }
        producer.flush();
        eventsSent.merge(graph, edges.size(), Integer::sum);
    }

    void search(String id) {
        browser.press("/");
        browser.insert(id);
        browser.press(Keys.ENTER);
    }

    String focusedCircle() {
        List<String> focused = browser.each(CIRCLES + ":focus", "it.dataset.community");
        assertThat(focused).hasSize(1);
        return focused.get(0);
    }

    void awaitText(String selector, String text) {
        eventually(() -> assertThat(browser.text(selector)).contains(text));
    }

    void awaitCircles(int count) {
        eventually(() -> assertThat(browser.texts(CIRCLES)).hasSize(count));
    }
}
