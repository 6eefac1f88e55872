package io.shoal.streams.internal.api.http;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.api.http.Client.Answer;
import java.net.URI;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Servers with no processor yet, as during a start. */
class AccessTest {
    private static final String TOKEN = "correct-horse";

    private static ApiServer open;
    private static ApiServer guarded;

    @BeforeAll
    static void start() {
        open = ApiServer.start(HttpSettings.loopback(0));
        guarded = ApiServer.start(new HttpSettings(HttpSettings.LOOPBACK, 0, TOKEN, null));
    }

    @AfterAll
    static void stop() {
        open.close();
        guarded.close();
    }

    @Test
    void everyRouteWithDataNeedsTheToken() {
        List<String> free = List.of("GET /health/live", "GET /health/ready", "GET /api/openapi.yaml");
        for (String operation : OpenApi.operations()) {
            String path = operation.split(" ")[1].replaceAll("\\{\\w+}", "1");
            for (String token : new String[] {null, "correct-hors", TOKEN}) {
                Client client = new Client(guarded.url(), token);
                Answer answer = client.call(operation.split(" ")[0], path, "{}");

                assertThat(answer.status() == 401)
                        .as("%s with %s", operation, token)
                        .isEqualTo(!free.contains(operation) && !TOKEN.equals(token));
                assertThat(answer.text()).doesNotContain(TOKEN);
            }
        }
    }

    @Test
    void withoutATokenOnlyThisMachinesNamesAreAnswered() throws Exception {
        Client client = new Client(open.url(), null);

        for (String host : List.of("localhost", "localhost:9", "127.0.0.1:8080", "[::1]:8080")) {
            assertThat(client.raw("/metrics", host)).as(host).startsWith("HTTP/1.1 200");
        }
        for (String host : List.of("shoal.example", "127.0.0.1.example", "localhost.example")) {
            assertThat(client.raw("/metrics", host)).as(host).startsWith("HTTP/1.1 403");
        }
    }

    @Test
    void beforeTheProcessorStartsItIsAliveButNotReady() {
        Client client = new Client(open.url(), null);

        assertThat(client.json("/health/live").get("status").asText()).isEqualTo("starting");
        assertThat(client.get("/health/ready").status()).isEqualTo(503);
        assertThat(client.get("/api/graphs").status()).isEqualTo(503);
        assertThat(client.get("/metrics").text()).contains("shoal_ready 0.0", "jvm_memory_used_bytes");
    }

    @Test
    void theDashboardAndAllItLinksToAreServedUnderAStrictPolicy() {
        Client client = new Client(guarded.url(), null);
        Answer page = client.get("/");

        assertThat(page.header("Content-Type")).startsWith("text/html");
        assertThat(page.header("Content-Security-Policy"))
                .contains("default-src 'none'", "script-src 'self';")
                .doesNotContain("unsafe");
        assertThat(Pattern.compile("(?:src|href)=\"([\\w./-]+\\.\\w+)\"")
                        .matcher(page.text())
                        .results())
                .hasSizeGreaterThan(3)
                .allSatisfy(link ->
                        assertThat(client.get("/" + link.group(1)).status()).isEqualTo(200));
    }

    @Test
    void nothingElseOnTheClassPathIsServed() throws Exception {
        Client client = new Client(open.url(), null);

        for (String path : List.of("/js/../../api/openapi.yaml", "/js/%2e%2e/index.html", "/js", "/js/", "/webjars/")) {
            assertThat(client.raw(path, "localhost")).as(path).containsPattern("^HTTP/1.1 40[04]");
        }
    }

    @Test
    void requestsAreCountedByRouteNotByPath() {
        Client client = new Client(open.url(), null);
        client.get("/api/graphs/some-name/vertices/some-id");
        client.get("/some-page");

        await().atMost(Client.WAIT_TIMEOUT)
                .untilAsserted(() -> assertThat(client.get("/metrics").text())
                        .contains(
                                "route=\"/api/graphs/{graph}/vertices/{id}\",status=\"503\"",
                                "route=\"other\",status=\"404\"")
                        .doesNotContain("some-"));
    }

    @Test
    void originsAreTakenAsBrowsersSendThemAndNothingElseGetsIntoThePolicy() {
        assertThat(allowing("HTTPS://Grafana.example:443/", "http://[::1]:3000", "http://a:443")
                        .origins())
                .containsExactly("https://grafana.example", "http://[::1]:3000", "http://a:443");
        for (String wrong : List.of("*", "null", "a.example", "https://*.example", "https://a/b", "https://a; x")) {
            assertThatThrownBy(() -> allowing(wrong)).hasMessageContaining("http-allow-origin must be like");
        }
        assertThat(new Client(open.url(), null).get("/").header("Content-Security-Policy"))
                .endsWith("frame-ancestors 'none'");
    }

    @Test
    void settingsThatCannotWorkAreRefusedWithTheWayOut() {
        int taken = URI.create(open.url()).getPort();

        assertThatThrownBy(() -> new HttpSettings("0.0.0.0", 0, null, null)).hasMessageContaining("needs a token");
        assertThatThrownBy(() -> new HttpSettings("::1", 0, "two words", null)).hasMessageNotContaining("two words");
        assertThatThrownBy(() -> new HttpSettings("::1", 0, null, "no-port")).hasMessageContaining("HOST:PORT");
        assertThatThrownBy(() -> HttpSettings.loopback(65_536)).hasMessageContaining("0 to 65,535");
        assertThatThrownBy(() -> ApiServer.start(HttpSettings.loopback(taken)))
                .isInstanceOf(ShoalException.class)
                .hasMessageContaining("--http-port");
    }

    private static HttpSettings allowing(String... origins) {
        return new HttpSettings(HttpSettings.LOOPBACK, 0, null, null, List.of(origins));
    }
}
