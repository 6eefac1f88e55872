package io.shoal.streams.internal.cli.config;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import io.shoal.streams.internal.text.Durations;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SettingTest {
    @Test
    void variablesOfKubernetesAndEmptyOnesAreNotSettings() {
        Map<String, String> environment = Map.of(
                "SHOAL_PORT", "tcp://shoal:8080",
                "SHOAL_PORT_8080_TCP_PROTO", "tcp",
                "SHOAL_SERVICE_HOST", "shoal",
                "SHOAL_KAFKA_SERVICE_PORT_CLIENT", "9092",
                "SHOAL_HOME", "/opt/shoal",
                "SHOAL_WINDOW", "",
                "SHOAL_HTTP_PORT", "8081",
                "PATH", "/bin");

        assertThat(Setting.inEnvironment(environment)).map(Setting::name).containsExactly("SHOAL_HTTP_PORT");
    }

    @ParameterizedTest
    @CsvSource({"SHOAL_KAFKA_SASL_JAAS_CONFIG, sasl.jaas.config", "SHOAL_KAFKA_A__B___C_D, a_b-c.d"})
    void aVariableSpellsAKafkaProperty(String variable, String property) {
        assertThat(new Setting(variable, "x", null).keyUnder("--kafka")).contains(property);
    }

    @ParameterizedTest
    @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true", "ISO-8859-1, false"})
    void readsFilesAsEditorsSaveThem(String charset, boolean mark, @TempDir Path folder) throws IOException {
        String text = (mark ? Character.toString(0xfeff) : "") + "data-dir = données  \r\n# note\r\nwindow: 3d\r\n";
        Path file = Files.writeString(folder.resolve("shoal.properties"), text, Charset.forName(charset));

        assertThat(PropertiesFile.read(file)).isEqualTo(Map.of("data-dir", "données", "window", "3d"));
    }

    @ParameterizedTest
    @CsvSource({"250ms, PT0.25S", "90s, PT90S", "15m, PT15M", "1.5h, PT90M", "30d, P30D"})
    void readsSpans(String text, Duration span) {
        assertThat(Durations.parse(text)).isEqualTo(span);
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "30", "-1d", "1w", "1e3s", "99999999999d"})
    void refusesOtherSpans(String text) {
        assertThatIllegalArgumentException().isThrownBy(() -> Durations.parse(text));
    }
}
