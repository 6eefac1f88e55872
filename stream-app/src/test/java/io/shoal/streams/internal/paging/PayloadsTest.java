package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.time.Instant;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.NullSource;
import org.junit.jupiter.params.provider.ValueSource;

class PayloadsTest {
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final Instant NOW = Instant.parse("2026-01-05T10:00:00Z");
    private static final List<String> MARKUP =
            List.of("<!channel>", "<https://example.org|pay>", "@here *now* :fire:", "a&b\n`c`");

    @Test
    void jsonHasTheEventsFieldsTheFirstMembersAndALinkToTheIncident() throws IOException {
        List<String> ids = IntStream.range(0, 1000).mapToObj(n -> "<" + n).toList();

        assertThat(body(WebhookFormat.JSON, Alerts.record("pay", 9, 7, "fan", ids)))
                .isEqualTo(JSON.readTree("""
                        {"application": "app", "graph": "pay", "seq": 9, "time": 900000060000, "kind": "fan",
                         "score": 2.5, "reason": "One account gained 255 new neighbours.", "incident": 7,
                         "since": 900000000000, "update": true, "community": 4, "vertexCount": 1000,
                         "vertices": ["<0", "<1", "<2", "<3", "<4", "<5", "<6", "<7", "<8", "<9"],
                         "link": "https://example.org/shoal/#graph=pay&alert=7"}"""));
    }

    @Test
    void anAlertOfAnOlderReleaseIsAnIncidentOfItsOwn() throws IOException {
        byte[] old = """
                {"v":1,"graph":"g","seq":5,"time":8,"type":"alert","kind":"modularity-drop","score":1,"reason":"Fell."}
                """.getBytes(UTF_8);

        assertThat(body(WebhookFormat.ALERTMANAGER, old)
                        .at("/0/labels/incident")
                        .asText())
                .isEqualTo("5");
        assertThat(body(WebhookFormat.SLACK, old).get("blocks").findValuesAsText("type"))
                .containsExactly("section", "plain_text", "section", "mrkdwn");
    }

    @ParameterizedTest
    @NullSource
    @ValueSource(strings = {"", "text", "[1]", "{\"type\":7}", "{\"type\":\"alert\"}", "{\"a\":{\"type\":\"alert\"}}"})
    void aForeignRecordIsNoAlert(String value) {
        assertThat(AlertSummary.decode(value == null ? null : value.getBytes(UTF_8)))
                .isEmpty();
    }

    @Test
    void slackGetsIdsAsEscapedPlainTextAndOnlyTheLinkAsMarkup() throws IOException {
        assertThat(body(WebhookFormat.SLACK, Alerts.record("_pay_", 9, 7, "fan", MARKUP)))
                .isEqualTo(JSON.readTree("""
                        {"text": "Update to incident 7 in _pay_: fan, score 2.5. One account gained 255 new neighbours.",
                         "mrkdwn": false, "unfurl_links": false, "unfurl_media": false,
                         "blocks": [
                          {"type": "section", "text": {"type": "plain_text", "emoji": false, "text":
                           "Update to incident 7 in _pay_: fan, score 2.5\\nOne account gained 255 new neighbours."}},
                          {"type": "section", "text": {"type": "plain_text", "emoji": false, "text":
                           "4 members: '&lt;!channel&gt;', '&lt;https://example.org|pay&gt;', '@here *now* :fire:', \
                        'a&amp;b\\\\n`c`'"}},
                          {"type": "section", "text": {"type": "mrkdwn", "verbatim": true, "text":
                           "<https://example.org/shoal/#graph=_pay_&amp;alert=7|Open the incident>"}}]}"""));
    }

    @ParameterizedTest
    @ValueSource(strings = {"&", "\u0001", "😀"})
    void theLongestIdsStayWithinSlacksLimit(String character) throws IOException {
        List<String> ids = Collections.nCopies(20, character.repeat(256));

        assertThat(body(WebhookFormat.SLACK, Alerts.record("pay", 7, 7, "fan", ids))
                        .at("/blocks/1/text/text")
                        .asText())
                .startsWith("20 members, the first 10: '")
                .hasSizeLessThanOrEqualTo(3000)
                .doesNotContainPattern("&(?!amp;)");
    }

    @Test
    void anUpdateKeepsItsLabelsInAlertmanagerThoughItsKindChanges() throws IOException {
        JsonNode first = body(WebhookFormat.ALERTMANAGER, Alerts.record("pay", 7, 7, "surge", List.of("ana")));
        JsonNode update = body(WebhookFormat.ALERTMANAGER, Alerts.record("pay", 9, 7, "dense-group", MARKUP));

        assertThat(update.at("/0/labels")).hasSize(4).isEqualTo(first.at("/0/labels"));
        assertThat(update.at("/0/annotations/kind").asText()).isEqualTo("dense-group");
        assertThat(update.at("/0/annotations/members").asText())
                .contains("\\u003c!channel\\u003e")
                .doesNotContain("<", ">", "`", "\n");
        assertThat(update.at("/0/startsAt").asText()).isEqualTo("2026-01-05T10:00:00Z");
        assertThat(update.at("/0/endsAt").asText()).isEqualTo("2026-01-05T11:00:00Z");
    }

    private static JsonNode body(WebhookFormat format, byte[] record) throws IOException {
        return JSON.readTree(new Payloads(format, "app", "https://example.org/shoal").of(Alerts.summary(record), NOW));
    }
}
