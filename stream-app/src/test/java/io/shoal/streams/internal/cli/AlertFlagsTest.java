package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.AlertKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine;

class AlertFlagsTest {
    @ParameterizedTest
    @CsvSource({
        "replay -, true",
        "replay - --alert-sensitivity 0, false",
        "replay - --alert-kinds dense-group, true",
        "replay - --alert-kinds flood, false",
        "replay - --alert-events 100 --alert-span 0s, false",
        "replay - --alert-events 100 --alert-span 2h, true"
    })
    void theFlagsDecideWhetherASlowRingIsReported(String call, boolean reported) {
        Cli.Result result = Cli.runWithInput(SlowRing.csv(), Cli.call(call));

        assertThat(result.status()).isZero();
        assertThat(result.out().contains("\"kind\":\"dense-group\"")).isEqualTo(reported);
    }

    @Test
    void aValueOutOfRangeIsAWrongCall() {
        Cli.Result result = Cli.runWithInput(SlowRing.csv(), Cli.call("replay - --alert-sensitivity 11"));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains("--alert-sensitivity must be from 0 to 10, but is 11");
    }

    @Test
    void theKindsNamedReachTheSettingsAndOtherwiseAllDo() {
        assertThat(CommandLine.populateCommand(new GraphOptions(), "--alert-kinds", "fan, dense-group,fan")
                        .settings()
                        .alertKinds())
                .containsExactlyInAnyOrder(AlertKind.FAN, AlertKind.DENSE_GROUP);
        assertThat(new GraphOptions().settings().alertKinds()).containsExactlyInAnyOrder(AlertKind.values());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            fan,floods | --alert-kinds: 'floods' is no kind of alert; the kinds are dense-group, lockstep,
            fan,       | --alert-kinds: '' is no kind of alert
            ""         | --alert-kinds must name at least one kind
            """)
    void anUnknownOrEmptyKindIsAUsageError(String kinds, String message) {
        Cli.Result result = Cli.run("replay", "-", "--alert-kinds", kinds);

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(message);
    }

    @Test
    void theKindsAreASettingThatTheFlagOutranks(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("shoal.properties"), "alert-kinds=fan,fun");
        Map<String, String> environment = Map.of("SHOAL_ALERT_KINDS", "fan,fin");

        assertThat(Cli.run("replay", "-", "--config", file.toString()).err())
                .contains("'fun'", "set by alert-kinds in");
        assertThat(Cli.runWithEnvironment(environment, "replay", "-").err())
                .contains("'fin'", "set by SHOAL_ALERT_KINDS");
        assertThat(Cli.runWithEnvironment(environment, "replay", "-", "--alert-kinds", "fan")
                        .status())
                .isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"run", "demo", "replay", "compare", "inspect"})
    void helpNamesEveryKind(String command) {
        assertThat(Cli.run(command, "--help").out().replaceAll("\\s", ""))
                .contains("--alert-kinds")
                .contains(Arrays.stream(AlertKind.values()).map(AlertKind::id).toList());
    }
}
