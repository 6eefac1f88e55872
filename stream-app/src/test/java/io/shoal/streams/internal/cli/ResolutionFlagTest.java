package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Operation;
import io.shoal.model.PlantedLives;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code --resolution auto} and the advice to use it, in the commands that read a file. */
class ResolutionFlagTest {
    private static final String ADVICE = "--resolution auto";
    private static final byte[] SMALL_GROUPS = planted(200, 20);
    private static final byte[] LARGE_GROUPS = planted(20, 200);

    @ParameterizedTest
    @ValueSource(strings = {"replay -", "detect -", "detect - --algorithm louvain"})
    void theAdviceComesOnceAndOnlyWhereTheDefaultHidesGroups(String call) {
        assertThat(run(SMALL_GROUPS, call).err()).containsOnlyOnce(ADVICE);
        assertThat(run(SMALL_GROUPS, call + " --resolution 2").err()).doesNotContain(ADVICE);
        assertThat(run(SMALL_GROUPS, call + " --resolution auto").err()).doesNotContain(ADVICE);
        assertThat(run(LARGE_GROUPS, call).err()).doesNotContain(ADVICE);
    }

    @Test
    void detectFindsGroupsOfEitherSizeAndSaysAtWhichResolution() {
        assertThat(run(SMALL_GROUPS, "detect - --resolution auto").err())
                .contains("leiden: 200 communities")
                .containsPattern("resolution \\d\\d[.\\d]*, evidence \\d");
        assertThat(run(LARGE_GROUPS, "detect - --resolution auto").err()).contains("leiden: 20 communities");
    }

    @Test
    void detectSaysWhenThereIsNothingToFind() {
        byte[] random = Cli.run(Cli.call("generate erdos-renyi --vertices 1000 --edges 5000"))
                .out()
                .getBytes(UTF_8);

        assertThat(run(random, "detect - --resolution auto").err()).contains("no more structure than chance");
        assertThat(run(random, "detect - --resolution auto --algorithm lpa").err())
                .contains("lpa has no resolution");
    }

    @Test
    void compareGivesEachRowItsEvidence() {
        Cli.Result table = run(SMALL_GROUPS, "compare - --resolution auto --algorithms leiden");

        assertThat(table.err()).contains("the engine chose resolution");
        assertThat(table.out())
                .containsPattern("code length +evidence +seconds")
                .containsPattern("streaming +200 ")
                .containsPattern("leiden +200 ");
    }

    @Test
    void batchesHaveTheirNewFieldsOnlyWithAuto() {
        assertThat(run(LARGE_GROUPS, "replay -").out()).doesNotContain("\"resolution\"", "\"evidence\"");
        assertThat(run(LARGE_GROUPS, "replay - --resolution auto").out()).contains("\"resolution\"", "\"evidence\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--resolution atuo",
                "--resolution NaN",
                "--confirm-size 0",
                "--confirm-events 0",
                "--confirm-span 0s"
            })
    void aWrongValueIsAUsageErrorThatNamesTheFlag(String flag) {
        Cli.Result result = Cli.runWithInput(LARGE_GROUPS, Cli.call("replay - " + flag));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(flag.split(" ")[0]).hasLineCount(1);
    }

    private static Cli.Result run(byte[] input, String call) {
        Cli.Result result = Cli.runWithInput(input, Cli.call(call));
        assertThat(result.status()).as(result.err()).isZero();
        return result;
    }

    private static byte[] planted(int groups, int size) {
        return new PlantedLives(groups, size, size, 0.2, 1)
                .next(0).events().stream()
                        .filter(event -> event.operation() == Operation.ADD)
                        .map(event -> event.source() + "," + event.target())
                        .collect(Collectors.joining("\n", "source,target\n", "\n"))
                        .getBytes(UTF_8);
    }
}
