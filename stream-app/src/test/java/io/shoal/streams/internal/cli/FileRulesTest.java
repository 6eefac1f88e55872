package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The flags for records, on the commands that read files. */
class FileRulesTest {
    private static final String SIGNED = "source,target,weight\na,b,5\nb,c,2\na,b,-3\n";
    private static final String GML = """
            graph [ node [ id 1 label "ana" ] node [ id 2 label "bo" ] node [ id 3 label "log" ]
            edge [ source 1 target 2 weight 2 ]
            edge [ source 1 target 3 weight -1 ]
            edge [ source 2 target 3 weight 4 ] ]
            """;

    @TempDir
    private Path folder;

    @Test
    void rowsAreChosenAndTheRestCounted() throws IOException {
        Cli.Result result = run(
                "source,target,kind\na,b,pay\nb,,note\nc,d,note\nb,log,pay\n",
                "replay - --where kind=pay --exclude-vertex log");
        assertThat(totals(result)).isEqualTo("2 vertices, 1 edges, weight 1.0");
        assertThat(result.err())
                .contains("skipped 2 records, each because", "--where", "skipped 1 edge because", "--exclude-vertex");
        assertThat(run("a,b,1,x\nb,c,1,y\n", "detect - --where 4=y").out()).isEqualTo("vertex,community\nb,0\nc,0\n");
        assertThat(run(SIGNED, "replay - --where Weight=5").err()).contains("\"Weight\"", "did you mean");
    }

    @Test
    void aListMayBeLongerThanAnId() throws IOException {
        String list = IntStream.range(0, 300).mapToObj(index -> "user" + index).collect(Collectors.joining("; "));
        assertThat(totals(run("from,to\nana," + list + "\nbo,\n", "replay - --list-separator ;")))
                .isEqualTo("301 vertices, 300 edges, weight 300.0");
    }

    @Test
    void negativeWeightsAreSkippedOrSubtracted() throws IOException {
        assertThat(totals(run(SIGNED, "replay - --negative-weights skip"))).endsWith("weight 7.0");
        assertThat(totals(run(SIGNED, "replay - --negative-weights subtract"))).endsWith("weight 4.0");
        assertThat(totals(run(GML, "replay - --negative-weights skip"))).endsWith("weight 6.0");
    }

    @Test
    void prefixesAndExclusionsApplyToNames() {
        assertThat(run(
                                GML,
                                "detect - --name-by label --negative-weights skip --target-prefix t: --exclude-vertex t:log")
                        .out())
                .isEqualTo("vertex,community\nana,0\nt:bo,0\n");
    }

    @Test
    void aRowReplacesWhatItGaveBefore() throws IOException {
        String rows = "no,a,b,amount,change\n1,x,y,500,I\n2,y,z,7,I\n1,x,y,50,U\n3,x,y,1,I\n3,,,,D\n";
        assertThat(
                        totals(
                                run(
                                        rows,
                                        "replay - --source-field a --target-field b --weight-field amount --op-field change --op-map I=add,U=add,D=remove --id-field no")))
                .isEqualTo("3 vertices, 2 edges, weight 57.0");
    }

    @Test
    void jsonLinesTakeArraysListsAndEnvelopes() throws IOException {
        String posts =
                "[{\"by\":\"a\",\"links\":[\"b\",\"c\"]},{\"by\":\"b\",\"links\":[]}]\n{\"by\":\"c\",\"links\":[\"b\"]}\n";
        assertThat(totals(run(posts, "replay - --source-field by --target-field links[]")))
                .startsWith("3 vertices, 3 edges");
        String changes = """
                {"op":"c","source":{"connector":"postgresql"},"before":null,"after":{"id":1,"payer":"a","payee":"b"}}
                {"op":"c","source":{"connector":"postgresql"},"before":null,"after":{"id":2,"payer":"b","payee":"c"}}
                {"op":"d","source":{"connector":"postgresql"},"before":{"id":1},"after":null}
                null
                """;
        assertThat(totals(run(changes, "replay - --envelope debezium --id-field id")))
                .startsWith("2 vertices, 1 edges");
    }

    @Test
    void badRowsAreReportedAndCounted() throws IOException {
        Cli.Result result = run(
                "source,target\nx,\na,b\n\"a\"b,c\na,b,c\n" + "y,\n".repeat(4) + "b,c\n", "replay - --skip-bad-rows");
        assertThat(totals(result)).startsWith("3 vertices, 2 edges");
        assertThat(result.err())
                .contains("line 2: ", "line 4: ", "line 7: ", "skipped 7 bad rows")
                .doesNotContain("line 8");
        assertThat(totals(run("{\"from\":\"a\",}\n{\"from\":\"a\",\"to\":\"b\"}\n", "replay - --skip-bad-rows")))
                .startsWith("2 vertices");
        assertThat(totals(run(GML, "replay - --skip-bad-rows"))).endsWith("weight 6.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"source,target\na,\nb,\n", "source,target\na,b\n\"b,c\nc,d\n\"d\",e\n"})
    void skippingDoesNotHideAFileThatCannotBeRead(String text) {
        assertThat(run(text, "replay - --skip-bad-rows").status()).isEqualTo(1);
    }

