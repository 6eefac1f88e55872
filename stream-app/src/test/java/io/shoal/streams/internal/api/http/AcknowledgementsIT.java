package io.shoal.streams.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import io.shoal.model.BatchResult;
import io.shoal.model.Change;
import io.shoal.streams.internal.api.http.Client.Answer;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AcknowledgementsIT {
    private static final String FRIEND = "https://grafana.example.org";

    private static ApiRig rig;
    private static Client client;

    private ApiRig.Graph graph;
    private long first;
    private String incident;

    @BeforeAll
    static void start() {
        rig = new ApiRig(null, List.of(FRIEND));
        client = rig.client;
    }

    @AfterAll
    static void stop() {
        rig.close();
    }

    @BeforeEach
    void raise() {
        graph = rig.graph(ApiRig.triangles());
        first = graph.raise(alert(graph.nextSeq(), false));
        incident = graph.path + "/incidents/" + first;
    }

    @Test
    void everyInstanceShowsTheLatestNoteUntilItIsWithdrawn(@TempDir Path folder) {
        client.put(incident + "/acknowledgement", "{\"note\": \"First look\"}");
        long update = graph.raise(alert(first, true));
        JsonNode stored = client.put(
                        graph.path + "/incidents/" + update + "/acknowledgement",
                        "{\"note\": \"<b>東京</b>\\n\", \"by\": \" ops \", \"seq\": " + first + "}")
                .json();

        assertThat(List.of("incident", "seq", "note", "by"))
                .map(field -> stored.get(field).asText())
                .containsExactly("" + first, "" + first, "<b>東京</b>\n", "ops");
        assertThat(client.json(incident).get("acknowledgement")).isEqualTo(stored);
        try (ApiServer second = rig.otherServer(folder)) {
            Client other = new Client(second.url(), null);
            await().atMost(Client.WAIT_TIMEOUT)
                    .untilAsserted(() -> assertThat(
                                    other.json(graph.path + "/acknowledgements").get("acknowledgements"))
                            .containsExactly(stored));

            assertThat(other.call("DELETE", incident + "/acknowledgement", "").status())
                    .isEqualTo(204);
        }
        assertThat(client.json(incident).has("acknowledgement")).isFalse();
        assertThat(client.json(graph.path + "/acknowledgements").get("acknowledgements"))
                .isEmpty();
    }

    @Test
    void aNoteDoesNotPassToAnotherIncidentOfTheSameNumber() {
        assertThat(client.put(incident + "/acknowledgement", "{}").status()).isEqualTo(200);

        graph.write(new BatchResult(first, 42, List.of(alert(first, false))));
        rig.commit();

        assertThat(client.json(incident).at("/alerts/0/time").asLong()).isEqualTo(42);
        assertThat(client.json(incident).has("acknowledgement")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ``                 | must be a JSON object
            []                 | must be a JSON object
            {} {}              | is not JSON
            {"notes": "a"}     | has 'notes', which is none of note, by, seq
            {"note": 1}        | note must be text
            {"by": "LONG"}     | by must be text of up to 100 characters
            {"note": "LONG"}   | note must be text of up to 2000 characters
            {"seq": 1.5}       | seq must be a whole number
            {"seq": 1}         | seq 1 is no alert of incident
            """)
    void aWrongBodyIsRefusedAndNothingIsStored(String body, String message) {
        Answer answer = client.put(incident + "/acknowledgement", body.replace("LONG", "x".repeat(2001)));

        assertThat(answer.status()).isEqualTo(400);
        assertThat(answer.message()).contains(message);
        assertThat(client.json(incident).has("acknowledgement")).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            application/json                |                             |             | 200
            application/json; charset=UTF-8 | OWN                         |             | 200
            application/json                | https://behind.a.proxy      | same-origin | 200
            application/json                | https://grafana.example.org | cross-site  | 200
            application/json                | https://other.example.org   | cross-site  | 403
            application/json                | http://127.0.0.1:1          | same-site   | 403
            application/json                | http://127.0.0.1:1          |             | 403
            application/json                | null                        |             | 403
            application/json                |                             | cross-site  | 403
            text/plain                      |                             |             | 415
            """)
    void onlyProgramsThePageItselfAndAllowedSitesMayWrite(String type, String origin, String site, int status) {
        HttpRequest.Builder request =
                client.request(incident + "/acknowledgement").header("Content-Type", type);
        if (origin != null) {
            request.header("Origin", origin.replace("OWN", rig.url().replaceAll("/$", "")));
        }
        if (site != null) {
            request.header("Sec-Fetch-Site", site);
        }

        assertThat(client.send(request.PUT(BodyPublishers.ofString("{}"))).status())
                .isEqualTo(status);
        assertThat(client.json(incident).has("acknowledgement")).isEqualTo(status == 200);
        assertThat(client.send(request.DELETE()).status()).isEqualTo(status == 403 ? 403 : 204);
    }

    private static Change.Alert alert(long incident, boolean update) {
        return new Change.Alert("fan", 1, "Wide.", OptionalLong.empty(), List.of("a"), List.of(), incident, 0, update);
    }
}
