package io.shoal.streams.internal.codec;

import com.fasterxml.jackson.core.JacksonException;
import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.shoal.model.Change;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** Reads what {@link ChangeEncoder} writes. Later releases may add fields and types, so those are no error. */
public final class ChangeDecoder {
    private static final JsonFactory JSON = new JsonFactory();

    /** An event of a type that this release does not know. */
    public record Unknown(String type) implements Change {}

    private final Map<String, Object> fields = new HashMap<>();
    private final List<String> vertices = new ArrayList<>();
    private final List<String> newVertices = new ArrayList<>();

    private ChangeDecoder() {}

    /**
     * Decodes one event.
     *
     * @throws BadEventException if it is not a change event
     */
    public static ChangeEvent decode(byte @Nullable [] json) {
        if (json == null) {
            throw new BadEventException("not a change event: the value is null");
        }
        ChangeEvent moved = MovedDecoder.tryDecode(json);
        return moved != null ? moved : decodeAnyLayout(json);
    }

    static ChangeEvent decodeAnyLayout(byte[] json) {
        ChangeDecoder event = new ChangeDecoder();
        try (JsonParser parser = JSON.createParser(json)) {
            event.read(parser);
        } catch (IOException e) {
            String cause = e instanceof JacksonException jackson ? jackson.getOriginalMessage() : e.toString();
            throw new BadEventException("not a change event: " + BadEventException.quote(cause));
        }
        if (event.whole("v") != ChangeEncoder.VERSION) {
            throw new BadEventException(
                    "a change event has version " + event.whole("v") + ", which needs a newer release of Shoal");
        }
        return new ChangeEvent(event.text("graph"), event.whole("seq"), event.whole("time"), event.change());
    }

    /** Empty for a record that something other than Shoal has put in the topic. */
    public static Optional<ChangeEvent> tryDecode(byte @Nullable [] json) {
        try {
            return Optional.of(decode(json));
        } catch (BadEventException foreign) {
            return Optional.empty();
        }
    }

    /** The same, and empty for any event but an alert, which it does not read to the end. */
    public static Optional<ChangeEvent> tryDecodeAlert(byte @Nullable [] json) {
        return hasType(json, "alert") ? tryDecode(json) : Optional.empty();
    }

    /** Reads no further than the type, which comes before the lists of ids. False for anything but a JSON object. */
    private static boolean hasType(byte @Nullable [] json, String type) {
        if (json == null) {
            return false;
        }
        try (JsonParser parser = JSON.createParser(json)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                if (name.equals("type")) {
                    return type.equals(parser.nextTextValue());
                }
                parser.nextToken();
                parser.skipChildren();
            }
            return false;
        } catch (IOException notJson) {
            return false;
        }
    }

    private void read(JsonParser parser) throws IOException {
        if (parser.nextToken() != JsonToken.START_OBJECT) {
            throw new BadEventException("not a change event: the value is not a JSON object");
        }
        for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
            JsonToken token = parser.nextToken();
            if (token == JsonToken.VALUE_STRING) {
                fields.put(name, parser.getText());
            } else if (token.isNumeric()) {
                fields.put(name, parser.getNumberValue());
            } else if (token.isBoolean()) {
                fields.put(name, parser.getBooleanValue());
            } else if (token == JsonToken.START_ARRAY && name.equals("vertices")) {
                readIds(parser, vertices);
            } else if (token == JsonToken.START_ARRAY && name.equals("newVertices")) {
                readIds(parser, newVertices);
            } else {
                parser.skipChildren();
            }
        }
    }

    private static void readIds(JsonParser parser, List<String> ids) throws IOException {
        while (parser.nextToken() == JsonToken.VALUE_STRING) {
            ids.add(parser.getText());
        }
        if (parser.currentToken() != JsonToken.END_ARRAY) {
            throw new BadEventException("not a change event: a vertex is not a string");
        }
    }

    private Change change() {
        return switch (text("type")) {
            case "moved" -> new Change.Moved(optional("from"), optional("to"), vertices);
            case "confirmed" -> confirmed();
            case "grew" -> new Change.Grew(whole("community"), count("size"), count("previousSize"));
            case "shrank" -> new Change.Shrank(whole("community"), count("size"), count("previousSize"));
            case "alert" -> alert();
            case "batch" ->
                new Change.Batch(
                        whole("events"),
                        count("vertices"),
                        whole("edges"),
                        decimal("weight"),
                        count("communities"),
                        decimal("modularity"),
                        optionalDecimal("resolution"),
                        optionalDecimal("evidence"));
            default -> beginningOrEnd(text("type"));
        };
    }

    /** A topic may hold alerts of a release that knew no incidents. Each is one of its own. */
    private Change alert() {
        return new Change.Alert(
                text("kind"),
                decimal("score"),
                text("reason"),
                optional("community"),
                vertices,
                newVertices,
                optional("incident").orElse(whole("seq")),
                optional("since").orElse(whole("time")),
                fields.containsKey("update") && field("update", Boolean.class));
    }

    private Change confirmed() {
        Change change = beginningOrEnd(text("change"));
        return change instanceof Unknown ? new Unknown(text("type")) : new Change.Confirmed(change, whole("since"));
    }

    private Change beginningOrEnd(String type) {
        return switch (type) {
            case "born" -> new Change.Born(whole("community"), count("size"));
            case "split" -> new Change.Split(whole("community"), count("size"), whole("from"));
            case "died" -> new Change.Died(whole("community"));
            case "merged" -> new Change.Merged(whole("community"), whole("into"));
            default -> new Unknown(type);
        };
    }

    private OptionalDouble optionalDecimal(String name) {
        return fields.containsKey(name) ? OptionalDouble.of(decimal(name)) : OptionalDouble.empty();
    }

    private OptionalLong optional(String name) {
        return fields.containsKey(name) ? OptionalLong.of(whole(name)) : OptionalLong.empty();
    }

    private int count(String name) {
        return field(name, Integer.class);
    }

    private long whole(String name) {
        return field(name, Number.class).longValue();
    }

    private double decimal(String name) {
        return field(name, Number.class).doubleValue();
    }

    private String text(String name) {
        return field(name, String.class);
    }

    private <T> T field(String name, Class<T> type) {
        Object value = fields.get(name);
        if (value == null || !type.isInstance(value)) {
            throw new BadEventException("not a change event: " + name + " is missing or of the wrong type");
        }
        return type.cast(value);
    }
}
