package io.shoal.streams.internal.paging;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import io.shoal.streams.internal.text.SafeText;
import java.net.URLEncoder;
import java.time.Duration;
import java.time.Instant;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The bodies that a webhook posts.
 *
 * @param dashboard the address that links lead to
 */
record Payloads(WebhookFormat format, String application, String dashboard) {
    /** Alertmanager resolves an alert at its end, and an incident has none. This outlasts the usual grouping delays. */
    private static final Duration FIRING = Duration.ofHours(1);

    private static final int MAX_SLACK_TEXT = 3000;
    private static final Pattern MARKUP = Pattern.compile("[<>`]");
    private static final JsonNodeFactory JSON = JsonNodeFactory.instance;

    String of(AlertSummary alert, Instant now) {
        JsonNode body = switch (format) {
            case JSON -> json(alert);
            case SLACK -> slack(alert);
            case ALERTMANAGER -> alertmanager(alert, now);
        };
        return body.toString();
    }

    private String link(AlertSummary alert) {
        return dashboard + (dashboard.endsWith("/") ? "" : "/") + "#graph=" + URLEncoder.encode(alert.graph(), UTF_8)
                + "&alert=" + alert.incident();
    }

    private JsonNode json(AlertSummary alert) {
        ObjectNode body = JSON.objectNode()
                .put("application", application)
                .put("graph", alert.graph())
                .put("seq", alert.seq())
                .put("time", alert.time())
                .put("kind", alert.kind())
                .put("score", alert.score())
                .put("reason", alert.reason())
                .put("incident", alert.incident())
                .put("since", alert.since())
                .put("update", alert.update());
        alert.community().ifPresent(community -> body.put("community", community));
        alert.vertices().forEach(body.putArray("vertices")::add);
        return body.put("vertexCount", alert.vertexCount()).put("link", link(alert));
    }

    /** Only the link is markup. The top-level text is for notifications; Slack seeks URLs in it, so it has no ids. */
    private JsonNode slack(AlertSummary alert) {
        String reason = SafeText.of(alert.reason());
        ObjectNode body = JSON.objectNode()
                .put("text", slackText(alert.title() + ". " + reason))
                .put("mrkdwn", false)
                .put("unfurl_links", false)
                .put("unfurl_media", false);
        ArrayNode blocks = body.putArray("blocks");
        addSection(blocks, "plain_text", slackText(alert.title() + "\n" + reason))
                .put("emoji", false);
        alert.members()
                .ifPresent(members ->
                        addSection(blocks, "plain_text", slackText(members)).put("emoji", false));
        addSection(blocks, "mrkdwn", "<" + slackText(link(alert)) + "|Open the incident>")
                .put("verbatim", true);
        return body;
    }

    private static ObjectNode addSection(ArrayNode blocks, String type, String text) {
        return blocks.addObject()
                .put("type", "section")
                .putObject("text")
                .put("type", type)
                .put("text", text);
    }

    /** Escapes Slack's three control characters, and cuts the text to its limit without splitting an escape. */
    private static String slackText(String text) {
        StringBuilder escaped = new StringBuilder();
        for (int character : text.codePoints().toArray()) {
            String next = switch (character) {
                case '&' -> "&amp;";
                case '<' -> "&lt;";
                case '>' -> "&gt;";
                default -> Character.toString(character);
            };
            if (escaped.length() + next.length() >= MAX_SLACK_TEXT) {
                return escaped + "…";
            }
            escaped.append(next);
        }
        return escaped.toString();
    }

    /**
     * Labels are an alert's identity there, so whatever an update may change is an annotation. The times are the
     * clock's: an alert whose end has passed, as in an old stream, would be passed on to nobody.
     */
    private JsonNode alertmanager(AlertSummary alert, Instant now) {
        ArrayNode body = JSON.arrayNode();
        ObjectNode entry = body.addObject()
                .put("startsAt", now.toString())
                .put("endsAt", now.plus(FIRING).toString())
                .put("generatorURL", link(alert));
        entry.putObject("labels")
                .put("alertname", "ShoalIncident")
                .put("application", application)
                .put("graph", alert.graph())
                .put("incident", Long.toString(alert.incident()));
        ObjectNode annotations = entry.putObject("annotations")
                .put("summary", withoutMarkup(alert.title()))
                .put("description", withoutMarkup(SafeText.of(alert.reason())))
                .put("kind", alert.kind())
                .put("score", Double.toString(alert.score()))
                .put("since", Instant.ofEpochMilli(alert.since()).toString())
                .put("link", link(alert));
        alert.members().ifPresent(members -> annotations.put("members", withoutMarkup(members)));
        return body;
    }

    /** Alertmanager's templates put annotations into Slack's markup as they are. */
    private static String withoutMarkup(String text) {
        return MARKUP.matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(
                        String.format("\\u%04x", (int) found.group().charAt(0))));
    }
}
