package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each call is refused before it would connect to anything. */
class RegistryOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            --registry basic.auth.user.info=ana:hunter2 | --registry needs --schema-registry
            --schema-registry ana:hunter2@localhost | must start with http://
            --schema-registry http://ana:hunter2@localhost --registry ssl.truststore.locaton=x | did you mean ssl.truststore.location?
            """)
    void aMistakeIsNamedAndThePasswordIsNot(String flags, String advice) {
        Cli.Result result = Cli.run(Cli.call("run " + flags));

        assertThat(result.status()).isEqualTo(2);
        assertThat(result.err()).contains(advice).doesNotContain("hunter2");
    }

    @Test
    void aPropertyMayComeFromTheEnvironment() {
        Cli.Result result = Cli.runWithEnvironment(
                Map.of("SHOAL_REGISTRY_BASIC_AUTH_USER_INFO", "no-colon"),
                "run",
                "--schema-registry",
                "http://localhost");

        assertThat(result.err()).contains("basic.auth.user.info must be USER:PASSWORD");
    }
}
