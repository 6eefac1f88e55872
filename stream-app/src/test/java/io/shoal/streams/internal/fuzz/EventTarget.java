package io.shoal.streams.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.TextNode;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.codec.registry.Framing;
import io.shoal.streams.internal.records.PlainJson;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

/** Any bytes are an event or have a printable reason, and Jackson agrees on what is JSON and on the ids in it. */
public final class EventTarget {
    private static final ObjectMapper JACKSON =
            new ObjectMapper().enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final PlainJson DECODER = new PlainJson();
    private static final PlainJson NESTED = new PlainJson(PlainJson.naming("a.b.c", "a.d", "w", "o", "a.b.t", "g"));

    /** Jackson stops at half a surrogate pair in a field's name, which JSON's grammar allows. */
    private static final JsonNode UNDECIDED = TextNode.valueOf("undecided");

    private EventTarget() {}

    static List<byte[]> seeds() {
        return Stream.of(
                        "{'source':'ana','target':-42,'weight':2.5e3,'timestamp':'2026-01-05T10:00:00.5+01:00'}",
                        "{'source':'\\ud83d\\ude00\\n','target':'é東😀','graph':'g.1','op':'set','weight':'0.1'}",
                        "{'op':'remove-vertex','source':1,'timestamp':1767607200.123,'x':[{'y':null},true,false]}",
                        "{'a':{'b':{'c':1,'t':17676072001234},'d':'2'},'a.b':null,'source':3,'target':4}")
                .map(json -> json.replace('\'', '"').getBytes(UTF_8))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        decode(NESTED, bytes);
        GraphEvent event = decode(DECODER, bytes);
        if (event == null) {
            return;
        }
        JsonNode tree =
                parse(Framing.isFramed(bytes) ? Arrays.copyOfRange(bytes, Framing.HEAD_BYTES, bytes.length) : bytes);
        assertThat(tree).isNotNull();
        if (tree.isObject()
                && tree.path("source").isTextual()
                && !event.event().source().isEmpty()) {
            assertThat(event.event().source()).isEqualTo(tree.get("source").textValue());
        }
        assertThat(DECODER.decode(new EdgeEncoder(FieldNames.of(RecordSettings.defaults())).encode(event, true), 0))
                .isEqualTo(event);
    }

    private static GraphEvent decode(PlainJson decoder, byte[] bytes) {
        try {
            return decoder.decodeAll(bytes, 0).stream().findFirst().orElse(null);
        } catch (BadEventException e) {
            assertThat(e.getMessage()).hasSizeLessThan(600).doesNotContainPattern("\\p{Cc}");
            if (e.getMessage().startsWith("not valid")) {
                assertThat(parse(bytes)).as(e.getMessage()).isIn(null, UNDECIDED);
            }
            return null;
        }
    }

    private static JsonNode parse(byte[] bytes) {
        try {
            String text = UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
            return JACKSON.readTree(text.startsWith("\uFEFF") ? text.substring(1) : text);
        } catch (IOException e) {
            return String.valueOf(e.getMessage()).contains("surrogate") ? UNDECIDED : null;
        }
    }
}
