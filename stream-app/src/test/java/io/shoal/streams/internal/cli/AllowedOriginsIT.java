package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import io.shoal.model.Change;
import io.shoal.model.EdgeEvent;
import io.shoal.streams.internal.api.http.ApiRig;
import io.shoal.streams.internal.api.http.Client;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Path;
import java.util.List;
import java.util.OptionalLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** Two other sites, of which one is allowed, embed the dashboard and call the API in Chromium. Both have the token. */
class AllowedOriginsIT {
    private static final String TOKEN = "known-to-both";
    private static final String PAGE = """
            <!doctype html>
            <p id="write">waiting</p><p id="read">waiting</p>
            <iframe src="%1$s#token=%4$s"></iframe>
            <script>
              const headers = { Authorization: "Bearer %4$s", "Content-Type": "application/json" };
              const ask = (id, path, options) => fetch("%1$s" + path, { headers, ...options })
                .then((answer) => answer.status, () => "refused")
                .then((result) => (document.getElementById(id).textContent = result));
              ask("write", "api/graphs/%2$s/incidents/%3$d/acknowledgement", { method: "PUT", body: "{}" });
              ask("read", "api/graphs");
            </script>
            """;

    private volatile String page = "";

    @Test
    void onlyTheAllowedSiteMayEmbedReadAndWrite(TestInfo test, @TempDir Path downloads) throws Exception {
        Browser.assumeInstalled(test.getDisplayName());
        HttpServer allowed = site();
        HttpServer other = site();
        try (ApiRig rig = new ApiRig(TOKEN, List.of(address(allowed)));
                Browser browser = new Browser(downloads)) {
            ApiRig.Graph graph = rig.graph(List.of(EdgeEvent.add("a", "b")));
            long seq = graph.raise(new Change.Alert(
                    "fan", 1, "Wide.", OptionalLong.empty(), List.of("a"), List.of(), graph.nextSeq(), 0, false));
            page = PAGE.formatted(rig.url(), graph.name, seq, TOKEN);
            Client client = new Client(rig.url(), TOKEN);
            String incident = "/api/graphs/" + graph.name + "/incidents/" + seq;
            String dashboardHasRun = "route=\"/api/graphs/{graph}/history\"";

            browser.open(address(other));
            eventually(() -> assertThat(browser.texts("p")).containsExactly("refused", "refused"));
            eventually(() -> assertThat(browser.errors()).anyMatch(error -> error.contains("frame-ancestors")));
            assertThat(client.json(incident).has("acknowledgement")).isFalse();
            assertThat(client.get("/metrics").text()).doesNotContain(dashboardHasRun);

            browser.open(address(allowed));
            eventually(() -> assertThat(browser.texts("p")).containsExactly("200", "200"));
            assertThat(client.json(incident).has("acknowledgement")).isTrue();
            eventually(() -> assertThat(client.get("/metrics").text()).contains(dashboardHasRun));
        } finally {
            allowed.stop(0);
            other.stop(0);
        }
    }

    private HttpServer site() throws IOException {
        HttpServer server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        server.createContext("/", exchange -> {
            try (exchange) {
                byte[] body = page.getBytes(UTF_8);
                exchange.getResponseHeaders().set("Content-Type", "text/html");
                exchange.sendResponseHeaders(200, body.length);
                exchange.getResponseBody().write(body);
            }
        });
        server.start();
        return server;
    }

    private static String address(HttpServer site) {
        return "http://localhost:" + site.getAddress().getPort();
    }
}
