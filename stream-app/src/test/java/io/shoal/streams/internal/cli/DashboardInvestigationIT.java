package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static io.shoal.streams.internal.cli.Cliques.bridges;
import static io.shoal.streams.internal.cli.Cliques.clique;
import static io.shoal.streams.internal.cli.Cliques.cliques;
import static io.shoal.streams.internal.cli.DashboardRig.CIRCLES;
import static io.shoal.streams.internal.cli.DashboardRig.TOKEN;
import static io.shoal.streams.internal.cli.Investigation.HISTORY;
import static io.shoal.streams.internal.cli.Investigation.MARKUP;
import static io.shoal.streams.internal.cli.Investigation.MEMBER_IDS;
import static io.shoal.streams.internal.cli.Investigation.RING;
import static io.shoal.streams.internal.cli.Investigation.WALKER;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** What a person on call does after an alert, against {@code shoal run} and a real broker. */
class DashboardInvestigationIT {
    private static final String NOTE = "Blocked. </textarea>" + MARKUP + "\nAsk payments?";
    private static final String ACKNOWLEDGEMENT = "#details .acknowledgement";

    @RegisterExtension
    static final DashboardRig rig = new DashboardRig(DashboardRig.LABEL_FLAGS);

    private final Browser browser = rig.browser();
    private final Investigation steps = new Investigation(rig);

    @Test
    void anIncidentShowsWhoIsInItAndHandsThemOn() {
        steps.openARing("ring");
        List<String> members = steps.awaitMembersWithTheirWeights();
        int edges = members.size() * (members.size() - 1) / 2;
        assertThat(browser.each("main img, main script", "it.outerHTML")).isEmpty();

        browser.click("#details [data-action=copy]");
        rig.awaitText("#toast", "ids copied");
        assertThat(browser.clipboard().lines()).containsExactlyElementsOf(members);
        browser.click("#details [data-watch]");
        rig.awaitText("#details [data-watch]", "Watching");

        browser.click("#details [popovertarget]");
        browser.click("#details [data-export=edge-csv]");
        eventually(() ->
                assertThat(download("\\d+-edges.csv")).hasSize(1 + edges).noneMatch(line -> line.contains("mule")));
        browser.click("#with-contacts");
        browser.click("#details [data-export=edge-csv]");
        eventually(() -> assertThat(download("\\d+-with-contacts-edges.csv"))
                .filteredOn(line -> line.contains("mule"))
                .hasSameSizeAs(Investigation.PAYERS));
        browser.press(Keys.ESCAPE);

        browser.click("#details .tabs [value=contacts]");
        eventually(() ->
                assertThat(browser.texts("#details tr[data-key=mule] .numeric")).containsExactly("2", "2"));
        browser.click("#details .tabs [value=members]");
        browser.click(MEMBER_IDS);
        rig.awaitText(HISTORY, "Dense group alert");
        assertThat(browser.texts("#details .id, #details p.own-id bdi"))
                .containsExactly(Investigation.labelOf(members.get(0)), members.get(0));
        browser.click("#details [data-type=alert] a");
        rig.awaitText("#details-title", "Alert");
        steps.awaitMembersWithTheirWeights();
    }

