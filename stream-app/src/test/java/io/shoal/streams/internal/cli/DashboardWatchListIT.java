package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static io.shoal.streams.internal.cli.Cliques.bridges;
import static io.shoal.streams.internal.cli.Cliques.cliques;
import static io.shoal.streams.internal.cli.Cliques.group;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.internal.api.http.Client;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** "Tell me when these accounts change." */
class DashboardWatchListIT {
    private static final String AWKWARD = "Snow, <b>Jon</b> & co";

    /** The rig sends no names, so the operation stands in for a label. */
    @RegisterExtension
    static final DashboardRig rig = new DashboardRig(" --source-label-field op");

    private final Browser browser = rig.browser();

    @Test
    void pastedIdsAreFollowedWhileThePageIsOpenAndWhileItIsClosed() {
        rig.open("pasted", cliques(2, 5));
        watch(AWKWARD + "\ng1-0\n");
        rig.awaitText("#watch-entries", AWKWARD + "not in the graph");
        rig.awaitText("#watch-entries", "g1-0 addin #");
        browser.press(Keys.ESCAPE);

        rig.send("pasted", "add", bridges(List.of("bystander"), group(1, 2)));
        rig.send("pasted", "add", bridges(List.of(AWKWARD), group(0, 2)));
        rig.awaitText("#watch-unread", "1");
        browser.press("w");
        rig.awaitText("#watch-news .fresh", " arrived in #");
        assertThat(browser.each("#watch-news strong a", "new URLSearchParams(it.hash).get('vertex')"))
                .containsExactly(AWKWARD);
        assertThat(browser.texts("#watch-list b, #watch-unread")).isEmpty();

        browser.open("about:blank");
        rig.send("pasted", "remove-vertex", List.of(List.of(AWKWARD, "")));
        awaitEvents("pasted", 25);
        reopen("pasted");
        rig.awaitText("#watch-unread", "1");
        browser.press("w");
        rig.awaitText("#watch-news .fresh", AWKWARD + " left the graph");
        assertThat(browser.texts("#watch-news li")).hasSize(2);

        // As after a reset, the list now seems older than the graph's first batch.
        browser.each("body", """
                ((key) => localStorage.setItem(key, localStorage.getItem(key).replace(/"at":\\d+/, '"at":0')))(
                  "shoal.v1.watch-news.pasted")""");
        rig.awaitText("#watch-news", "The graph was reset");

        rig.open("another", cliques(1, 3));
        browser.press("w");
        rig.awaitText("#watch-entries", "Nothing yet");
    }

    @Test
    void aCommunityIsWatchedByItsButtonAndASecondTabKeepsStep() {
        rig.open("tabs", cliques(1, 5));
        browser.click(DashboardRig.CIRCLES);
        browser.click("#details [data-watch]");
        rig.awaitText("#details [data-watch]", "Watching");
        browser.each("body", "void (window.other = open(location.href))");

        rig.send("tabs", "remove-vertex", List.of(List.of("g0-4", "")));
        eventually(
                () -> assertThat(inOtherTab("#watch-unread", "?.textContent")).isEqualTo("1"));
        eventually(() ->
                assertThat(inOtherTab("#details [data-watch]", "?.textContent")).isEqualTo("Watching"));
        inOtherTab("#details [data-watch]", ".click()");
        browser.each("body", "other.close()");

        eventually(() -> assertThat(browser.text("#details [data-watch]")).isEqualTo("Watch"));
        eventually(() -> assertThat(browser.texts("#watch-unread")).isEmpty());
    }

    @Test
    void aFullListSaysSoAndKeepsWhatItCouldNotTake() {
        rig.open("full", cliques(1, 3));
        List<String> crowd = group(-1, 201);
        watch(String.join("\n", crowd));
        rig.awaitText("#watch-error", "1 could not be added");
        assertThat(browser.each("#watch-ids", "it.value")).containsExactly(crowd.get(200));
    }

    @Test
    void aLongAbsenceIsMadeUpFromTheVerticesHistories() {
        rig.open("long", cliques(1, 3));
        watch("awaited");
        rig.awaitText("#watch-entries", "not in the graph");

        browser.open("about:blank");
        rig.send("long", "add", List.of(List.of("awaited", "partner")));
        // Each pair is an event: more of them than the page would have the server read again.
        rig.send("long", "add", cliques(50_101, 2).subList(1, 50_101));
        awaitEvents("long", 50_104);
        reopen("long");
        browser.press("w");

        rig.awaitText("#watch-news [data-type=moved]", " arrived in #");
        assertThat(browser.each("#watch-news strong a", "new URLSearchParams(it.hash).get('vertex')"))
                .containsExactly("awaited");
        rig.awaitText("#watch-news", "Much happened while this page was away");
    }

    private void watch(String ids) {
        browser.press("w");
        browser.insert(ids);
        browser.press(Keys.ENTER);
    }

    private void reopen(String graph) {
        browser.open(rig.address("#graph=" + graph));
        rig.awaitText("#status", "Live");
    }

    private String inOtherTab(String selector, String access) {
        return browser.each("body", "other.document.querySelector('" + selector + "')" + access)
                .get(0);
    }

    private static void awaitEvents(String graph, long events) {
        Client client = new Client(rig.address(""), DashboardRig.TOKEN);
        await().atMost(Duration.ofMinutes(2))
                .until(() -> client.json("/api/graphs/" + graph).get("events").asLong() == events);
    }
}
