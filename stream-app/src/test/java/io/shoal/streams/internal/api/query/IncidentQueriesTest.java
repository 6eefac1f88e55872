package io.shoal.streams.internal.api.query;

import static io.shoal.model.EdgeEvent.add;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.tuple;

import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import io.shoal.streams.internal.api.query.Answers.Contact;
import io.shoal.streams.internal.api.query.Answers.IncidentMember;
import io.shoal.streams.internal.api.query.Answers.IncidentMembers;
import io.shoal.streams.internal.view.EngineView;
import io.shoal.streams.internal.view.GraphVersion;
import io.shoal.streams.internal.view.GraphView;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class IncidentQueriesTest {
    /** The members a and b, the contacts x and y, and an edge between those. */
    private static final List<EdgeEvent> EDGES = List.of(
            add("a", "b", 2),
            add("b", "b", 3),
            add("a", "x", 1),
            add("x", "a", 4),
            add("x", "b", 1),
            add("b", "y", 9),
            add("x", "y", 50),
            add("far", "away", 1));

    private GraphView view;
    private GraphVersion at;

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void membersHaveTheirWeightInsideAndOutside(boolean directed) {
        load(directed, EDGES);

        IncidentMembers answer = IncidentQuery.members(view, at, alert(List.of("b", "gone", "a"), List.of("a")));

        assertThat(answer.members())
                .extracting(
                        IncidentMember::vertex,
                        IncidentMember::fresh,
                        IncidentMember::innerWeight,
                        IncidentMember::outerWeight,
                        member -> member.community() != null)
                .containsExactly(
                        tuple("b", false, 8.0, 10.0, true),
                        tuple("gone", false, 0.0, 0.0, false),
                        tuple("a", true, 2.0, 5.0, true));
        assertThat(List.of(answer.innerWeight(), answer.outerWeight())).containsExactly(5.0, 15.0);
        assertThat(answer.contacts())
                .extracting(Contact::vertex, Contact::label, Contact::members, Contact::weight)
                .containsExactly(tuple("x", "Label of x", 2, 6.0), tuple("y", null, 1, 9.0));
        assertThat(answer.estimated()).isFalse();
    }

    @Test
    void pastTheLimitItIsAHubsOwnContactsThatAreLeftOut() {
        List<EdgeEvent> edges = new ArrayList<>();
        IntStream.range(0, 50).forEach(leaf -> edges.add(add("hub", "leaf" + leaf)));
        edges.add(add("small", "leaf49"));
        load(false, edges);

        IncidentMembers answer = IncidentQuery.members(view, at, alert(List.of("hub", "small"), List.of()), 10);

        assertThat(answer.estimated()).isTrue();
        assertThat(answer.totalContacts()).isEqualTo(10);
        assertThat(answer.outerWeight()).isEqualTo(51);
        assertThat(answer.contacts().get(0))
                .extracting(Contact::vertex, Contact::members)
                .containsExactly("leaf49", 2);
    }

    @Test
    void anExportHasEachEdgeAtAMemberOnceAndTheRightWayRound() {
        load(true, EDGES);
        List<String> members = List.of("b", "gone", "a");

        assertThat(edges(GraphCopy.ofVertices(view, at, members, true, 1 << 20)))
                .containsExactlyInAnyOrder("a>b 2.0", "b>b 3.0");
        assertThat(edges(GraphCopy.withContacts(view, at, members, 1 << 20)))
                .containsExactlyInAnyOrder("a>b 2.0", "b>b 3.0", "a>x 1.0", "x>a 4.0", "x>b 1.0", "b>y 9.0");
        assertThatThrownBy(() -> GraphCopy.withContacts(view, at, members, 100)).hasMessageContaining("memory");
    }

    private static List<String> edges(GraphCopy copy) {
        return IntStream.range(0, copy.edgeCount())
                .mapToObj(edge ->
                        copy.name(copy.source(edge)) + ">" + copy.name(copy.target(edge)) + " " + copy.weight(edge))
                .toList();
    }

    private static Change.Alert alert(List<String> vertices, List<String> fresh) {
        return new Change.Alert("dense-group", 1, "Close.", OptionalLong.empty(), vertices, fresh, 1, 0, false);
    }

    private void load(boolean directed, List<EdgeEvent> edges) {
        GraphEngine engine =
                new GraphEngine(GraphSettings.builder().directed(directed).build());
        engine.apply(edges);
        view = new EngineView(engine, vertex -> vertex.equals("x") ? "Label of x" : "");
        at = view.version("g");
    }
}
