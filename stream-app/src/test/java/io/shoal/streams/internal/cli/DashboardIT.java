package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static io.shoal.streams.internal.cli.Cliques.bridges;
import static io.shoal.streams.internal.cli.Cliques.clique;
import static io.shoal.streams.internal.cli.Cliques.cliques;
import static io.shoal.streams.internal.cli.Cliques.group;
import static io.shoal.streams.internal.cli.DashboardRig.CIRCLES;
import static io.shoal.streams.internal.cli.DashboardRig.PLACE_AND_COLOUR;
import static io.shoal.streams.internal.cli.DashboardRig.TOKEN;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** Drives the page in a real browser, against {@code shoal run} and a real broker. Each test has a graph of its own. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class DashboardIT {
    private static final String MARKUP = "<img src=x onerror=alert(1)>";

    @RegisterExtension
    static final DashboardRig rig = new DashboardRig("");

    private final Browser browser = rig.browser();

    @Test
    @Order(1)
    void asksForTheTokenAndThenWaitsForTheFirstEdges() {
        browser.open(rig.address(""));
        unlockWith("wrong");
        rig.awaitText("#unlock", "not accepted");
        unlockWith(TOKEN);
        rig.awaitText("#notice", "No edges yet");

        rig.send("first", "add", cliques(2, 4));
        rig.awaitCircles(2);
        rig.awaitText("#status", "Live");
        assertThat(browser.texts("#notice")).isEmpty();
        assertThat(browser.address()).endsWith("#graph=first");
        eventually(() -> assertThat(browser.texts(".chart .value")).startsWith("0.500", "8", "2"));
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
        rig.open("hostile", clique(ids));
        rig.awaitCircles(1);
        assertThat(browser.text("#details bdi")).isIn(ids);
        browser.click(CIRCLES);
        eventually(() -> assertThat(browser.texts("#details .chips bdi")).containsExactlyInAnyOrderElementsOf(ids));

        for (String id : ids) {
            rig.search(id);
            eventually(() -> assertThat(browser.texts("#details .id")).containsExactly(id));
            browser.reload();
            eventually(() -> assertThat(browser.texts("#details .id, #details [data-key=Neighbours] bdi"))
                    .startsWith(id)
                    .containsExactlyInAnyOrderElementsOf(ids));
            assertThat(browser.each("main img, main script", "it.outerHTML")).isEmpty();
        }
    }

    @Test
    void aSearchThatMissesOffersIdsThatContainIt() {
        rig.open("search", cliques(2, 4));
        rig.awaitCircles(2);
        rig.search("G1-");
        rig.awaitText("#details", "Ids and labels that match “G1-”");
        assertThat(browser.texts("#details .row bdi")).containsExactlyInAnyOrderElementsOf(group(1, 4));
        browser.click("#details .row");
        rig.awaitText("#details-title", "Vertex");
        eventually(() -> assertThat(browser.texts(CIRCLES + "[aria-current] .name"))
                .singleElement()
                .isIn(group(1, 4)));
    }

    @Test
    void anAlertArrivesLiveAndItsLinkDrawsTheGroup() {
        String edges = Cli.run(Cli.call("generate planted --vertices 3000 --edges 15000 --seed 1"))
                .out();
        rig.open(
                "ring",
                edges.lines().skip(1).map(line -> List.of(line.split(","))).toList());
        List<String> ring = IntStream.range(0, 20).mapToObj(i -> MARKUP + i).toList();
        rig.send("ring", "add", clique(ring));

        rig.awaitText("#alerts li:first-child", "Dense group");
        browser.click("#alerts .alert");
        eventually(() -> assertThat(browser.text("#details")).contains(browser.text("#alerts li:first-child p")));
        awaitACliqueDrawnOf(ring);
        eventually(() ->
                assertThat(browser.texts(CIRCLES + ".flagged[aria-current]")).hasSize(1));

        browser.open(browser.address());
        awaitACliqueDrawnOf(ring);
        assertThat(browser.texts("#timeline .mark.raised")).isNotEmpty();
        assertThat(browser.each("main img", "it.outerHTML")).isEmpty();
    }

    @Test
    void mergesAndSplitsAppearLiveAndOutlastAReload() {
        rig.open("story", "&events=raw", cliques(6, 5));
        rig.awaitCircles(6);
        List<List<String>> bridges = bridges(group(0, 5), group(1, 5));
        rig.send("story", "add", bridges);
        rig.awaitText("#changes", "merged into");
        rig.awaitCircles(5);

        browser.click("#changes [data-type=merged] a");
        rig.awaitText("#details", "This community has merged into");
        browser.click("#details .text a");
        rig.awaitText("#details .facts", "Members10");
        assertThat(browser.text("#details")).contains("Sub-communities", "Neighbours", "History", "merged into");

        rig.send("story", "remove", bridges);
        rig.awaitText("#changes", "split from");
        rig.awaitText("[data-chart=vertices]", "60 edges");
        rig.awaitText("#details .facts", "Members5");
        List<String> changes = browser.texts("#changes li");
        browser.reload();
        eventually(() -> assertThat(browser.texts("#changes li")).isEqualTo(changes));
        rig.awaitText("#details .facts", "Members5");
        assertThat(browser.texts("#timeline .mark.merged")).isNotEmpty();
        assertThat(browser.texts("#timeline .mark.split")).isNotEmpty();
    }

    @Test
    void circlesKeepTheirPlacesAndColours() {
        rig.open("steady", cliques(6, 5));
        rig.awaitCircles(6);
        browser.reload();
        rig.awaitCircles(6);
        List<String> before = browser.each(CIRCLES, PLACE_AND_COLOUR);

        rig.send("steady", "add", clique(group(6, 3)));
        rig.awaitCircles(7);
        assertThat(browser.each(CIRCLES, PLACE_AND_COLOUR)).containsAll(before);
        browser.reload();
        rig.awaitCircles(7);
        assertThat(browser.each(CIRCLES, PLACE_AND_COLOUR)).containsAll(before);
    }

    @Test
    void worksByKeyboard() {
        rig.open("keys", cliques(5, 4));
        rig.awaitCircles(5);
        browser.press("m");
        String first = rig.focusedCircle();
        browser.press(Keys.ARROW_RIGHT);
        if (rig.focusedCircle().equals(first)) {
            browser.press(Keys.ARROW_LEFT);
        }
        String second = rig.focusedCircle();
        assertThat(second).isNotEqualTo(first);

        browser.press(Keys.ENTER);
        rig.awaitText("#details-title", "Community #" + second);
        rig.awaitText("#details", "Sub-communities");
        browser.press(Keys.ARROW_DOWN);
        assertThat(browser.texts("#details .chips a:focus")).hasSize(1);
        browser.press(Keys.ESCAPE);
        rig.awaitText("#details-title", "Largest communities");
        assertThat(rig.focusedCircle()).isEqualTo(second);

        browser.press("p");
        rig.awaitText("#status", "Paused");
        browser.press("p");
        rig.awaitText("#status", "Live");
    }

    @Test
    void choosesAGraphAndSaysWhenItIsGone() {
        rig.send("other", "add", cliques(3, 3));
        rig.open("chosen", cliques(2, 3));
        rig.awaitCircles(2);
        browser.click("#graph option[value=other]");
        rig.awaitCircles(3);
        browser.back();
        rig.awaitCircles(2);

        rig.send("chosen", "remove-graph", List.of(List.of("any", "any")));
        rig.awaitText("#notice", "There is no graph named “chosen”");
    }

    @Test
    void savesAnExport() {
        rig.open("saved", clique(List.of("=1+1", "bo", "cy")));
        browser.click("[popovertarget=exports]");
        browser.click("#exports [data-export=csv]");
        eventually(() -> assertThat(rig.folder().resolve("saved-members.csv"))
                .content()
                .contains("vertex,community", "'=1+1,", "bo,", "cy,"));
    }

    @Test
    void fitsANarrowScreenInEitherTheme() {
        rig.open("narrow", clique(List.of("w".repeat(1024), "bo", "cy")));
        browser.resize(360);
        try {
            rig.awaitCircles(1);
            rig.search("w".repeat(1024));
            rig.awaitText("#details", "Neighbours");
            assertThat(browser.each("html, #details", "it.scrollWidth - it.clientWidth"))
                    .containsExactly("0", "0");
            browser.click("#theme option[value=light]");
            List<String> light = browser.each("body", "getComputedStyle(it).backgroundColor");
            browser.click("#theme option[value=dark]");
            browser.reload();
            rig.awaitCircles(1);
            assertThat(browser.each("body", "getComputedStyle(it).backgroundColor"))
                    .isNotEqualTo(light);
        } finally {
            browser.resize(Browser.DESKTOP_WIDTH);
        }
    }

    @Test
    @Order(Order.DEFAULT + 1)
    void reconnectsByItselfAndMissesNothing() throws Exception {
        rig.open("outage", "&events=raw", cliques(2, 4));
        rig.awaitCircles(2);
        List<String> before = browser.texts("#changes li");

        rig.stopProcessor();
        rig.awaitText("#status", "Disconnected");
        rig.awaitText("#notice", "Connection lost");
        assertThat(browser.texts(CIRCLES)).hasSize(2);
        rig.send("outage", "add", clique(group(2, 4)));

        rig.startProcessor();
        rig.awaitCircles(3);
        rig.awaitText("#status", "Live");
        eventually(() ->
                assertThat(browser.texts("#changes li")).containsAll(before).hasSizeGreaterThan(before.size()));
        assertThat(browser.texts("#notice")).isEmpty();
    }

    @Test
    @Order(Order.DEFAULT + 2)
    void showsTheLargestOfAHundredThousandCommunitiesAndSaysSo() {
        List<String> big = IntStream.range(0, 6).mapToObj(i -> "big" + i).toList();
        rig.open("many", "&events=raw", clique(big.subList(0, 3)));
        rig.awaitCircles(1);
        // The page ranks stories by reported size, and growth by less than --min-size is not reported.
        rig.send("many", "set", clique(big));
        // Each triangle is a birth: more of them than the page or the server holds.
        rig.send("many", "add", cliques(12_000, 3));
        rig.send("many", "add", cliques(99_999, 2).subList(12_000, 99_999));
        rig.awaitText("#map-caption", "The 100 largest of 100,000");
        assertThat(browser.texts(CIRCLES)).hasSize(100);
        assertThat(browser.text("#details li:first-child bdi")).startsWith("big");
        String largest =
                browser.each("#details li:first-child", "it.dataset.key").get(0);
        assertThat(browser.texts("#timeline a[href$='community=" + largest + "'] .born"))
                .as("the first birth is still on the timeline")
                .hasSize(1);
        rig.search("g77777-1");
        eventually(() ->
                assertThat(browser.texts("#details [data-key=Neighbours] bdi")).containsExactly("g77777-0"));
    }

    private void unlockWith(String token) {
        browser.click("#token");
        browser.press(token, Keys.ENTER);
    }

    /** An alert may name only part of a ring, and an update may add the rest between two looks at the page. */
    private void awaitACliqueDrawnOf(List<String> ring) {
        eventually(() -> {
            List<String> members = browser.texts("#details tbody bdi");
            int size = members.size();
            assertThat(members).hasSizeGreaterThan(5).isSubsetOf(ring);
            assertThat(browser.text("#details")).contains(size + " vertices, " + size * (size - 1) / 2 + " edges");
            assertThat(browser.each("#details .drawing a", "it.dataset.tip"))
                    .containsExactlyInAnyOrderElementsOf(members);
        });
    }
}
