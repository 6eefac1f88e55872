package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.Browser.eventually;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.metrics.Impairments.Part;
import io.shoal.streams.internal.service.Instance;
import io.shoal.streams.internal.service.Rig;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collections;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What the page says of input that is rejected, doubted or still waiting. The instance is in this JVM, to be paused. */
class DashboardStatusIT {
    private static final String EDGE = "{\"source\": \"a\", \"target\": \"b\"}";

    @TempDir
    Path folder;

    private Rig rig;
    private Browser browser;

    @BeforeAll
    static void needBrowser() {
        Browser.assumeInstalled("DashboardStatusIT");
    }

    @BeforeEach
    void start() {
        rig = new Rig(TestBroker.bootstrapServers(), folder);
        rig.graph = GraphSettings.builder().window(Duration.ofDays(1)).build();
        rig.records = RecordSettings.builder().excludeVertex("bot").build();
        browser = new Browser(folder);
    }

    @AfterEach
    void stop() {
        browser.close();
        rig.close();
    }

    @Test
    void rejectedRecordsAndABacklogAreNotPassedOffAsNoInputOrAsLive() throws Exception {
        try (Instance instance = rig.startWithApi("one")) {
            browser.open(instance.url());
            awaitText("#notice", "No edges yet");

            send(200, "{\"source\": \"a\", \"target\": \"b\", \"weight\": \"<img src=x>\"}");
            awaitText("#notice", "The input has given no graph", "200 records rejected", "<img src=x>", "offsets 199");
            assertThat(browser.texts("#notice img")).isEmpty();

            send(1, EDGE);
            send(1, "{\"source\": \"a\", \"target\": \"c\", \"timestamp\": \"2001-01-01T00:00:00Z\"}");
            send(3, "{\"source\": \"a\", \"target\": \"bot\"}");
            instance.metrics().impairments().report(Part.WEBHOOK, "The receiver refuses.");
            awaitText("#status", "Live");
            awaitText("#show-report", "200 rejected · 1 warning +1");
            browser.press("s");
            awaitText(
                    "#report",
                    "No input is waiting",
                    "outside the window when it arrived",
                    "1 late event",
                    "3 skipped",
                    "Webhook: The receiver refuses.");

            instance.processor().streams().pause();
            send(37_000, EDGE);
            awaitText("#status", "Behind");
            eventually(() -> assertThat(browser.text("#report")).containsPattern("Behind by 3\\d,\\d{3} records"));
            assertThat(browser.text("#show-report")).contains("K waiting");

            instance.processor().streams().resume();
            awaitText("[data-chart=rate]", "37,002 in all");
            awaitText("#status", "Live");
            assertThat(browser.errors()).isEmpty();
        }
    }

    private void send(int copies, String json) throws Exception {
        rig.sendRaw(
                Collections.nCopies(copies, new ProducerRecord<>(rig.topics.input(), 0, null, json.getBytes(UTF_8))));
    }

    private void awaitText(String selector, String... texts) {
        eventually(() -> assertThat(browser.text(selector)).contains(texts));
    }
}
