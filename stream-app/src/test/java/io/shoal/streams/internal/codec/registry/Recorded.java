package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shoal.streams.internal.codec.JsonTree;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.HexFormat;

/** What real clients wrote and a real registry answered. The fixture says which. */
public final class Recorded {
    private static final JsonNode FIXTURE = load();

    private Recorded() {}

    public static byte[] bytes(String name) {
        return HexFormat.of().parseHex(FIXTURE.get("records").get(name).asText());
    }

    public static void serveFrom(LoopbackRegistry registry) {
        FIXTURE.get("answers").properties().forEach(each -> registry.serve(each.getKey(), each.getValue()));
    }

    static byte[] content(String name) {
        byte[] framed = bytes(name);
        return Arrays.copyOfRange(framed, Framing.HEAD_BYTES, framed.length);
    }

    static SchemaSources sources(int id) {
        return SchemaSources.collect(
                answer("/schemas/ids/" + id),
                reference -> answer("/subjects/" + reference.subject() + "/versions/" + reference.version()));
    }

    private static RegisteredSchema answer(String path) {
        return RegisteredSchema.from(
                JsonTree.parse(FIXTURE.get("answers").get(path).toString().getBytes(UTF_8)));
    }

    private static JsonNode load() {
        try (InputStream json = Recorded.class.getResourceAsStream("/registry/recorded.json")) {
            return new ObjectMapper().readTree(json);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
