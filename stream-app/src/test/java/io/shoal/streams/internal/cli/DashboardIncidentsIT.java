package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.AlertKind;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.api.http.ApiRig;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.Keys;

/** How the page shows incidents. The test raises the alerts, so that it does not depend on when a detector would. */
class DashboardIncidentsIT {
    private static final String CENTRE = "<img src=x onerror=alert(1)>";
    private static final List<String> STAR = IntStream.rangeClosed(0, 40)
            .mapToObj(number -> number == 0 ? CENTRE : "user" + number)
            .toList();
    private static final List<String> NEW = STAR.subList(30, 41);
    private static final String ENTRIES = "#alerts .alert";
    private static final String NAMES = "#details tbody bdi";
    private static final String FLAGS = "#timeline .mark.raised";

    private static ApiRig rig;
    private static Browser browser;

    private final long since = System.currentTimeMillis() - 90_000;
    private ApiRig.Graph graph;

    @BeforeAll
    static void start(TestInfo test, @TempDir Path downloads) {
        Browser.assumeInstalled(test.getDisplayName());
        rig = new ApiRig(null);
        browser = new Browser(downloads);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable started : new AutoCloseable[] {browser, rig}) {
            if (started != null) {
                started.close();
            }
        }
    }

    @BeforeEach
    void openAStar() {
        graph = rig.graph(STAR.stream()
                .skip(1)
                .map(partner -> EdgeEvent.add(CENTRE, partner).at(since))
                .toList());
        open("");
        eventually(
                () -> assertThat(browser.texts("body[data-state=live] #status")).hasSize(1));
    }

    @AfterEach
    void thePageRaisedNoError() {
        assertThat(browser.errors()).isEmpty();
    }

    @Test
    void anIncidentIsOneEntryThatFollowsItsUpdates() {
        long first = raise("flood", graph.nextSeq(), 5);
        browser.click(ENTRIES);
        awaitText("#details", "The centre and 4 partners.");
        assertThat(browser.text(ENTRIES)).contains("Flood").doesNotContain("Updated");

        raise("flood", first, 20);
        raise("fan", first, 41);
        awaitText("#details", "The centre and 40 new neighbours, 11 new to the graph.");
        awaitText(ENTRIES, "41 vertices");
        assertThat(browser.texts(ENTRIES)).singleElement().asString().contains("Fan", "Updated");
        assertThat(browser.text("#details .facts")).containsPattern("\\d:\\d\\d to \\d");
        assertThat(browser.texts("#alerts-caption")).containsExactly("1");
        assertThat(browser.texts(FLAGS)).hasSize(1);

        open("&community=" + graph.communityOf(CENTRE));
        eventually(() ->
                assertThat(browser.texts("#details [data-type=alert] span")).containsExactly("Fan alert, updated"));
    }

    @Test
    void aLinkToAnyOfItsAlertsOpensTheLatest() {
        long first = raise("flood", graph.nextSeq(), 5);
        for (long seq : List.of(first, raise("fan", first, 20), raise("newcomers", first, 41))) {
            open("&alert=" + seq);
            awaitText("#details", "Newcomers. It has 41 vertices.");
            assertThat(browser.texts(ENTRIES + "[aria-current]")).hasSize(1);
        }
    }

    @Test
    void anIncidentWhoseFirstAlertIsNoLongerHeldStillOpens() {
        long lost = graph.nextSeq() - 1;
        raise("fan", lost, 41);

        open("&alert=" + lost);
        awaitText("#details", "Fan. It has 41 vertices.");
        assertThat(browser.texts("#details dt")).contains("Updated").doesNotContain("Raised");
    }

    @Test
    void theCentreStandsApartAndNewMembersAreMarked() {
        open("&alert=" + raise("fan", graph.nextSeq(), 41));

        eventually(
                () -> assertThat(browser.texts("#details tr:has(.centre) bdi")).containsExactly(CENTRE));
        assertThat(browser.texts(ENTRIES + " .centre bdi")).containsExactly(CENTRE);
        eventually(() -> assertThat(browser.each("#details .drawing .centre", "it.parentNode.dataset.key"))
                .containsExactly(CENTRE));
        assertThat(browser.texts("#details tr:has(.new) bdi")).isEqualTo(NEW);
        assertThat(browser.each("main img", "it.outerHTML")).isEmpty();

        open("&alert=" + raise("lockstep", graph.nextSeq(), 41));
        eventually(() -> assertThat(browser.texts(NAMES)).isEqualTo(STAR));
        assertThat(browser.texts("#details .centre")).isEmpty();
    }

    @Test
    void everyKindHasAnIconOfItsOwnAndCanBeChosen() {
        List<String> kinds =
                Arrays.stream(AlertKind.values()).map(AlertKind::id).toList();
        kinds.forEach(kind -> raise(kind, graph.nextSeq(), 10));

        eventually(() -> assertThat(browser.each(ENTRIES + " .kind path", "it.getAttribute('d')"))
                .hasSameSizeAs(kinds)
                .doesNotHaveDuplicates());
        for (String kind : kinds) {
            browser.click("#alert-kind [value=" + kind + "]");
            eventually(() -> assertThat(browser.texts(ENTRIES + " strong"))
                    .singleElement()
                    .asString()
                    .isEqualToIgnoringCase(kind.replace('-', ' ')));
        }
    }

    @Test
    void theTitleCountsIncidentsAndAnUpdateIsUnreadAgain() {
        long seen = raise("flood", graph.nextSeq(), 5);
        browser.click(ENTRIES);
        awaitText("#details", "Flood.");
        browser.click("#close-details");
        eventually(() -> assertThat(browser.texts(ENTRIES + ".unread")).isEmpty());
        browser.click("#pause");

        raise("flood", seen, 20);
        raise("fan", raise("fan", graph.nextSeq(), 5), 20);
        raise("lockstep", graph.nextSeq(), 5);
        eventually(
                () -> assertThat(browser.each("body", "document.title").get(0)).startsWith("(2) "));
        assertThat(browser.text(ENTRIES)).doesNotContain("Updated");

        browser.click("#pause");
        eventually(() -> assertThat(browser.texts(ENTRIES + ".unread")).hasSize(3));
    }

    @Test
    void eachAlertOfAnOlderReleaseIsAnIncidentOfItsOwn() {
        Change.Alert older = new Change.Alert("surge", 2, "Busy.", OptionalLong.empty(), STAR);
        long first = graph.raiseWithoutIncident(older);
        graph.raiseWithoutIncident(older);

        open("&alert=" + first);
        awaitText("#details", "Surge. Busy.");
        assertThat(browser.texts(ENTRIES)).hasSize(2);
        assertThat(browser.text("#details")).doesNotContain("NaN", "undefined", "Updated");
    }

    @Test
    void theListPagesBackToTheOldestAlertAndFiltersAmongAll() {
        long oldest = raise("lockstep", graph.nextSeq(), 5);
        long updated = raise("flood", graph.nextSeq(), 5);
        // More than the server's recent history and the page's hold.
        for (int number = 0; number < 208; number++) {
            raise("surge", graph.nextSeq(), 2);
        }
        raise("fan", updated, 20);

        open("&alert=" + oldest);
        awaitText("#details", "Lockstep. It has 5 vertices.");
        awaitText("#alerts-caption", "100+");
        List<String> listed = new ArrayList<>(entryKeys());
        for (String caption : List.of("100 older", "10 older")) {
            browser.click("#alerts [data-action=older]");
            eventually(() -> assertThat(browser.text("#alerts-caption")).isEqualTo(caption));
            listed.addAll(entryKeys());
        }
        assertThat(listed).hasSize(210).doesNotHaveDuplicates().endsWith(String.valueOf(oldest));
        assertThat(browser.texts("#alerts [data-action=older]")).isEmpty();
        browser.click("#alerts [data-action=newest]");
        awaitText("#alerts-caption", "100+");

        browser.click("#alert-kind [value=lockstep]");
        eventually(() -> assertThat(entryKeys()).containsExactly(String.valueOf(oldest)));
        browser.click("#alert-kind [value=newcomers]");
        awaitText("#alerts", "No alerts of this kind.");
    }

    @Test
    void aListThatCannotBeHadIsNotCalledEmpty() {
        awaitText("#alerts", "No alerts.");
        browser.block("*/alerts?*");
        try {
            browser.reload();
            awaitText("#alerts", "Alerts cannot be listed");
            raise("fan", graph.nextSeq(), 5);
            awaitText(ENTRIES, "Fan");
            assertThat(browser.text("#alerts")).contains("Alerts may be missing");
        } finally {
            browser.block();
        }
        eventually(() -> assertThat(browser.texts("#alerts li")).hasSize(1));
    }

    @Test
    void aThousandMembersCanBeSortedAndOneThatLeftIsStruckOut() {
        List<String> named = Stream.concat(
                        STAR.stream(), IntStream.range(41, 1000).mapToObj(number -> "user" + number))
                .toList();
        long seq = graph.nextSeq();
        graph.raise(new Change.Alert("lockstep", 2, "Many.", OptionalLong.empty(), named, NEW, seq, since, false));
        open("&alert=" + seq);
        awaitText("#details", "Weight now: 40 inside, 0 outside.");
        assertThat(browser.texts(NAMES)).isEqualTo(named);
        assertThat(browser.texts("#details a.gone")).isEqualTo(named.subList(41, 1000));

        browser.click("#details th [value=Vertex]");
        browser.click("#details th [value=Vertex]");
        assertThat(browser.texts(NAMES)).startsWith("user999", "user998");
        browser.click("#details th [value=Inside]");
        assertThat(browser.texts("#details tbody tr:first-child td:nth-child(4)"))
                .containsExactly("40");
        browser.click("#details th [value=Age]");
        assertThat(browser.texts(NAMES).subList(0, NEW.size())).isEqualTo(NEW);
    }

    @Test
    void theScoreMembersAndActionsNeedNoScrollingOnALaptop() {
        long seq = raise("fan", raise("flood", graph.nextSeq(), 5), 20);
        browser.resize(1366, 650);
        try {
            open("&alert=" + seq);
            awaitText("#details", "Weight now");
            awaitText("#details [type=submit]", "Acknowledge");
            assertThat(browser.texts("#details dt")).contains("Score");
            assertThat(browser.texts(NAMES)).hasSize(20);
            assertThat(browser.texts("#details .tools > button")).contains("Copy ids", "Watch all", "Export");
            assertThat(browser.outOfSight("#details :is(dd, tbody tr, button, textarea, input)"))
                    .isEmpty();
            assertThat(browser.each("html, main, #details, .column, .table", "it.scrollTop"))
                    .containsOnly("0");
            assertThat(browser.outOfSight("#timeline-panel")).hasSize(1);
        } finally {
            browser.resize(Browser.DESKTOP_WIDTH);
        }
    }

    @Test
    void aNoteOutlastsRedrawsAndRefusalsAndAnUpdateOutdatesIt() {
        long first = raise("flood", graph.nextSeq(), 5);
        open("&alert=" + first);
        browser.click("#note");
        browser.press("p/?r");
        raise("surge", graph.nextSeq(), 5);
        awaitText("#alerts-caption", "2");
        browser.press("am", Keys.ESCAPE);
        assertThat(browser.texts("#pause, #details-title")).containsExactly("Pause", "Alert");
        browser.reload();
        eventually(() -> assertThat(browser.each("#note", "it.value")).containsExactly("p/?ram"));

        browser.click("#note");
        browser.insert("x".repeat(1995));
        browser.click("#details [type=submit]");
        awaitText("#details [role=alert]", "Not saved");
        browser.click("#note");
        browser.press(Keys.BACK_SPACE);
        String note = browser.each("#note", "it.value").get(0);
        assertThat(note).hasSize(2000);
        browser.click("#details [type=submit]");
        awaitText("#details .acknowledgement", note);
        awaitText(ENTRIES + ".acknowledged", "Flood");

        raise("fan", first, 20);
        awaitText("#details .acknowledgement", "An update came after this acknowledgement.");
        awaitText(ENTRIES + ":not(.acknowledged)", "after it was acknowledged");
        browser.click("#details .tabs [value=alerts]");
        eventually(() -> assertThat(browser.texts("#details .updates p"))
                .containsExactly("It has 20 vertices.", "It has 5 vertices."));
        browser.click("#details [data-action=edit]");
        browser.click("#details [type=submit]");
        awaitText(ENTRIES + ".acknowledged", "Fan");

        browser.click("#details [data-action=withdraw]");
        eventually(() ->
                assertThat(browser.texts(".acknowledged, .acknowledgement")).isEmpty());
        assertThat(browser.each("#note", "it.value")).containsExactly(note);
    }

    private static List<String> entryKeys() {
        return browser.each(ENTRIES, "it.parentNode.dataset.key");
    }

    /** An alert that names the first vertices of the star. It is an update unless the incident is its own seq. */
    private long raise(String kind, long incident, int vertices) {
        List<String> named = STAR.subList(0, vertices);
        return graph.raise(new Change.Alert(
                kind,
                vertices / 4.0,
                "It has " + vertices + " vertices.",
                OptionalLong.of(graph.communityOf(CENTRE)),
                named,
                named.stream().filter(NEW::contains).toList(),
                incident,
                since,
                incident != graph.nextSeq()));
    }

    private void open(String parameters) {
        browser.open(rig.url() + "#graph=" + graph.name + parameters);
    }

    private static void awaitText(String selector, String text) {
        eventually(() -> assertThat(browser.text(selector)).contains(text));
    }
}
