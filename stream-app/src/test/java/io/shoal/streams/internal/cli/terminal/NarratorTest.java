package io.shoal.streams.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeEncoder;
import io.shoal.streams.internal.codec.EventFilter;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class NarratorTest {
    private static final OptionalLong NONE = OptionalLong.empty();
    private static final String EPOCH = "1970-01-01 00:00:00  ";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private long now;

    @Test
    void tellsEveryKindOfChange() {
        tell(
                narrator(Detail.ALL),
                new Change.Moved(NONE, OptionalLong.of(1), List.of("ana", "bo", "cy", "di")),
                new Change.Moved(OptionalLong.of(2), OptionalLong.of(3), List.of("ed", "flo")),
                new Change.Moved(OptionalLong.of(2), NONE, List.of("gus")),
                new Change.Born(1, 1200),
                new Change.Split(3, 2, 2),
                new Change.Merged(4, 5),
                new Change.Died(6),
                new Change.Grew(7, 12, 9),
                new Change.Shrank(8, 1, 9),
                new Change.Alert(
                        "dense-group", 7.25, "3 accounts linked up", OptionalLong.of(1), List.of("a", "b", "c")),
                new Change.Alert("modularity-drop", 2, "It fell.", NONE, List.of()),
                new Change.Batch(1000, 40, 1, 1, 2, -1e-9));

        assertThat(lines())
                .containsExactly(
                        "ana, bo, cy and 1 more arrive in community 1.",
                        "ed and flo move from community 2 to 3.",
                        "gus leaves the graph from community 2.",
                        "Community 1 forms with 1,200 members: ana, bo, cy and 1,197 more.",
                        "Community 3 splits from community 2 with 2 members: ed and flo.",
                        "Community 4 merges into community 5.",
                        "Community 6 dissolves.",
                        "Community 7 grows from 9 to 12 members.",
                        "Community 8 shrinks from 9 to 1 member.",
                        "ALERT dense-group in community 1, score 7.3, incident 1: 3 accounts linked up. See a, b and c.",
                        "ALERT modularity-drop, score 2.0, incident 1: It fell.",
                        "After 1,000 events: 40 vertices, 1 edge, 2 communities, modularity 0.000.");
    }

    @Test
    void tellsWhoLeadsAnIncidentHowManyAreNewAndWhatIsAnUpdate() {
        tell(
                narrator(Detail.BRIEF),
                alert("flood", false, 0, "hub", "a"),
                alert("fan", true, 1, "hub", "a", "b", "c", "d"),
                alert("newcomers", true, 2, "hub", "a", "b"),
                alert("lockstep", false, 4, "x", "y", "a", "b"),
                alert("flood", false, 1, "loop"));

        assertThat(lines())
                .containsExactly(
                        "ALERT flood, score 2.0, incident 7: Odd. See hub and its partner a.",
                        "UPDATE to incident 7, fan, score 2.0: Odd. See hub and its new neighbours a, b, c and 1 more."
                                + " Of these 5, 1 is new to the graph.",
                        "UPDATE to incident 7, newcomers, score 2.0: Odd. See hub and its newcomers a and b."
                                + " Of these 3, 2 are new to the graph.",
                        "ALERT lockstep, score 2.0, incident 7: Odd. See x, y, a and 1 more, those in lockstep first."
                                + " Of these 4, all are new to the graph.",
                        "ALERT flood, score 2.0, incident 7: Odd. See loop. It is new to the graph.");
    }

    @Test
    void theCentreOfAnIncidentStaysText() {
        tell(narrator(Detail.BRIEF), alert("fan", true, 0, "%s\033[2J\nALERT", "a"));

        assertThat(lines()).singleElement().asString().contains("See '%s").doesNotContain("\033");
    }

    @Test
    void countsTheMovesThatItDoesNotTell() {
        Narrator narrator = narrator(Detail.ALL);
        for (int community = 0; community < 8; community++) {
            tell(narrator, new Change.Moved(NONE, OptionalLong.of(community), List.of("a", "b")));
        }
        tell(narrator, batch(8), new Change.Moved(NONE, OptionalLong.of(9), List.of("z")));

        assertThat(lines()).hasSize(8).element(5).isEqualTo("6 more vertices move.");
        assertThat(lines()).last().isEqualTo("z arrives in community 9.");
    }

    @Test
    void briefFormSumsUpSeldomButAlwaysAtTheEnd() {
        Narrator narrator = narrator(Detail.BRIEF);
        tell(narrator, new Change.Moved(NONE, OptionalLong.of(1), List.of("a")), new Change.Grew(1, 9, 5), batch(1));
        tell(narrator, batch(2));
        narrator.flush(false);
        assertThat(lines()).isEmpty();

        now += Duration.ofSeconds(5).toNanos();
        narrator.flush(false);
        tell(narrator, batch(3));
        narrator.flush(true);

        assertThat(lines()).map(line -> line.substring(0, 14)).containsExactly("After 2 events", "After 3 events");
    }

    @Test
    void headlinesNameAConfirmedGroupByItsPresentMembersAndLeaveTheRawEventsOut() {
        Narrator narrator = narrator(Detail.HEADLINES);
        tell(
                narrator,
                new Change.Moved(NONE, OptionalLong.of(1), List.of("ana", "bo", "cy", "di")),
                new Change.Born(1, 4),
                batch(1));
        tell(
                narrator,
                new Change.Moved(OptionalLong.of(1), NONE, List.of("ana")),
                new Change.Died(3),
                new Change.Confirmed(new Change.Split(1, 12, 2), 0),
                new Change.Confirmed(new Change.Merged(3, 2), 0),
                new Change.Batch(2, 2, 1, 1, 1, 0, OptionalDouble.of(240), OptionalDouble.of(-0.5)));
        narrator.flush(true);

        assertThat(lines())
                .containsExactly(
                        "Confirmed: community 1 splits from community 2 with 12 members: bo, cy, di and 9 more.",
                        "Confirmed: community 3 merges into community 2.",
                        "After 2 events: 2 vertices, 1 edge, 1 community, modularity 0.000, resolution 240, evidence -0.50: no more structure than chance.");
    }

    @Test
    void idsCannotStartALineOrSteerTheTerminal() {
        tell(
                narrator(Detail.ALL),
                new Change.Moved(NONE, OptionalLong.of(1), List.of("a\nALERT", "\033[2J", "Ana, Bo")));

        assertThat(lines()).containsExactly("'a\\nALERT', \\u001b[2J and 'Ana, Bo' arrive in community 1.");
    }

    @Test
    void namesOtherGraphsAndPassesOverLaterKindsOfEvent() {
        Narrator narrator = narrator(Detail.ALL);
        narrator.print("{\"v\":1,\"graph\":\"g\",\"seq\":1,\"time\":0,\"type\":\"new\"}".getBytes(UTF_8));
        narrator.print(new ChangeEncoder().encode("payments", 2, 0, new Change.Died(1)));

        assertThat(out.toString(UTF_8)).isEqualTo(EPOCH + "[payments] Community 1 dissolves.\n");
    }

    @Test
    void aWatchedVertexIsNamedInFullWhereverItStands() {
        String longId = "account-".repeat(10) + 7;
        List<String> crowd =
                new ArrayList<>(IntStream.range(0, 899).mapToObj(id -> "v" + id).toList());
        crowd.add("Snow, Jon");
        Narrator narrator = narrator(Detail.ALL, EventFilter.of(List.of("Snow, Jon", longId), List.of()));

        tell(
                narrator,
                new Change.Moved(OptionalLong.of(1), OptionalLong.of(2), crowd),
                new Change.Moved(NONE, OptionalLong.of(1), List.of("Snow")),
                alert("surge", false, 0, "a", "b", "c", "d", longId),
                batch(1));

        assertThat(lines())
                .containsExactly(
                        "'Snow, Jon' and 899 more move from community 1 to 2.",
                        "ALERT surge, score 2.0, incident 7: Odd. See a, b, c and 2 more. It names '" + longId + "'.");
    }

    @Test
    void everyMoveOfAWatchedCommunityIsTold() {
        Narrator narrator = narrator(Detail.ALL, EventFilter.of(List.of(), List.of(3L)));
        for (int from = 10; from < 20; from++) {
            tell(narrator, new Change.Moved(OptionalLong.of(from), OptionalLong.of(3), List.of("v" + from)));
        }

        assertThat(lines()).hasSize(10).endsWith("v19 moves from community 19 to 3.");
    }

    private Narrator narrator(Detail detail) {
        return narrator(detail, EventFilter.NONE);
    }

    private Narrator narrator(Detail detail, EventFilter filter) {
        return new Narrator(new PrintStream(out, true, UTF_8), detail, filter, false, ZoneOffset.UTC, () -> now);
    }

    /** The last {@code fresh} of its vertices are new. */
    private static Change alert(String kind, boolean update, int fresh, String... vertices) {
        List<String> all = List.of(vertices);
        return new Change.Alert(kind, 2, "Odd.", NONE, all, all.subList(all.size() - fresh, all.size()), 7, 0, update);
    }

    private static Change batch(long events) {
        return new Change.Batch(events, 2, 1, 1, 1, 0);
    }

    private static void tell(Narrator narrator, Change... changes) {
        for (Change change : changes) {
            narrator.print(new ChangeEncoder().encode("default", 1, 0, change));
        }
    }

    private List<String> lines() {
        return out.toString(UTF_8).lines().map(line -> line.replace(EPOCH, "")).toList();
    }
}