    @Test
    void aJumpIsRefusedAtItsOwnLineAndLendsItsTimeToNoOther() throws IOException {
        String rows =
                "source,target,timestamp\na,b,2026-01-05T10:00:00Z\nx,y,2026-01-05T19:00:00Z\nb,c,\nc,a,2026-01-05T10:01:00Z\n";
        assertThat(run(rows, "replay - --window 1h").err()).contains("--max-time-jump", "1 event came late");
        Cli.Result refused = run(rows, "replay - --window 1h --max-time-jump 1h");
        assertThat(refused.status()).isEqualTo(1);
        assertThat(refused.err()).contains("line 3: the event's time");
        assertThat(totals(run(rows, "replay - --window 1h --max-time-jump 1h --skip-bad-rows")))
                .startsWith("3 vertices, 3 edges");
        assertThat(totals(run(rows + "p,q,2026-02-01\n", "replay - --max-time-jump 1d")))
                .startsWith("7 vertices");
    }

    @Test
    void onlyAnEventsOwnTimeIsSaidToBeIn1970() {
        String days = "source,target,timestamp\na,b,20454\n";
        assertThat(run(days, "replay - --window 30d").err())
                .contains("is in 1970", "--dates")
                .doesNotContain("-field");
        assertThat(run(days, "replay - --window 30d --dates epoch").err()).doesNotContain("1970");
        assertThat(run(days, "replay -").err()).doesNotContain("1970");
        assertThat(run("source,target,timestamp\na,b,\nb,c,2026-01-05\n", "replay - --window 30d")
                        .err())
                .doesNotContain("is in 1970", "--max-time-jump");
    }

    @Test
    void doubtfulIdsAndMissingFieldsNameTheFlagThatMendsThem() {
        assertThat(run("userId,movieId\n1,2\n2,1\n", "detect -").err()).contains("--source-prefix");
        assertThat(run("userId,movieId\n1,2\n2,1\n", "detect - --source-prefix u")
                        .err())
                .doesNotContain("--source-prefix");
        assertThat(run("source,target\na,NULL\na,b;c\n", "detect -").err())
                .contains("--exclude-vertex", "--list-separator");
        assertThat(run("{\"source\":\"a\",\"target\":\"b\",\"Amount\":2}", "detect - --columns weight=amount")
                        .err())
                .contains("\"amount\"", "--columns weight=-");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            replay - --envelope connect | 1 | fits only JSON Lines
            replay - --op-map x=add | 1 | needs a column of ops
            replay - --max-time-jump 1h | 1 | --max-time-jump needs times
            replay - --id-field @key | 2 | no key
            detect - --envelope debezium | 2 | --id-field
            detect - --columns source,target --weight-field weight | 2 | leave out --weight-field
            detect - --columns weight=a --weight-field b | 2 | names another weight
            detect - --truth-attribute team --source-prefix u | 2 | use --truth
            compare - - | 2 | only one file
            send - --id-field source | 2 | to run
            send - --envelope debezium | 2 | to run
            demo --where a=b | 2 | demo was given none
            """)
    void aFlagThatDoesNotFitIsRefused(String call, int status, String cause) {
        Cli.Result result = run(SIGNED, call);
        assertThat(result.err()).contains(cause);
        assertThat(result.status()).isEqualTo(status);
    }

    @Test
    void settingsThatDescribeTheTopicAreNotAppliedToAFile() throws IOException {
        String good = Files.writeString(folder.resolve("good.csv"), "source,target\na,b\n")
                .toString();
        Map<String, String> shared = Map.of("SHOAL_SOURCE_FIELD", "payer", "SHOAL_SOURCE_PREFIX", "u:");
        assertThat(Cli.runWithEnvironment(shared, "detect", good).out()).isEqualTo("vertex,community\nu:a,0\nb,0\n");
        // With the setting applied, the first row would be skipped and the second refused.
        String bad = Files.writeString(folder.resolve("bad.csv"), "source,target,weight\na,b,-1\nb,,1\n")
                .toString();
        assertThat(Cli.runWithEnvironment(Map.of("SHOAL_NEGATIVE_WEIGHTS", "skip"), "send", bad)
                        .err())
                .contains("line 2");
        assertThat(Cli.run("send", bad, "--negative-weights", "skip").err()).contains("line 3");
    }

    @Test
    void severalFilesAreOneStream() throws IOException {
        String first = Files.writeString(folder.resolve("1.csv"), "id,source,target,weight\n1,a,b,500\n")
                .toString();
        Cli.Result result = run("weight,target,source,id\n50,b,a,1\n", "replay " + first + " - --id-field id");
        assertThat(totals(result)).isEqualTo("2 vertices, 1 edges, weight 50.0");
    }

    private static Cli.Result run(String input, String call) {
        return Cli.runWithInput(input.getBytes(UTF_8), Cli.call(call));
    }

    private static String totals(Cli.Result result) throws IOException {
        assertThat(result.status()).as(result.err()).isZero();
        JsonNode batch = new ObjectMapper()
                .readTree(result.out().lines().reduce((first, second) -> second).orElseThrow());
        return batch.get("vertices") + " vertices, " + batch.get("edges") + " edges, weight "
                + batch.get("weight").asDouble();
    }
}
