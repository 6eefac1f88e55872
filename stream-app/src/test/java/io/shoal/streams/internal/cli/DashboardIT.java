package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.service.broker.Ports;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.common.serialization.StringSerializer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.condition.EnabledIf;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** Drives the page in a real browser, against {@code shoal run} and a real broker. Each test has a graph of its own. */
@EnabledIf(value = "canRun", disabledReason = "chromium and chromedriver are not both on the PATH")
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
    private static final String TOKEN = "a+token/for=the-test";
    private static final String MARKUP = "<img src=x onerror=alert(1)>";
    private static final String CIRCLES = "#map .community";
    private static final String PLACE_AND_COLOUR =
            "[it.dataset.community, it.getAttribute('transform'), getComputedStyle(it.firstChild).fill]";
    private static final TopicNames TOPICS = TestBroker.uniqueTopics();
    private static final int PORT = Ports.free();

    @TempDir
    static Path folder;

    private static RunningCommand processor;
    private static KafkaProducer<String, String> producer;
    private static Browser browser;

    static boolean canRun() {
        if (Browser.isInstalled() || Boolean.getBoolean("shoal.requireBrowser")) {
            return true;
        }
        System.err.println("DashboardTest is skipped: it needs chromium and chromedriver on the PATH.");
        return false;
    }

    @BeforeAll
    static void start() throws Exception {
        startProcessor();
        producer = new KafkaProducer<>(
                Map.of("bootstrap.servers", TestBroker.bootstrapServers()),
                new StringSerializer(),
                new StringSerializer());
        browser = new Browser(folder);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable started : new AutoCloseable[] {processor, producer, browser}) {
            if (started != null) {
                started.close();
            }
        }
    }

    @AfterEach
    void thePageRaisedNoErrors() {
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    @Order(1)
    void asksForTheTokenAndThenWaitsForTheFirstEdges() {
        browser.open(address(""));
        unlockWith("wrong");
        awaitText("#unlock", "not accepted");
        unlockWith(TOKEN);
        awaitText("#notice", "No edges yet");

        send("first", "add", cliques(2, 4));
        awaitCircles(2);
        awaitText("#status", "Live");
        assertThat(browser.texts("#notice")).isEmpty();
        assertThat(browser.address()).endsWith("#graph=first");
        assertThat(browser.texts(".chart .value")).startsWith("0.500", "8", "2");
    }

    @Test
    void showsAndFindsEveryIdAsItWasTyped() {
        List<String> ids = List.of(
                MARKUP,
                "</svg><script>alert(1)</script>",
                "\"'&amp;",
                "..",
                "a/b?c#d&e=%2F+",
                " two  spaces ",
                "名前🐟שם");
        open("hostile", clique(ids));
        awaitCircles(1);
        assertThat(browser.text("#details bdi")).isIn(ids);
        browser.click(CIRCLES);
        eventually(() -> assertThat(browser.texts("#details .chips bdi")).containsExactlyInAnyOrderElementsOf(ids));

        for (String id : ids) {
            search(id);
            eventually(() -> assertThat(browser.texts("#details .id")).containsExactly(id));
            browser.reload();
            eventually(() -> assertThat(browser.texts("#details .id, #details .row bdi"))
                    .startsWith(id)
                    .containsExactlyInAnyOrderElementsOf(ids));
            assertThat(browser.each("main img, main script", "it.outerHTML")).isEmpty();
        }
    }

    @Test
    void aSearchThatMissesOffersIdsThatContainIt() {
        open("search", cliques(2, 4));
        awaitCircles(2);
        search("G1-");
        awaitText("#details", "No vertex has the id “G1-”");
        assertThat(browser.texts("#details .row bdi")).containsExactlyInAnyOrderElementsOf(group(1, 4));
        browser.click("#details .row");
        awaitText("#details-title", "Vertex");
        eventually(() -> assertThat(browser.texts(CIRCLES + "[aria-current] .name"))
                .singleElement()
                .isIn(group(1, 4)));
    }

    @Test
    void anAlertArrivesLiveAndItsLinkDrawsTheGroup() {
        String edges = Cli.run(Cli.call("generate planted --vertices 3000 --edges 15000 --seed 1"))
                .out();
        open("ring", edges.lines().skip(1).map(line -> List.of(line.split(","))).toList());
        awaitText("[data-chart=rate]", "15,000 in all");
        List<String> ring = IntStream.range(0, 20).mapToObj(i -> MARKUP + i).toList();
        send("ring", "add", clique(ring));

        awaitText("#alerts li:first-child", "Dense group");
        browser.click("#alerts .alert");
        awaitText("#details", browser.text("#alerts li:first-child p"));
        // The alert may come before the ring's last edges, and then names only part of it.
        List<String> members = browser.texts("#details .chips bdi");
        int size = members.size();
        assertThat(members).hasSizeGreaterThan(5).isSubsetOf(ring);
        awaitText("#details", size + " vertices, " + size * (size - 1) / 2 + " edges");
        eventually(() ->
                assertThat(browser.texts(CIRCLES + ".flagged[aria-current]")).hasSize(1));

        browser.open(browser.address());
        eventually(() -> assertThat(browser.each("#details .drawing a", "it.dataset.tip"))
                .containsExactlyInAnyOrderElementsOf(members));
        assertThat(browser.texts("#timeline .mark.raised")).isNotEmpty();
        assertThat(browser.each("main img", "it.outerHTML")).isEmpty();
    }

    @Test
    void mergesAndSplitsAppearLiveAndOutlastAReload() {
        open("story", cliques(6, 5));
        awaitCircles(6);
        List<List<String>> bridges = new ArrayList<>();
        group(0, 5).forEach(one -> group(1, 5).forEach(other -> bridges.add(List.of(one, other))));
        send("story", "add", bridges);
        awaitText("#changes", "merged into");
        awaitCircles(5);

        browser.click("#changes [data-type=merged] a");
        awaitText("#details", "This community has merged into");
        browser.click("#details .text a");
        awaitText("#details .facts", "Members10");
        assertThat(browser.text("#details")).contains("Sub-communities", "Neighbours", "History", "merged into");

        send("story", "remove", bridges);
        awaitText("#changes", "split from");
        awaitText("[data-chart=vertices]", "60 edges");
        awaitText("#details .facts", "Members5");
        List<String> changes = browser.texts("#changes li");
        browser.reload();
        eventually(() -> assertThat(browser.texts("#changes li")).isEqualTo(changes));
        awaitText("#details .facts", "Members5");
        assertThat(browser.texts("#timeline .mark.merged")).isNotEmpty();
        assertThat(browser.texts("#timeline .mark.split")).isNotEmpty();
    }

    @Test
    void circlesKeepTheirPlacesAndColours() {
        open("steady", cliques(6, 5));
        awaitCircles(6);
        browser.reload();
        awaitCircles(6);
        List<String> before = browser.each(CIRCLES, PLACE_AND_COLOUR);

        send("steady", "add", clique(group(6, 3)));
        awaitCircles(7);
        assertThat(browser.each(CIRCLES, PLACE_AND_COLOUR)).containsAll(before);
        browser.reload();
        awaitCircles(7);
        assertThat(browser.each(CIRCLES, PLACE_AND_COLOUR)).containsAll(before);
    }

    @Test
    void worksByKeyboard() {
        open("keys", cliques(5, 4));
        awaitCircles(5);
        browser.press("m");
        String first = focusedCircle();
        browser.press(Keys.ARROW_RIGHT);
        if (focusedCircle().equals(first)) {
            browser.press(Keys.ARROW_LEFT);
        }
        String second = focusedCircle();
        assertThat(second).isNotEqualTo(first);

        browser.press(Keys.ENTER);
        awaitText("#details-title", "Community #" + second);
        awaitText("#details", "Sub-communities");
        browser.press(Keys.ARROW_DOWN);
        assertThat(browser.texts("#details .chips a:focus")).hasSize(1);
        browser.press(Keys.ESCAPE);
        awaitText("#details-title", "Largest communities");
        assertThat(focusedCircle()).isEqualTo(second);

        browser.press("p");
        awaitText("#status", "Paused");
        browser.press("p");
        awaitText("#status", "Live");
    }

    @Test
    void choosesAGraphAndSaysWhenItIsGone() {
        send("other", "add", cliques(3, 3));
        open("chosen", cliques(2, 3));
        awaitCircles(2);
        browser.click("#graph option[value=other]");
        awaitCircles(3);
        browser.back();
        awaitCircles(2);

        send("chosen", "remove-graph", List.of(List.of("any", "any")));
        awaitText("#notice", "There is no graph named “chosen”");
    }

    @Test
    void savesAnExport() {
        open("saved", clique(List.of("=1+1", "bo", "cy")));
        browser.click("[popovertarget=exports]");
        browser.click("#exports [data-export=csv]");
        eventually(() -> assertThat(folder.resolve("saved-members.csv"))
                .content()
                .contains("vertex,community", "'=1+1,", "bo,", "cy,"));
    }

    @Test
    void fitsANarrowScreenInEitherTheme() {
        open("narrow", clique(List.of("w".repeat(1024), "bo", "cy")));
        browser.resize(360);
        try {
            awaitCircles(1);
            search("w".repeat(1024));
            awaitText("#details", "Neighbours");
            assertThat(browser.each("html, #details", "it.scrollWidth - it.clientWidth"))
                    .containsExactly("0", "0");
            browser.click("#theme option[value=light]");
            List<String> light = browser.each("body", "getComputedStyle(it).backgroundColor");
            browser.click("#theme option[value=dark]");
            browser.reload();
            awaitCircles(1);
            assertThat(browser.each("body", "getComputedStyle(it).backgroundColor"))
                    .isNotEqualTo(light);
        } finally {
            browser.resize(Browser.DESKTOP_WIDTH);
        }
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void reconnectsByItselfAndMissesNothing() throws Exception {
        open("outage", cliques(2, 4));
        awaitCircles(2);
        List<String> before = browser.texts("#changes li");

        processor.stop();
        awaitText("#status", "Disconnected");
        awaitText("#notice", "Connection lost");
        assertThat(browser.texts(CIRCLES)).hasSize(2);
        send("outage", "add", clique(group(2, 4)));

        startProcessor();
        awaitCircles(3);
        awaitText("#status", "Live");
        eventually(() ->
                assertThat(browser.texts("#changes li")).containsAll(before).hasSizeGreaterThan(before.size()));
        assertThat(browser.texts("#notice")).isEmpty();
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void showsTheLargestOfAHundredThousandCommunitiesAndSaysSo() {
        open("many", clique(List.of("big1", "big2", "big3", "big4")));
        awaitCircles(1);
        // Each triangle is a birth: more of them than the page or the server holds.
        send("many", "add", cliques(12_000, 3));
        send("many", "add", cliques(99_999, 2).subList(12_000, 99_999));
        awaitText("#map-caption", "The 100 largest of 100,000");
        assertThat(browser.texts(CIRCLES)).hasSize(100);
        assertThat(browser.text("#details li:first-child bdi")).startsWith("big");
        String largest =
                browser.each("#details li:first-child", "it.dataset.key").get(0);
        assertThat(browser.texts("#timeline a[href$='community=" + largest + "'] .born"))
                .as("the first birth is still on the timeline")
                .hasSize(1);
        search("g77777-1");
        eventually(() -> assertThat(browser.texts("#details .row bdi")).containsExactly("g77777-0"));
    }

    private static void startProcessor() throws Exception {
        String flags = "run --application-id %s --http-port %d --http-token %s".formatted(TOPICS.input(), PORT, TOKEN)
                + Cli.kafkaFlags(TestBroker.bootstrapServers(), TOPICS);
        processor = new RunningCommand(
                folder, Cli.call(flags, "--data-dir", folder.resolve("data").toString()));
        processor.awaitErr(address(""));
    }

    private static String address(String view) {
        return "http://127.0.0.1:" + PORT + "/" + view;
    }

    /** Opens the page on a graph that does not exist yet, and sends that graph. */
    private static void open(String graph, List<List<String>> edges) {
        browser.open(address("#graph=" + graph + "&token=" + TOKEN));
        send(graph, "add", edges);
        awaitText("#status", "Live");
        assertThat(browser.address()).doesNotContain("token");
    }

    private static void send(String graph, String operation, List<List<String>> edges) {
        for (List<String> edge : edges) {
            String json = JsonNodeFactory.instance
                    .objectNode()
                    .put("graph", graph)
                    .put("op", operation)
                    .put("source", edge.get(0))
                    .put("target", edge.get(1))
                    .toString();
            producer.send(new ProducerRecord<>(TOPICS.input(), graph, json));
        }
        producer.flush();
    }

    private static List<String> group(int number, int size) {
        return IntStream.range(0, size).mapToObj(i -> "g" + number + "-" + i).toList();
    }

    private static List<List<String>> clique(List<String> ids) {
        List<List<String>> edges = new ArrayList<>();
        for (int i = 0; i < ids.size(); i++) {
            for (String earlier : ids.subList(0, i)) {
                edges.add(List.of(earlier, ids.get(i)));
            }
        }
        return edges;
    }

    private static List<List<String>> cliques(int count, int size) {
        return IntStream.range(0, count)
                .boxed()
                .flatMap(number -> clique(group(number, size)).stream())
                .toList();
    }

    private static void unlockWith(String token) {
        browser.click("#token");
        browser.press(token, Keys.ENTER);
    }

    private static void search(String id) {
        browser.press("/");
        browser.insert(id);
        browser.press(Keys.ENTER);
    }

    private static String focusedCircle() {
        List<String> focused = browser.each(CIRCLES + ":focus", "it.dataset.community");
        assertThat(focused).hasSize(1);
        return focused.get(0);
    }

    private static void awaitText(String selector, String text) {
        eventually(() -> assertThat(browser.text(selector)).contains(text));
    }

    private static void awaitCircles(int count) {
        eventually(() -> assertThat(browser.texts(CIRCLES)).hasSize(count));
    }
}
