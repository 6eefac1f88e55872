package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static io.shoal.streams.internal.cli.Cliques.bridges;
import static io.shoal.streams.internal.cli.Cliques.clique;
import static io.shoal.streams.internal.cli.Cliques.cliques;
import static io.shoal.streams.internal.cli.Cliques.group;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The steps of a person on call, which are the same with shards and without. */
record Investigation(DashboardRig rig) {
    static final String MARKUP = "<img src=x onerror=alert(1)>";
    static final List<String> RING =
            IntStream.range(0, 20).mapToObj(number -> MARKUP + number).toList();
    static final List<String> PAYERS = RING.subList(0, 2);
    static final String MEMBER_IDS = "#details tbody .own-id";
    static final String WALKER = "walker/<b>&?";
    static final String HISTORY = "#details [data-key='Moves and alerts'] li > span";

    private static final Map<String, String> LABELS = RING.stream().collect(toMap(id -> id, Investigation::labelOf));

    static String labelOf(String member) {
        return "<script>Zoë " + member.substring(MARKUP.length());
    }

    /** Plants a ring in an ordinary graph, ties a few of its members to a mule, and opens the alert from the list. */
    void openARing(String graph) {
        String edges = Cli.run(Cli.call("generate planted --vertices 3000 --edges 15000 --seed 1"))
                .out();
        rig.open(
                graph,
                edges.lines().skip(1).map(line -> List.of(line.split(","))).toList());
        rig.send(graph, "add", clique(RING), LABELS);
        rig.awaitText("#alerts li:first-child", "Dense group");
        rig.send(graph, "add", bridges(PAYERS, List.of("mule")));
        rig.browser().click("#alerts .alert");
    }

    /** An alert may name only part of the ring, so the weights are checked against however many it does name. */
    List<String> awaitMembersWithTheirWeights() {
        Browser browser = rig.browser();
        eventually(() -> {
            List<String> ids = browser.texts(MEMBER_IDS);
            assertThat(ids).containsAll(PAYERS).isSubsetOf(RING);
            int inside = ids.size() - 1;
            assertThat(browser.each("#details tbody tr", "[...it.cells].map((cell) => cell.textContent).join('|')"))
                    .zipSatisfy(
                            ids,
                            (row, id) -> assertThat(row)
                                    .startsWith(labelOf(id) + id + "|new|#")
                                    .endsWith("|" + inside + "|"
                                            + (RING.size() - ids.size() + (PAYERS.contains(id) ? 1 : 0))));
        });
        return browser.texts(MEMBER_IDS);
    }

    void acknowledge(String note, String name) {
        Browser browser = rig.browser();
        browser.click("#note");
        browser.insert(note);
        browser.click("#note-by");
        browser.insert(name);
        browser.click("#details [type=submit]");
    }

    /** Opens a vertex that arrives in one clique and is then drawn into another, and returns what its history says. */
    List<String> openAWalker(String graph) {
        Browser browser = rig.browser();
        rig.open(graph, cliques(2, 8));
        rig.awaitCircles(2);
        rig.send(graph, "add", bridges(List.of(WALKER), group(0, 1)));
        rig.awaitAnswer("api/graphs/" + graph, "\"vertices\":17");
        rig.search(WALKER);
        rig.awaitText(HISTORY, "Arrived in #");
        String first = browser.text("#details .facts a");

        rig.send(graph, "add", bridges(List.of(WALKER), group(1, 7)));
        rig.awaitText("#details .facts", "Weight8");
        rig.awaitText(HISTORY, "Moved from");
        String second = browser.text("#details .facts a");
        List<String> history = List.of("Moved from " + first + " to " + second, "Arrived in " + first);
        assertThat(browser.texts(HISTORY)).isEqualTo(history);
        rig.awaitText("#details", "It has 7 towards " + second + " and 1 towards " + first + ", which it last left.");
        assertThat(browser.texts("#details [data-key='Weight by community'] .amount"))
                .containsExactly("7 · 88%", "1 · 13%");
        assertThat(browser.text("#details")).contains("the weights now, not when it moved", second + " with 9 members");
        return history;
    }
}
