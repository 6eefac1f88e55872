package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import java.io.InputStream;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DemoCommandIT {
    @TempDir
    Path folder;

    @Test
    void tellsAStoryServesTheDashboardAndLeavesNothingBehind() throws Exception {
        try (RunningCommand demo = new RunningCommand(folder, "demo", "--rate", "1000", "--resolution", "auto")) {
            String dashboard = demo.awaitErr("http://127\\.0\\.0\\.1:\\d+");
            demo.awaitOut("Confirmed: community \\d+ forms with");
            demo.awaitOut("merges into");
            demo.awaitOut("splits from");
            demo.awaitOut("ALERT dense-group.*promo");
            try (InputStream page = URI.create(dashboard + "/").toURL().openStream()) {
                assertThat(new String(page.readAllBytes(), UTF_8)).contains("<html");
            }
            assertThat(demo.temporaryFolder()).isNotEmptyDirectory();

            demo.stop();

            assertThat(demo.temporaryFolder()).isEmptyDirectory();
            assertThat(demo.err()).doesNotContain("WARN", "ERROR", "Exception");
            assertThat(demo.out()).doesNotContain("  Community ");
        }
    }

    @Test
    void aGraphTooSmallToConfirmIsToldWithTheRawFlag() throws Exception {
        Path file = Files.writeString(folder.resolve("edges.csv"), "source,target\na,b\nb,c\nc,a\n");
        try (RunningCommand demo = new RunningCommand(folder, "demo", "--exit", file.toString())) {
            assertThat(demo.awaitExit()).isZero();
            assertThat(demo.err()).contains("--raw");
        }
        try (RunningCommand demo = new RunningCommand(folder, "demo", "--exit", "--raw", file.toString())) {
            assertThat(demo.awaitExit()).isZero();
            assertThat(demo.out()).contains("Community 1 forms with 3 members");
        }
    }

    @Test
    void exitsOnceEveryEventIsAppliedOrDeadLettered() throws Exception {
        Path file = Files.writeString(folder.resolve("edges.csv"), """
                source,target,graph,timestamp
                a,b,one,2020-01-01T00:00:00Z
                b,c,two,2020-01-01T00:00:01Z
                x,y,two,2999-01-01T00:00:00Z
                c,a,one,2020-01-01T00:00:02Z
                """);
        String[] call = Cli.call("demo --json --exit -X security.protocol=SASL_SSL", file.toString());
        try (RunningCommand demo = new RunningCommand(folder, call)) {
            assertThat(demo.awaitExit()).isEqualTo(1);

            Map<String, Long> applied = new HashMap<>();
            for (String line : demo.out().lines().toList()) {
                ChangeEvent event = ChangeDecoder.decode(line.getBytes(UTF_8));
                if (event.change() instanceof Change.Batch batch) {
                    applied.put(event.graph(), batch.events());
                }
            }
            assertThat(applied).isEqualTo(Map.of("one", 2L, "two", 1L));
            assertThat(demo.err()).contains("shoal: 1 event was dead-lettered");
            assertThat(demo.temporaryFolder()).isEmptyDirectory();
        }
    }

    @Test
    void eachEventKeepsItsOwnTimeAndGraphOrElseTakesThoseOfTheCall() throws Exception {
        Path file = Files.writeString(folder.resolve("edges.jsonl"), """
        {"source": "a", "target": "b"}
        {"source": "a", "target": "b", "graph": "default", "timestamp": 1700000000}
        {"source": "a", "target": "b", "graph": "last"}
        """);
        long started = System.currentTimeMillis();
        try (RunningCommand demo =
                new RunningCommand(folder, Cli.call("demo --json --exit --window 1h --graph first", file.toString()))) {
            assertThat(demo.awaitExit()).isZero();

            Map<String, Long> times = new HashMap<>();
            demo.out()
                    .lines()
                    .map(line -> ChangeDecoder.decode(line.getBytes(UTF_8)))
                    .forEach(event -> times.put(event.graph(), event.time()));
            assertThat(demo.err()).contains("for --window it has the time of sending");
            assertThat(times).containsEntry("default", 1_700_000_000_000L);
            assertThat(List.of(times.get("first"), times.get("last"))).allMatch(time -> time >= started);
        }
    }

    @Test
    void aStopDuringStartUpIsNoFailure() throws Exception {
        try (RunningCommand demo = new RunningCommand(folder, "demo")) {
            demo.awaitErr("Starting Kafka");

            demo.stop();

            assertThat(demo.awaitExit()).isEqualTo(143);
            assertThat(demo.err()).doesNotContain("shoal:", "Exception");
            assertThat(demo.temporaryFolder()).isEmptyDirectory();
        }
    }

    @Test
    void aMissingFileIsNoticedBeforeAnythingStarts() {
        Cli.Result result = Cli.run("demo", folder.resolve("none.csv").toString());

        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("none.csv").hasLineCount(1);
    }
}
