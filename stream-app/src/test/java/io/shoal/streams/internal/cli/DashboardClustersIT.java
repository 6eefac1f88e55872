package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static io.shoal.streams.internal.cli.Cliques.bridges;
import static io.shoal.streams.internal.cli.Cliques.clique;
import static io.shoal.streams.internal.cli.Cliques.cliques;
import static io.shoal.streams.internal.cli.Cliques.group;
import static io.shoal.streams.internal.cli.DashboardRig.CIRCLES;
import static io.shoal.streams.internal.cli.DashboardRig.PLACE_AND_COLOUR;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.openqa.selenium.Keys;

/** The map of a graph with more communities than it can draw. */
class DashboardClustersIT {
    private static final int CLUSTERS = 30;
    private static final int PER_CLUSTER = 6;
    private static final int SIZE = 8;
    private static final String OVERVIEW = "180 communities in 30 clusters";

    /** The resolution is high enough to keep linked cliques apart. */
    @RegisterExtension
    static final DashboardRig rig = new DashboardRig(" --resolution 20 --no-history");

    private final Browser browser = rig.browser();

    @Test
    void aVertexsViewSaysThatHistoryIsOffAndShowsTheRest() {
        rig.open("forgetful", "&vertex=g0-0", Cliques.cliques(1, 4));
        rig.awaitText("#details [data-key='Moves and alerts']", "--no-history");
        rig.awaitText("#details [data-key=Neighbours]", "g0-3");
        rig.awaitText("#details [data-key='Weight by community']", "#");
    }

    @Test
    void aClickOpensAClusterWhoseLinkOutlastsAReload() {
        open("click");
        browser.click("#map .cluster");
        awaitOpenCluster();
        browser.click(CIRCLES);
        rig.awaitText("#details .facts", "Members8");

        List<String> communities = circles();
        browser.open(browser.address());
        awaitOpenCluster();
        assertThat(circles()).containsExactlyInAnyOrderElementsOf(communities);

        browser.click("#close-cluster");
        awaitOverview();
        browser.back();
        awaitOpenCluster();
    }

    @Test
    void theKeyboardOpensAClusterAndReturnsToItEvenWhilePaused() {
        open("keys");
        browser.press("p", "m");
        rig.awaitText("#status", "Paused");
        String cluster = rig.focusedCircle();

        browser.press(Keys.ENTER);
        awaitOpenCluster();
        assertThat(rig.focusedCircle()).isIn(circles());
        browser.press(Keys.ESCAPE);
        awaitOverview();
        assertThat(rig.focusedCircle()).isEqualTo(cluster);
    }

    @Test
    void aSearchPointsOutItsClusterAndThenItsCommunity() {
        open("found");
        rig.search("g100-0");
        browser.click("#map .cluster[aria-current]");
        awaitOpenCluster();
        rig.awaitText(CIRCLES + "[aria-current] .name", "g100-");
    }

    @Test
    void clustersStayPutAsUnlinkedCommunitiesComeAndAllAreCounted() {
        open("calm");
        browser.reload();
        awaitOverview();
        List<String> before = browser.each(CIRCLES, PLACE_AND_COLOUR);

        rig.send("calm", "add", clique(group(1000, 2)));
        rig.awaitText("#map-caption", OVERVIEW + ", 1 alone");
        assertThat(browser.each(CIRCLES, PLACE_AND_COLOUR)).containsAll(before);

        rig.send("calm", "add", cliques(1200, 2).subList(1001, 1200));
        rig.awaitText("#map-caption", OVERVIEW + ", 70 alone, 130 not drawn (14% of the vertices)");
        browser.click("#map-level option[value=largest]");
        rig.awaitText("#map-caption", "The 100 largest of 380");
    }

    @Test
    void anOpenClusterOutlivesTheCommunityThatNamesIt() {
        open("gone");
        browser.click("#map .cluster");
        awaitOpenCluster();
        String link = browser.address();
        String anchor = link.replaceAll(".*cluster=", "");
        List<String> others =
                circles().stream().filter(id -> !id.equals(anchor)).toList();
        String hub = browser.text("#details [data-key='" + anchor + "'] bdi");

        List<String> members = group(Integer.parseInt(hub.replaceAll("g|-.*", "")), SIZE);
        // Half-way, the community has no links and is a cluster of its own, which a live page would follow.
        browser.press("p");
        rig.awaitText("#status", "Paused");
        rig.send("gone", "remove-vertex", bridges(members, List.of("any")));
        rig.awaitAnswer("api/graphs/gone", "\"vertices\":" + (CLUSTERS * PER_CLUSTER - 1) * SIZE);
        browser.press("p");
        eventually(() -> assertThat(circles()).containsExactlyInAnyOrderElementsOf(others));
        assertThat(browser.address().replaceAll(".*cluster=", "")).isIn(others);

        browser.open(rig.address("#graph=gone&cluster=99999999"));
        rig.awaitText("#map-warning", "a community that is gone");
        rig.awaitText("#map-caption", "179 communities in 30 clusters");
    }

    @Test
    void aLinkToACommunityThatHasMergedOpensTheClusterOfItsHeir() {
        open("merged");
        rig.send("merged", "add", bridges(group(0, SIZE), group(1, SIZE)));
        browser.click("#raw-changes");
        rig.awaitText("[data-chart=rate]", "5,554 in all");
        rig.awaitText("#map-caption", "179 communities in 30 clusters");
        rig.awaitText("#changes", "merged into");
        String gone = browser.texts("#changes [data-type=merged] a").get(0).substring("#".length());

        browser.open(rig.address("#graph=merged&cluster=" + gone));
        rig.awaitText("#map-caption", "All 5 communities in it");
        assertThat(browser.address().replaceAll(".*cluster=", "")).isIn(circles());
    }

    @Test
    void whileTheLargestCommunitiesHaveMostVerticesClustersComeOnlyOnRequest() {
        List<List<String>> edges = new ArrayList<>(cliques(110, 3));
        edges.addAll(clique(group(200, 3)));
        edges.addAll(clique(group(201, 3)));
        edges.add(List.of("g200-0", "g201-0"));
        rig.open("scraps", edges);

        browser.reload();
        rig.awaitText("#map-caption", "The 100 largest of 112");
        browser.click("#map-level option[value=clusters]");
        rig.awaitText("#map-caption", "2 communities in 1 cluster");
    }

    /** Cliques in sets, within which each is linked to every other. */
    private void open(String graph) {
        List<List<String>> edges = new ArrayList<>(cliques(CLUSTERS * PER_CLUSTER, SIZE));
        for (int one = 0; one < CLUSTERS * PER_CLUSTER; one++) {
            for (int other = one - one % PER_CLUSTER; other < one; other++) {
                edges.add(List.of("g" + one + "-" + other % PER_CLUSTER, "g" + other + "-" + one % PER_CLUSTER));
            }
        }
        rig.open(graph, edges);
        awaitOverview();
    }

    private void awaitOverview() {
        eventually(() -> assertThat(browser.text("#map-caption")).isEqualTo(OVERVIEW));
        assertThat(browser.texts("#map .cluster")).hasSize(CLUSTERS);
    }

    private void awaitOpenCluster() {
        rig.awaitText("#map-caption", "All 6 communities in it");
        assertThat(circles()).hasSize(PER_CLUSTER);
    }

    private List<String> circles() {
        return browser.each(CIRCLES, "it.dataset.community");
    }
}
