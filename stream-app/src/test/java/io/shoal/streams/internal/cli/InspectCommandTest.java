package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class InspectCommandTest {
    private static final Pattern RECIPE = Pattern.compile(
            "(?s)## Recipe: [^\n]*\n.*?```json\n(.*?)```\\s*```sh\n\\./shoal run (.*?)```\\s*```text\n(.*?)```");

    @TempDir
    Path folder;

    @Test
    void theRecipesOfTheDocsGiveWhatTheySay() throws IOException {
        List<MatchResult> recipes = RECIPE.matcher(Files.readString(Path.of("../docs/records.md")))
                .results()
                .toList();
        assertThat(recipes).hasSize(2);
        for (MatchResult recipe : recipes) {
            String out = inspect(
                    recipe.group(1),
                    recipe.group(2).replaceAll("[\\\\']", "").strip().split("\\s+"));
            List<String> given = out.substring(out.indexOf("What the records give:"), out.indexOf("Records: "))
                    .lines()
                    .skip(1)
                    .map(line -> line.replaceFirst("^\\s*(line \\d+)?\\s*", ""))
                    .toList();
            assertThat(given).isEqualTo(recipe.group(3).lines().toList());
            assertThat(out).doesNotContain("Warning");
        }
    }

    @Test
    void proposesTheEndsTheTypeAndTheOpsOfAFirehose() throws IOException {
        StringBuilder records = new StringBuilder();
        for (int count = 0; count < 24; count++) {
            records.append("{'uuid':'e%d','did':'u%d','kind':'%s','commit':{'operation':'%s'%s}}\n"
                    .formatted(
                            count,
                            count % 5,
                            count % 3 == 0 ? "post" : "follow",
                            count == 1 ? "delete" : "create",
                            count % 3 == 0 || count == 1 ? "" : ",'subject':'u" + count % 4 + "'"));
        }
        assertThat(inspect(records.toString().replace('\'', '"')))
                .contains(
                        "--source-field did --target-field commit.subject --op-field commit.operation"
                                + " --op-map create=add,delete=remove --where kind=follow",
                        "--id-field");
    }

    @Test
    void proposesTheFieldThatWasMeantAndShowsWhatThenHappens() throws IOException {
        assertThat(inspect("{\"payer\":\"a\",\"payee\":\"b\",\"AMOUNT\":30}\n", "--weight-field", "amount"))
                .containsSubsequence(
                        "a -> b\n", "Warning: ", "--weight-field AMOUNT", "With them:", "a -> b, weight 30");
    }

    @Test
    void proposesWhatMendsAWarning() throws IOException {
        assertThat(inspect("userId,movieId\n1,2\n2,3\n"))
                .contains("--source-prefix user: --target-prefix movie:", "user:1 -> movie:2");
        assertThat(inspect("from,to\na@x,b@x;c@x\n")).contains("--list-separator ';'", "a@x -> c@x");
    }

    @Test
    void theRecordsTextCannotMoveTheCursor() throws IOException {
        assertThat(inspect("{\"source\":\"\\u001b[2J\",\"target\":\"a\\nb\",\"\\u001b\":1}\n"))
                .contains("\\u001b[2J -> a\\nb")
                .doesNotContain("\u001b");
    }

    private String inspect(String records, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("records"), records);
        Cli.Result result = Cli.run(Stream.concat(Stream.of("inspect", file.toString()), Stream.of(flags))
                .toArray(String[]::new));
        assertThat(result.status()).as(result.err()).isZero();
        return result.out();
    }
}
