package io.shoal.streams.internal.api.http;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.javalin.http.ContentTooLargeResponse;
import io.javalin.http.Context;
import io.shoal.streams.internal.api.archive.Slice;
import io.shoal.streams.internal.api.query.Page;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.view.QueryException;
import io.shoal.streams.internal.view.QueryException.Reason;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads and checks what a request asks for. */
final class Parameters {
    private static final int DEFAULT_LIMIT = 100;
    private static final int MAX_PER_PAGE = 1000;
    private static final int MAX_SKIPPED = 10_000;
    private static final int MAX_VERTICES = 1000;
    private static final int MAX_COMMUNITIES = 100;
    private static final int MAX_BODY_BYTES = 2 << 20;
    private static final String BODY = "shoal.body";
    private static final String VERTICES_RULE = "the body must be {\"vertices\": [...]} with up to 1,000 ids";

    private Parameters() {}

    static String graph(Context context) {
        String graph = path(context, "graph");
        if (!EventFields.isGraphName(graph)) {
            throw new QueryException(Reason.NOT_FOUND, "there is no graph " + SafeText.quoted(graph));
        }
        return graph;
    }

    /** A path parameter, unless the query overrides it: not every id gets through browsers and proxies in a path. */
    static String path(Context context, String name) {
        String override = context.queryParam(name);
        if (override == null && context.queryParamMap().containsKey(name)) {
            throw invalid(name + " is not properly percent-encoded");
        }
        return override == null ? context.pathParam(name) : override;
    }

    static long community(Context context) {
        return numericId(path(context, "id"), "community");
    }

    static long seq(Context context) {
        return numericId(path(context, "seq"), "alert");
    }

    /** Ids with commas between them; none if the parameter is absent or empty. */
    static List<Long> communities(Context context, String name) {
        String list = context.queryParam(name);
        if (list == null || list.isEmpty()) {
            return List.of();
        }
        List<String> ids = List.of(list.split(",", -1));
        if (ids.size() > MAX_COMMUNITIES) {
            throw invalid(name + " may have at most " + MAX_COMMUNITIES + " ids");
        }
        return ids.stream()
                .map(id -> number("each of " + name, id, 0, Long.MAX_VALUE, 0))
                .distinct()
                .toList();
    }

    static Page page(Context context) {
        return new Page((int) number("offset", context.queryParam("offset"), 0, Integer.MAX_VALUE, 0), limit(context));
    }

    /** A page of a list that is newest first. Skipped items are read, so a deep page must be found by {@code before}. */
    static Slice.Request slice(Context context) {
        return new Slice.Request(
                number("before", context.queryParam("before"), 0, Long.MAX_VALUE, Long.MAX_VALUE),
                (int) number("offset", context.queryParam("offset"), 0, MAX_SKIPPED, 0),
                limit(context));
    }

    static int limit(Context context) {
        return limit(context, MAX_PER_PAGE);
    }

    static int limit(Context context, int most) {
        return (int) number("limit", context.queryParam("limit"), 1, most, DEFAULT_LIMIT);
    }

    static long number(String name, @Nullable String text, long least, long most, long absent) {
        if (text == null) {
            return absent;
        }
        long value = text.matches("[0-9]{1,18}") ? Long.parseLong(text) : -1;
        if (value < least || value > most) {
            String range = most == Long.MAX_VALUE ? "" : " from " + least + " to " + most;
            throw invalid(name + " must be a whole number" + range + ", but is " + SafeText.quoted(text));
        }
        return value;
    }

    static boolean flag(Context context, String name) {
        String text = context.queryParam(name);
        if (text != null && !text.equals("true") && !text.equals("false")) {
            throw invalid(name + " must be true or false, but is " + SafeText.quoted(text));
        }
        return "true".equals(text);
    }

    /** The body, which may be asked for again. The limit holds whether or not the request declares its length. */
    static byte[] body(Context context) {
        byte[] body = context.attribute(BODY);
        if (body == null) {
            boolean tooLong = context.req().getContentLengthLong() > MAX_BODY_BYTES;
            try {
                body = tooLong ? new byte[0] : context.bodyInputStream().readNBytes(MAX_BODY_BYTES + 1);
            } catch (IOException e) {
                throw invalid("the body did not arrive whole");
            }
            if (tooLong || body.length > MAX_BODY_BYTES) {
                throw new ContentTooLargeResponse("the body may be at most 2 MiB");
            }
            context.attribute(BODY, body);
        }
        return body;
    }

    /** The ids of {@code {"vertices": [...]}}. Other fields are passed over, so an alert can be posted as it is. */
    static List<String> vertices(Context context) throws IOException {
        try (JsonParser json = Replies.JSON.createParser(body(context))) {
            List<String> ids = null;
            if (json.nextToken() == JsonToken.START_OBJECT) {
                for (String name = json.nextFieldName(); name != null; name = json.nextFieldName()) {
                    if (json.nextToken() == JsonToken.START_ARRAY && name.equals("vertices")) {
                        ids = ids(json);
                    } else {
                        json.skipChildren();
                    }
                }
            }
            if (ids == null) {
                throw invalid(VERTICES_RULE);
            }
            return ids;
        } catch (JacksonException | CharConversionException e) {
            throw invalid(VERTICES_RULE + ", but is not JSON");
        }
    }

    static QueryException invalid(String message) {
        return new QueryException(Reason.INVALID, message);
    }

    private static long numericId(String id, String what) {
        if (!id.matches("[0-9]{1,18}")) {
            throw new QueryException(
                    Reason.NOT_FOUND, "there is no " + what + " " + SafeText.quoted(id) + ": their ids are numbers");
        }
        return Long.parseLong(id);
    }

    private static List<String> ids(JsonParser json) throws IOException {
        List<String> ids = new ArrayList<>();
        for (JsonToken token = json.nextToken(); token != JsonToken.END_ARRAY; token = json.nextToken()) {
            if (ids.size() == MAX_VERTICES
                    || (token != JsonToken.VALUE_STRING && token != JsonToken.VALUE_NUMBER_INT)) {
                throw invalid(VERTICES_RULE);
            }
            ids.add(json.getText());
        }
        return ids;
    }
}
