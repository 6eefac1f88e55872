package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Change;
import io.shoal.model.EventOracle;
import io.shoal.model.GraphSettings;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.service.Churn;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.OutputStream;
import java.time.Duration;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@Timeout(value = 120, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class ReplayCommandTest {
    private static final String TRIANGLE_AND_SQUARE = "source,target\na,b\nb,c\nc,a\nd,e\ne,f\nf,g\ng,d\nc,d\n";

    @Test
    void aFileWithNoTimesIsReplayedAtTimeZero() {
        Cli.Result result = replay(TRIANGLE_AND_SQUARE);
        assertThat(result.status()).isZero();
        assertThat(result.err()).isEqualTo("shoal: reading standard input as CSV with a header: source, target\n");
        assertThat(batches(result)).singleElement().satisfies(batch -> {
            assertThat(batch.time()).isZero();
            assertThat(batch.change()).isEqualTo(new Change.Batch(8, 7, 8, 8, 2, 47.0 / 128));
        });
    }

    @Test
    void whatIsPrintedKeepsEveryPromise() {
        EventOracle oracle = new EventOracle(
                GraphSettings.builder().window(Duration.ofMinutes(10)).build());
        EdgeEncoder encoder = new EdgeEncoder(FieldNames.of(RecordSettings.defaults()));
        StringBuilder lines = new StringBuilder();
        for (GraphEvent event : new Churn(1, "g").next(3000)) {
            oracle.expect(event.event());
            lines.append(new String(encoder.encode(event, true), UTF_8)).append('\n');
        }

        for (String line : replay(lines.toString(), "--window", "10m", "--batch-size", "50")
                .out()
                .lines()
                .toList()) {
            ChangeEvent event = ChangeDecoder.decode(line.getBytes(UTF_8));
            oracle.add(event.seq(), event.time(), event.change());
            if (event.change() instanceof Change.Batch) {
                oracle.assertMatchesInput();
            }
        }
        assertThat(oracle.summary().events()).isEqualTo(3000);
    }

    @Test
    void aWindowNeedsTimes() {
        Cli.Result refused = replay(TRIANGLE_AND_SQUARE, "--window", "1h");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.out()).isEmpty();
        assertThat(refused.err()).contains("--window needs times");
        ChangeEvent last = batches(replay("source,target,time\na,b,0\nc,d,7200\n", "--window", "1h"))
                .get(0);
        assertThat(last.time()).isEqualTo(7_200_000);
        assertThat(((Change.Batch) last.change()).edges()).isEqualTo(1);
    }

    @Test
    void eachGraphHasItsOwnBatchesWhateverLiesBetweenItsEvents() {
        StringBuilder mixed = new StringBuilder("graph,source,target\n");
        StringBuilder alone = new StringBuilder(mixed);
        Random random = new Random(1);
        for (int event = 0; event < 3000; event++) {
            String row = "g" + random.nextInt(3) + "," + random.nextInt(200) + "," + random.nextInt(200) + "\n";
            mixed.append(row);
            alone.append(row.startsWith("g1") ? row : "");
        }
        String all = replay(mixed.toString(), "--batch-size", "7").out();
        assertThat(all.lines().filter(line -> line.contains("\"graph\":\"g1\"")))
                .hasSizeGreaterThan(200)
                .containsExactlyElementsOf(replay(alone.toString(), "--batch-size", "7")
                        .out()
                        .lines()
                        .toList());
        assertThat(replay(mixed.toString(), "--batch-size", "7").out()).isEqualTo(all);
    }

    @Test
    void aBadLineEndsTheRunAfterTheBatchesThatFilledBeforeIt() {
        Cli.Result result =
                replay("source,target,weight\na,b,1\nb,c,1\nc,d,1\nd,e,heavy\ne,f,1\n", "--batch-size", "2");
        assertThat(result.status()).isEqualTo(1);
        assertThat(result.err()).contains("shoal: standard input, line 5: weight must be a number");
        assertThat(batches(result))
                .extracting(batch -> ((Change.Batch) batch.change()).events())
                .containsExactly(2L);
    }

    @ParameterizedTest
    @CsvSource({"--columns,source", "--encoding,runes", "--delimiter,::", "--header,maybe", "--format,xlsx"})
    void aFlagThatMakesNoSenseIsAUsageError(String flag, String value) {
        Cli.Result result = replay(TRIANGLE_AND_SQUARE, flag, value);
        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(flag);
    }

    @Test
    void flagsSettleWhatTheFileLeavesOpen() {
        Cli.Result result = replay(
                "1,200:a:b:01/02/2026\n",
                "--delimiter",
                ":",
                "--decimal",
                "point",
                "--dates",
                "dmy",
                "--header",
                "no",
                "--columns",
                "weight,source,target,timestamp");
        assertThat(result.out()).contains("\"time\":1769904000000", "\"weight\":1200");
    }

    @Test
    void followsALivePipeAndStopsQuietlyWhenItsReaderGoes() throws IOException, InterruptedException {
        Process process =
                Cli.process(List.of(), "replay", "-", "--batch-size", "1").start();
        try (OutputStream in = process.getOutputStream()) {
            in.write("source,target\na,b\n".getBytes(UTF_8));
            in.flush();
            try (BufferedReader out = process.inputReader(UTF_8)) {
                assertThat(out.readLine()).contains("\"type\":\"moved\"");
            }
            in.write("b,c\n".getBytes(UTF_8));
            in.flush();
            assertThat(process.waitFor()).isZero();
            assertThat(process.errorReader(UTF_8).lines()).hasSize(1);
        } finally {
            process.destroyForcibly();
        }
    }

    private static Cli.Result replay(String input, String... flags) {
        return Cli.runWithInput(input.getBytes(UTF_8), Cli.call("replay -", flags));
    }

    private static List<ChangeEvent> batches(Cli.Result result) {
        return result.out()
                .lines()
                .map(line -> ChangeDecoder.decode(line.getBytes(UTF_8)))
                .filter(event -> event.change() instanceof Change.Batch)
                .toList();
    }
}
