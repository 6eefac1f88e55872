package io.shoal.streams.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.dataformat.yaml.YAMLMapper;
import com.networknt.schema.JsonSchema;
import com.networknt.schema.JsonSchemaFactory;
import com.networknt.schema.SpecVersion;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;

/** The OpenAPI file as a judge of answers. It is stricter than the file: a field that is not described is a fault. */
final class OpenApi {
    private static final JsonNode FILE = load();
    private static final JsonSchemaFactory FACTORY = JsonSchemaFactory.getInstance(SpecVersion.VersionFlag.V202012);
    private static final Map<JsonNode, JsonSchema> SCHEMAS = new ConcurrentHashMap<>();

    private OpenApi() {}

    /** Each as its method, a space and its path. */
    static List<String> operations() {
        List<String> operations = new ArrayList<>();
        FILE.get("paths")
                .properties()
                .forEach(path -> path.getValue()
                        .propertyStream()
                        .filter(field -> !field.getKey().equals("parameters"))
                        .forEach(method ->
                                operations.add(method.getKey().toUpperCase(Locale.ROOT) + " " + path.getKey())));
        return operations;
    }

    static void check(HttpResponse<?> response, String body) {
        String path = response.request().uri().getRawPath();
        String method = response.request().method().toLowerCase(Locale.ROOT);
        Optional<JsonNode> operation = FILE.get("paths")
                .propertyStream()
                .filter(route -> path.matches(route.getKey().replaceAll("\\{\\w+}", "[^/]+")))
                .flatMap(route -> route.getValue().optional(method).stream())
                .findFirst();
        if (operation.isEmpty()) {
            assertThat(path.startsWith("/api/") && method.equals("get") && response.statusCode() == 200)
                    .as("%s is served but not described", path)
                    .isFalse();
            return;
        }
        JsonNode responses = operation.get().get("responses");
        JsonNode described = responses.optional("" + response.statusCode()).orElse(responses.path("default"));
        if (response.statusCode() == 204) {
            assertThat(responses.has("204")).as("%s answered 204", path).isTrue();
            return;
        }
        String type = response.headers().firstValue("Content-Type").orElse("").split(";", -1)[0];
        JsonNode content = resolve(described).path("content").get(type);
        assertThat(content)
                .as("%s answered %d as %s: %s", path, response.statusCode(), type, body)
                .isNotNull();
        content.optional("schema").ifPresent(schema -> validate(schema, Client.parse(body)));
    }

    static void check(String schema, JsonNode value) {
        validate(FILE.get("components").get("schemas").get(schema), value);
    }

    private static void validate(JsonNode schema, JsonNode value) {
        JsonSchema compiled = SCHEMAS.computeIfAbsent(schema, unused -> {
            ObjectNode whole = schema.deepCopy();
            return FACTORY.getSchema(whole.<ObjectNode>set("components", FILE.get("components")));
        });
        assertThat(compiled.validate(value)).as("%s", value).isEmpty();
    }

    private static JsonNode resolve(JsonNode node) {
        return node.has("$ref") ? FILE.at(node.get("$ref").asText().substring(1)) : node;
    }

    private static JsonNode load() {
        try (InputStream file = OpenApi.class.getResourceAsStream(StaticFiles.OPENAPI)) {
            JsonNode tree = new YAMLMapper().readTree(file);
            forbidOtherFields(tree);
            return tree;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static void forbidOtherFields(JsonNode node) {
        node.forEach(OpenApi::forbidOtherFields);
        if (node instanceof ObjectNode schema && schema.has("properties")) {
            schema.put("additionalProperties", false);
        }
    }
}
