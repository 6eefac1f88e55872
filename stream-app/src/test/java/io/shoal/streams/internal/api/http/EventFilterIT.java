package io.shoal.streams.internal.api.http;

import static io.shoal.model.EdgeEvent.add;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.model.Change;
import io.shoal.streams.internal.api.http.Client.Events;
import io.shoal.streams.internal.api.http.Client.Message;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Event streams that ask for some vertices and communities. */
class EventFilterIT {
    private static final String AWKWARD = "Snow, Jon & co+1=2";

    private static ApiRig rig;
    private static Client client;

    @BeforeAll
    static void start() {
        rig = new ApiRig(null);
        client = rig.client;
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @Test
    void onlyEventsThatNameAVertexComeAndTheStreamResumesAmongThem() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        graph.commit(List.of(add("Snow", " Jon & co+1=2")));
        long arrival = graph.nextSeq();
        graph.commit(List.of(add(AWKWARD, "a")));
        graph.raise(alert(OptionalLong.empty(), "b"));
        long alert = graph.raise(alert(OptionalLong.empty(), "b", "z"));
        String path = graph.path + "/events?vertex=" + Client.encode(AWKWARD) + "&vertex=z";

        try (Events events = client.events(path + "&after=0")) {
            List<Message> told = events.until(alert);
            assertThat(told).extracting(EventFilterIT::type).containsExactly("moved", "moved", "alert");
            assertThat(told.get(0).data().get("vertices")).map(JsonNode::asText).containsOnly("x", "y", "z");
            assertThat(told.get(1).id()).isEqualTo(arrival);
        }
        try (Events events = client.events(client.request(path + "&after=0").header("Last-Event-ID", "" + arrival))) {
            assertThat(events.next().id()).isEqualTo(alert);
        }
        try (Events events = client.events(path + "&after=0&types=alert,batch")) {
            assertThat(events.next().id()).isEqualTo(alert);
        }
    }

    @Test
    void aCommunityIsFollowedFromItsFirstMembersOn() throws Exception {
        ApiRig.Graph graph = rig.graph(ApiRig.triangles());
        long community = graph.communityOf("a");
        try (Events events = client.events(graph.path + "/events?after=0&community=" + community)) {
            graph.commit(List.of(add("new", "z")));
            long alert = graph.raise(alert(OptionalLong.of(community)));

            assertThat(events.until(alert)).extracting(EventFilterIT::type).containsExactly("moved", "born", "alert");
        }
    }

    @Test
    void aFilterThatCannotBeKeptIsRefused() throws Exception {
        String path = rig.graph(ApiRig.triangles()).path + "/events?";
        String many = IntStream.range(0, 200).mapToObj(id -> "vertex=" + id).collect(Collectors.joining("&"));

        assertRefused(path + many + "&community=1", "at most 200");
        assertRefused(path + "vertex=", "empty");
        assertRefused(path + "community=1,2", "whole number");
        assertThat(client.raw(path + "vertex=a&vertex=100%", "localhost"))
                .startsWith("HTTP/1.1 400")
                .contains("percent-encoded");
    }

    private static void assertRefused(String path, String why) {
        Client.Answer answer = client.get(path);
        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.message()).contains(why);
    }

    private static Change.Alert alert(OptionalLong community, String... vertices) {
        return new Change.Alert("surge", 2, "Odd.", community, List.of(vertices), List.of(), 1, 0, false);
    }

    private static String type(Message message) {
        return message.data().get("type").asText();
    }
}
