package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static io.shoal.streams.internal.cli.Cliques.bridges;
import static io.shoal.streams.internal.cli.Cliques.clique;
import static io.shoal.streams.internal.cli.Cliques.cliques;
import static io.shoal.streams.internal.cli.Cliques.group;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;

/** How the page tells real groups from noise: confirmed changes, and evidence. */
class DashboardConfirmedIT {
    private static final int WAIT_EVENTS = 200;

    @RegisterExtension
    static final DashboardRig rig = new DashboardRig(" --resolution auto --confirm-events " + WAIT_EVENTS);

    private final Browser browser = rig.browser();

    @Test
    void aYoungGraphSaysWhyNothingIsConfirmedAndOffersTheRawEvents() {
        rig.open("young", cliques(2, 4));
        rig.awaitText("#changes", "No change has been confirmed");
        rig.awaitText("#timeline-empty", "10 members");

        browser.click("#timeline-empty a");
        rig.awaitText("#changes", "formed with");
        assertThat(browser.texts("#timeline-empty")).isEmpty();
        assertThat(browser.texts("#timeline .band")).isNotEmpty();
        browser.press("r");
        rig.awaitText("#changes", "No change has been confirmed");
    }

    @Test
    void confirmedChangesLeadAndTheRawOnesAreAClickAway() {
        List<List<String>> edges = new ArrayList<>(cliques(4, 12));
        edges.addAll(clique(group(9, 4)));
        rig.open("story", edges);
        letTimePass("story");
        awaitChanges("born", 4);
        assertThat(browser.text("#changes")).doesNotContain("with 4");
        assertThat(browser.texts("#timeline .mark.born")).hasSize(4);

        browser.click("#raw-changes");
        eventually(() -> assertThat(browser.texts("#timeline .mark.born")).hasSizeGreaterThan(4));
        assertThat(browser.texts("#changes [data-type=born]")).hasSizeGreaterThan(4);
        browser.click("#raw-timeline");
        awaitChanges("born", 4);

        rig.send("story", "add", bridges(group(0, 12), group(1, 12)));
        letTimePass("story");
        awaitChanges("merged", 1);
        browser.click("#changes [data-type=merged] a");
        rig.awaitText("#details", "This community has merged into");
        assertThat(browser.each("#details [data-key='Confirmed changes'] .change", "it.dataset.type"))
                .containsExactly("merged", "born");
    }

    @Test
    void confirmedChangesOutlastAFloodOfRawOnesAndAReload() {
        rig.open("flood", cliques(2, 12));
        letTimePass("flood");
        awaitChanges("born", 2);

        // Each triangle is a birth: more of them than the server holds.
        rig.send("flood", "add", cliques(6002, 3).subList(6, 18_006));
        rig.awaitText("[data-chart=vertices]", "18,132 edges");
        browser.reload();
        rig.awaitText("[data-chart=vertices]", "18,132 edges");
        awaitChanges("born", 2);
        assertThat(browser.texts("#timeline .mark.born")).hasSize(2);
    }

    @Test
    void aRandomGraphIsCalledChanceButNotOnceItIsEmpty() {
        List<List<String>> edges = Cli.run(Cli.call("generate erdos-renyi --vertices 500 --edges 5000 --seed 1"))
                .out()
                .lines()
                .skip(1)
                .map(line -> List.of(line.split(",")))
                .toList();
        rig.open("random", edges);
        rig.awaitText("#map-warning", "no more structure than chance");

        rig.send("random", "remove", edges);
        rig.awaitText("#map-caption", "the graph has no edges");
        eventually(() -> assertThat(browser.texts("#map-warning")).isEmpty());
    }

    @Test
    void aGraphOfGroupsShowsItsEvidenceAndResolution() {
        rig.open("groups", cliques(10, 12));
        rig.awaitCircles(10);

        assertThat(Double.parseDouble(browser.text("[data-chart=evidence] .value")))
                .isPositive();
        assertThat(browser.text("[data-chart=evidence] .caption")).matches("resolution [\\d.]+");
        assertThat(browser.texts("#map-warning")).isEmpty();
    }

    /** Sends events that change nothing, for longer than a batch and the wait, which may begin only as a batch ends. */
    private void letTimePass(String graph) {
        rig.send(graph, "remove", bridges(group(-1, 1000 + 2 * WAIT_EVENTS), List.of("nobody")));
    }

    private void awaitChanges(String type, int count) {
        eventually(() ->
                assertThat(browser.texts("#changes [data-type=" + type + "]")).hasSize(count));
    }
}
