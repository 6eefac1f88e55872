package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import io.javalin.http.Context;
import io.javalin.http.UnsupportedMediaTypeResponse;
import io.shoal.streams.internal.text.SafeText;
import java.io.IOException;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * The body of a request to acknowledge an incident.
 *
 * @param seq of the latest alert that the person saw; null for the incident's latest
 */
record AcknowledgementRequest(
        String note, @Nullable String by, @Nullable Long seq) {
    private static final int MAX_NOTE = 2000;
    private static final int MAX_NAME = 100;
    private static final List<String> FIELDS = List.of("note", "by", "seq");
    private static final String RULE = "the body must be a JSON object, such as {\"note\": \"Looking into it\"}";

    static AcknowledgementRequest of(Context context) {
        JsonNode body = body(context);
        // A misspelt field would lose somebody's note without a word.
        body.fieldNames().forEachRemaining(name -> {
            if (!FIELDS.contains(name)) {
                throw Parameters.invalid(
                        "the body has " + SafeText.quoted(name) + ", which is none of " + String.join(", ", FIELDS));
            }
        });
        String by = text(body, "by", MAX_NAME).strip();
        String seq = body.hasNonNull("seq") ? body.get("seq").toString() : null;
        return new AcknowledgementRequest(
                text(body, "note", MAX_NOTE),
                by.isEmpty() ? null : by,
                seq == null ? null : Parameters.number("seq", seq, 1, Long.MAX_VALUE, 0));
    }

    private static JsonNode body(Context context) {
        String type = context.contentType();
        if (type == null || !type.toLowerCase(Locale.ROOT).matches("application/json\\s*(;.*)?")) {
            throw new UnsupportedMediaTypeResponse("send the body with 'Content-Type: application/json'");
        }
        try {
            JsonNode body = Replies.JSON
                    .reader(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
                    .readTree(Parameters.body(context));
            if (!body.isObject()) {
                throw Parameters.invalid(RULE);
            }
            return body;
        } catch (IOException e) {
            throw Parameters.invalid(RULE + ", but is not JSON");
        }
    }

    private static String text(JsonNode body, String name, int most) {
        if (!body.hasNonNull(name)) {
            return "";
        }
        String text = body.get(name).textValue();
        if (text == null || text.codePointCount(0, text.length()) > most) {
            throw Parameters.invalid(name + " must be text of up to " + most + " characters");
        }
        return text;
    }
}
