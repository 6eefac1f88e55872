package io.shoal.streams.internal.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@Timeout(30)
class SchemaRegistryTest {
    private static final byte[] SEVEN = LoopbackRegistry.framed(1, "0e");
    private static final Datum DECODED = new Datum.Whole(7);

    private final LoopbackRegistry server = new LoopbackRegistry();
    private final SchemaRegistry registry = server.client();

    @BeforeEach
    void register() {
        server.avro(1, "'int'");
    }

    @AfterEach
    void close() {
        server.close();
    }

    @Test
    void eachSchemaIsAskedForOnceAndOutlivesTheRegistry() {
        server.schema(2, "JSON", "{}", "never-fetched");
        assertThat(registry.knows(1)).isFalse();
        registry.fetch(1);
        registry.fetch(2);
        server.goDown();

        assertThat(registry.knows(1)).isTrue();
        assertThat(registry.decode(SEVEN)).isEqualTo(DECODED);
        assertThat(registry.decode(LoopbackRegistry.framed(2, "37")).text()).isEqualTo("7");
        assertThat(server.requests)
                .containsExactly("/schemas/ids/1?format=serialized", "/schemas/ids/2?format=serialized");
    }

    @Test
    void noSuchSchemaIsAnAnswer() {
        registry.fetch(9);

        assertThat(registry.knows(9)).isTrue();
        assertBad(9, "schema 9 cannot be used: the registry has no such schema");
        assertThat(server.requests).hasSize(1);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            401 | {"error_code":401} | set basic.auth.user.info
            403 | {"error_code":40301} | set basic.auth.user.info
            429 | slow down | status 429
            500 | {"error_code":40403} | status 500
            302 | moved | redirects are not followed
            404 | <html>Not found</html> | check --schema-registry and its path
            404 | {"error_code":404} | check --schema-registry and its path
            404 | {"error_code":40401} | check --schema-registry and its path
            200 | <html>Log in</html> | not as a schema registry does
            200 | {"status":"ok"} | not as a schema registry does
            """)
    void anyOtherAnswerIsAnOutageAndIsNotRemembered(int status, String body, String advice) {
        server.fault = exchange -> {
            exchange.getResponseHeaders().add("Location", server.url() + "/elsewhere");
            LoopbackRegistry.reply(exchange, status, body);
        };
        assertUnavailable(registry, advice);
        assertThat(server.requests).hasSize(1);
        assertThat(registry.seemsDown()).isTrue();

        server.recover();
        assertThat(registry.decode(SEVEN)).isEqualTo(DECODED);
        assertThat(registry.seemsDown()).isFalse();
    }

    @Test
    void aRefusedConnectionIsAnOutage() {
        server.goDown();

        assertUnavailable(registry, server.url() + " refused the connection");
    }

    @Test
    void aBodyThatNeverEndsTimesOut() {
        server.fault = exchange -> {
            exchange.sendResponseHeaders(200, 100);
            exchange.getResponseBody().flush();
            new CountDownLatch(1).await();
        };

        assertUnavailable(registry, "did not answer within 5 s");
    }

    @Test
    void anEndlessBodyIsCutOff() {
        server.fault = exchange -> {
            exchange.sendResponseHeaders(200, 0);
            while (!Thread.interrupted()) {
                exchange.getResponseBody().write(new byte[65_536]);
            }
        };

        assertUnavailable(registry, "not as a schema registry does");
    }

    @Test
    void anotherUrlStandsInAndIsThenAskedFirst() {
        try (LoopbackRegistry broken = new LoopbackRegistry();
                LoopbackRegistry lagging = new LoopbackRegistry()) {
            broken.fault = exchange -> LoopbackRegistry.reply(exchange, 503, "down");
            SchemaRegistry all = new SchemaRegistry(broken.url() + ", " + lagging.url() + "," + server.url(), Map.of());
            server.avro(2, "'long'");

            assertThat(all.decode(SEVEN)).isEqualTo(DECODED);
            assertThat(all.decode(LoopbackRegistry.framed(2, "0e"))).isEqualTo(DECODED);
            assertThat(broken.requests).hasSize(1);
        }
    }

    @Test
    void aUrlMayHaveAPath() {
        server.serve("/apis/ccompat/v7/schemas/ids/1", Map.of("schema", "\"boolean\""));

        assertThat(new SchemaRegistry(server.url() + "/apis/ccompat/v7/", Map.of())
                        .decode(LoopbackRegistry.framed(1, "01")))
                .isEqualTo(new Datum.Bool(true));
    }

    @Test
    void aSharedReferenceIsFetchedOnceUnderItsEscapedSubject() {
        server.subject("a b/c.proto", "PROTOBUF", "message C { optional int32 n = 1; }");
        server.subject("b.proto", "PROTOBUF", "import public \"a b/c.proto\";", "a b/c.proto");
        server.schema(2, "PROTOBUF", "import \"b.proto\"; message M { optional C c = 1; }", "b.proto", "a b/c.proto");

        assertThat(Shown.of(registry.decode(LoopbackRegistry.framed(2, "00 0a020807"))))
                .isEqualTo("{c={n=7}}");
        assertThat(server.requests)
                .hasSize(3)
                .contains("/subjects/a%20b%2Fc.proto/versions/1?deleted=true&format=serialized");
    }

    @Test
    void referencesAreBounded() {
        server.subject("loop", "AVRO", "\"int\"", "loop");
        for (int link = 0; link <= 100; link++) {
            server.subject("deep" + link, "AVRO", "\"int\"", "deep" + (link + 1));
            server.subject("wide" + link, "AVRO", "\"int\"");
        }
        server.avro(2, "'int'", "loop");
        server.avro(3, "'int'", "deep0");
        server.avro(
                4,
                "'int'",
                IntStream.rangeClosed(0, 100).mapToObj(link -> "wide" + link).toArray(String[]::new));
        server.avro(5, "'int'", "gone");

        assertBad(2, "leads back to itself");
        assertBad(3, "deeper than the limit of 20");
        assertBad(4, "limit of 100 references");
        assertBad(5, "\"gone\", which the registry does not have");
    }

    @Test
    void anUnusableSchemaMakesItsRecordsBad() {
        server.avro(2, "'int'" + " ".repeat(SchemaSources.MAX_LENGTH));
        server.avro(3, " ".repeat(RegistryClient.MAX_RESPONSE_BYTES));
        server.avro(4, "{'type':'no\\nsuch'}");
        server.schema(5, "PROTOBUF", "message {");
        server.schema(6, "XML", "<a/>");

        assertBad(2, "limit of 1,000,000 characters");
        assertBad(3, "limit of 1,000,000 characters");
        assertBad(4, "it is not valid");
        assertBad(5, "it is not valid");
        assertBad(6, "its type is \"XML\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ana:p%40s+s@ | basic.auth.credentials.source | URL | Basic YW5hOnBAcytz
            ana:p@s+s@ | bearer.auth.credentials.source | STATIC_TOKEN | Basic YW5hOnBAcytz
            bo:other@ | basic.auth.user.info | ana:p@s+s | Basic YW5hOnBAcytz
            '' | schema.registry.basic.auth.user.info | ana:p@s+s | Basic YW5hOnBAcytz
            '' | bearer.auth.token | s+s.token | Bearer s+s.token
            """)
    void credentialsAreSentAndNeverShown(String userInfo, String name, String value, String header) {
        SchemaRegistry secured = new SchemaRegistry(server.url().replace("//", "//" + userInfo), Map.of(name, value));
        server.authorization = "Basic other";
        assertThatThrownBy(() -> secured.fetch(1))
                .hasMessageStartingWith(server.url() + " answered with status 401 to the credentials")
                .hasMessageNotContaining("s+s");

        server.authorization = header;
        assertThat(secured.decode(SEVEN)).isEqualTo(DECODED);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ana:hunter2@localhost",
                "http://ana:hunter2,x@localhost",
                "http://ana:hunter2@",
                "http://localhost?hunter2",
                "http://localhost:99999",
                ""
            })
    void aBadUrlIsRefusedUnseen(String url) {
        assertThatThrownBy(() -> new SchemaRegistry(url, Map.of()))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("hunter2")
                .hasNoCause();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            basic.auth.userinfo | did you mean basic.auth.user.info?
            basic.auth.user.info | must be USER:PASSWORD
            basic.auth.credentials.source | must be USER_INFO or URL
            bearer.auth.token | without spaces
            ssl.endpoint.identification.algorithm | must be https
            ssl.keystore.key | ssl.* properties cannot be used
            """)
    void aBadPropertyIsRefusedUnseen(String name, String advice) {
        assertThatThrownBy(() -> new SchemaRegistry(server.url(), Map.of(name, "hunter2 x")))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining(advice)
                .hasMessageNotContaining("hunter2");
    }

    private void assertBad(int id, String reason) {
        assertThatThrownBy(() -> registry.decode(LoopbackRegistry.framed(id, "00")))
                .isInstanceOf(BadEventException.class)
                .hasMessageContaining(reason)
                .hasMessageNotContaining("\n");
    }

    private static void assertUnavailable(SchemaRegistry registry, String advice) {
        assertThatThrownBy(() -> registry.decode(SEVEN))
                .isInstanceOf(RegistryUnavailableException.class)
                .hasMessageContaining(advice);
        assertThat(registry.knows(1)).isFalse();
    }
}