    @Test
    void aNoteALinkAndAVertexsMovesOutlastAKill() throws Exception {
        List<String> moves = steps.openAWalker("walk");
        String walker = browser.address();
        steps.openARing("kill");
        steps.awaitMembersWithTheirWeights();
        String alert = browser.address();
        // Each pair is a change record, and an instance fills its recent history from the last 50,000 of those.
        rig.send("kill", "add", cliques(51_000, 2));
        rig.awaitText("[data-chart=rate]", "66,192 in all");
        steps.acknowledge(NOTE, MARKUP);
        rig.awaitText(ACKNOWLEDGEMENT, "Acknowledged by " + MARKUP);

        browser.click("#details [data-action=edit]");
        rig.killProcessor();
        browser.click("#details [type=submit]");
        rig.awaitText("#details [role=alert]", "The server does not answer");
        assertThat(browser.each("#note", "it.value")).containsExactly(NOTE);
        rig.startProcessor();

        try (Browser colleague = new Browser(rig.folder())) {
            colleague.open(alert + "&token=" + TOKEN);
            eventually(() ->
                    assertThat(colleague.texts(ACKNOWLEDGEMENT + " .note")).containsExactly(NOTE));
            eventually(
                    () -> assertThat(colleague.texts(MEMBER_IDS)).isNotEmpty().isSubsetOf(RING));
            eventually(() -> assertThat(colleague.text("#alerts .acknowledged")).contains("Dense group", MARKUP, NOTE));
            assertThat(colleague.each("main img", "it.outerHTML")).isEmpty();

            browser.click("#note");
            browser.press(Keys.PAGE_DOWN, " Done.");
            browser.click("#details [type=submit]");
            eventually(
                    () -> assertThat(colleague.text(ACKNOWLEDGEMENT + " .note")).isEqualTo(NOTE + " Done."));

            colleague.open(walker);
            eventually(() -> assertThat(colleague.texts(HISTORY)).isEqualTo(moves));
            assertThat(colleague.errors()).isEmpty();
        }
    }

    @Test
    void aVertexThatIsGoneKeepsItsPastInPages() {
        rig.open("gone", cliques(1, 4));
        List<List<String>> edge = List.of(List.of(WALKER, "g0-0"));
        for (int visit = 0; visit < 11; visit++) {
            rig.send("gone", "add", edge);
            rig.awaitAnswer("api/graphs/gone", "\"vertices\":5");
            rig.send("gone", "remove", edge);
            rig.awaitAnswer("api/graphs/gone", "\"vertices\":4");
        }
        rig.search(WALKER);
        browser.click("#details .text a");

        rig.awaitText("#details", "no edge in the graph now. It was in #");
        assertThat(browser.texts(HISTORY)).hasSize(20).first().asString().startsWith("Left the graph from #");
        browser.click("#details [data-action=older]");
        eventually(() ->
                assertThat(browser.texts(HISTORY)).hasSize(2).last().asString().startsWith("Arrived in #"));
        assertThat(browser.texts("#details [data-action=older]")).isEmpty();
        browser.click("#details [data-action=newer]");
        eventually(() -> assertThat(browser.texts(HISTORY)).hasSize(20));
    }

    @Test
    void aCommunityIsNamedDrawnAndFoundByItsLabels() {
        // The second id is also a property of every JavaScript object, and has no label.
        List<String> ids = List.of("1", "constructor", "3", "4");
        rig.send("names", "add", clique(ids), Map.of("1", "Jon-Snow", "3", "Éowyn", "4", MARKUP));
        rig.open("names", bridges(ids.subList(0, 1), ids.subList(1, 4)));
        rig.awaitText(CIRCLES + " .name", "Jon-Snow");
        assertThat(browser.texts("#details .row bdi")).containsExactly("Jon-Snow", "1");

        browser.click(CIRCLES);
        List<String> names = List.of("Jon-Snow", "constructor", "Éowyn", MARKUP);
        eventually(() -> assertThat(browser.texts("#details .chips bdi")).containsExactlyInAnyOrderElementsOf(names));
        rig.awaitText("#details", "Its members and the 6 edges among them");
        assertThat(browser.each("#details .drawing a", "it.dataset.tip"))
                .hasSize(4)
                .contains("Éowyn (id 3)");
        browser.click("#details [data-watch]");
        rig.awaitText("#details [data-watch]", "Watching");

        for (List<String> search : List.of(List.of("jon snow", "Jon-Snow", "1"), List.of("EOWYN", "Éowyn", "3"))) {
            rig.search(search.get(0));
            eventually(() -> assertThat(browser.texts("#details .row bdi")).isEqualTo(search.subList(1, 3)));
        }
        assertThat(browser.each("main img", "it.outerHTML")).isEmpty();
    }

    private static List<String> download(String ending) throws Exception {
        try (var files = Files.list(rig.folder())) {
            List<Path> found = files.filter(
                            file -> file.getFileName().toString().matches("ring-incident-" + ending))
                    .toList();
            assertThat(found).hasSize(1);
            return Files.readAllLines(found.get(0));
        }
    }
}
