package io.shoal.streams.internal.cli;

import static io.shoal.streams.internal.cli.MonitoringProgram.Name.ALERTMANAGER;
import static io.shoal.streams.internal.cli.MonitoringProgram.Name.PROMETHEUS;
import static io.shoal.streams.internal.cli.MonitoringProgram.Name.PROMTOOL;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.shoal.streams.internal.paging.Receiver;
import io.shoal.streams.internal.service.broker.Ports;
import io.shoal.streams.internal.service.broker.TestBroker;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URLEncoder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.io.TempDir;

/** The files in docker/monitoring, with a real Prometheus and a real Alertmanager around {@code shoal run}. */
class MonitoringIT {
    private static final Path FILES = Path.of("../docker/monitoring").toAbsolutePath();
    private static final Path RULES = FILES.resolve("rules.yml");
    private static final ObjectMapper JSON = new ObjectMapper();
    private static final List<AutoCloseable> STARTED = new ArrayList<>();

    @TempDir
    static Path folder;

    private static Receiver slack;
    private static String alertmanager;
    private static String prometheus;
    private static String dashboard;

    @BeforeAll
    static void start(TestInfo test) throws Exception {
        MonitoringProgram.assumeInstalled(test.getDisplayName());
        slack = started(new Receiver());
        startAlertmanager();
        String flags = Cli.kafkaFlags(TestBroker.bootstrapServers(), TestBroker.uniqueTopics());
        RunningCommand run = started(new RunningCommand(
                folder,
                Cli.call("run --http-port 0 --resolution auto --webhook-format alertmanager --webhook http://"
                        + alertmanager + "/api/v2/alerts --application-id " + TestBroker.uniqueName("application")
                        + flags)));
        dashboard = run.awaitErr("(?<=Dashboard: )\\S+/");
        startPrometheus();
        // A rate needs a sample from before the events.
        eventually(() -> assertThat(query("shoal_ready == 1")).isNotEmpty());
        SlowRing.send("payments", flags);
    }

    @AfterAll
    static void stop() throws Exception {
        for (AutoCloseable each : STARTED) {
            each.close();
        }
    }

    @Test
    void alertmanagerPassesOnAMessageThatAPersonCanActOn() throws IOException {
        JsonNode message = slack.awaitAccepted(body -> true).at("/attachments/0");

        assertThat(message.get("title").asText()).containsPattern("ncident \\d+ in payments: dense-group, score \\d");
        assertThat(message.get("text").asText()).containsPattern("links among themselves.*\n`\\d+ members.*'ring0', ");
        String link = message.get("title_link").asText();
        assertThat(link).startsWith(dashboard + "#graph=payments&alert=");
        assertThat(get(alertmanager + "/api/v2/alerts").findValuesAsText("incident"))
                .containsOnlyOnce(link.substring(link.lastIndexOf('=') + 1));
    }

    @Test
    void promtoolAcceptsTheRulesAndEachFiresInItsCase() throws Exception {
        Path cases = FILES.resolve("rules.test.yml");
        try (var check = new MonitoringProgram(PROMTOOL, folder, "check", "rules", "--lint-fatal", RULES.toString());
                var test = new MonitoringProgram(PROMTOOL, folder, "test", "rules", cases.toString())) {
            check.assertSucceeds();
            test.assertSucceeds();
        }
        assertThat(matches("(?<=- name: )\\w+", Files.readString(cases)))
                .isEqualTo(matches("(?<=- alert: )\\w+", Files.readString(RULES)));
    }

    @Test
    void everyMetricThatARuleNamesHasData() throws IOException {
        String expressions = String.join(" ", get(prometheus + "/api/v1/rules").findValuesAsText("query"));
        List<String> selectors = matches("\\b(up|(shoal|process|jvm)_\\w+)\\b(\\{[^}]*})?", expressions);

        assertThat(selectors).hasSizeGreaterThan(20);
        eventually(() -> assertThat(selectors)
                .allSatisfy(selector -> assertThat(query(selector)).as(selector).isNotEmpty()));
    }

    @Test
    void everyQueryOfTheBoardHasData() throws IOException {
        List<String> queries =
                JSON.readTree(FILES.resolve("grafana-board.json").toFile()).findValuesAsText("expr");

        assertThat(queries).hasSizeGreaterThan(20);
        eventually(() -> assertThat(queries).allSatisfy(expression -> {
            JsonNode result = query(expression.replace("$job", "shoal").replace("$__rate_interval", "5m"));
            assertThat(result)
                    .as(expression)
                    .isNotEmpty()
                    .noneMatch(series -> series.at("/value/1").asText().equals("NaN"));
        }));
    }

    private static void startAlertmanager() throws IOException {
        Path url = Files.writeString(folder.resolve("slack-url"), slack.url());
        Path config = Files.writeString(
                folder.resolve("alertmanager.yml"),
                Files.readString(FILES.resolve("alertmanager.yml"))
                        .replace("/etc/alertmanager/slack-url", url.toString()));
        alertmanager = "127.0.0.1:" + Ports.free();
        started(new MonitoringProgram(
                ALERTMANAGER,
                folder,
                "--config.file=" + config,
                "--storage.path=" + folder.resolve("alertmanager"),
                "--web.listen-address=" + alertmanager,
                "--cluster.listen-address="));
    }

    private static void startPrometheus() throws IOException {
        Path config = Files.writeString(folder.resolve("prometheus.yml"), """
                global: {scrape_interval: 1s}
                rule_files: ['%s']
                scrape_configs: [{job_name: shoal, static_configs: [{targets: ['%s']}]}]
                """.formatted(
                        RULES, URI.create(dashboard).getAuthority()));
        prometheus = "127.0.0.1:" + Ports.free();
        started(new MonitoringProgram(
                PROMETHEUS,
                folder,
                "--config.file=" + config,
                "--storage.tsdb.path=" + folder.resolve("prometheus"),
                "--web.listen-address=" + prometheus));
    }

    private static <T extends AutoCloseable> T started(T part) {
        STARTED.add(0, part);
        return part;
    }

    private static JsonNode query(String expression) throws IOException {
        return get(prometheus + "/api/v1/query?query=" + URLEncoder.encode(expression, UTF_8))
                .at("/data/result");
    }

    private static JsonNode get(String address) throws IOException {
        try (InputStream body = URI.create("http://" + address).toURL().openStream()) {
            return JSON.readTree(body);
        }
    }

    private static List<String> matches(String regex, String text) {
        return Pattern.compile(regex)
                .matcher(text)
                .results()
                .map(MatchResult::group)
                .toList();
    }

    private static void eventually(ThrowingRunnable assertions) {
        await().atMost(Duration.ofMinutes(2))
                .pollInterval(Duration.ofMillis(500))
                .ignoreExceptionsInstanceOf(IOException.class)
                .untilAsserted(assertions);
    }
}
