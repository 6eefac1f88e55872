package io.shoal.streams.internal.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WebhookOptionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            --webhook 127.0.0.1/s3cr3t                         | --webhook must start with http:// or https://
            --webhook ftp://127.0.0.1/s3cr3t                   | --webhook must start with http:// or https://
            --webhook http:///s3cr3t                           | --webhook must name a host
            --webhook http://127.0.0.1/s3cr3t^                 | --webhook is not a URL: Illegal character in path at character 24
            --webhook http://a:s3cr3t@b@127.0.0.1/             | --webhook is not a URL: Illegal character
            --webhook http://127.0.0.1:99999/s3cr3t            | --webhook must have a port from 1 to 65,535
            --webhook http://127.0.0.1/s3cr3t#a                | --webhook must have no #
            --webhook URL --webhook-format teams               | --webhook-format must be json, slack or alertmanager
            --webhook slack --webhook-format URL               | --webhook-format must be json, slack or alertmanager
            --webhook URL --public-url shoal                   | --public-url must start with http://
            --webhook URL --public-url http://a:s3cr3t@[::1]/  | --public-url is in every message
            --webhook-format slack                             | --webhook-format needs --webhook
            --public-url http://127.0.0.1/                     | --public-url needs --webhook
            URL                                                | run did not expect 'http://[hidden]'
            --webhok URL                                       | run has no flag '--webhok'
            --webhook URL --webhook URL                        | should be specified only once
            --http-port --webhook=URL                          | but found '--webhook=http://[hidden]'
            """)
    void aUsageErrorNamesItsCauseAndNotTheUrl(String flags, String message) {
        Cli.Result result = Cli.run(Cli.call("run " + flags.replace("URL", "http://127.0.0.1/s3cr3t")));

        assertThat(result.err()).contains(message).doesNotContain("s3cr3t").hasLineCount(1);
        assertThat(result.status()).isEqualTo(2);
    }

    @Test
    void theUrlIsASetting(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("shoal.properties"), "webhook=s3cr3t");

        assertThat(Cli.run("run", "--config", file.toString()).err()).contains("must start", "set by webhook in");
        assertThat(Cli.runWithEnvironment(Map.of("SHOAL_WEBHOOK", "s3cr3t"), "run")
                        .err())
                .contains("must start", "set by SHOAL_WEBHOOK")
                .doesNotContain("s3cr3t");
    }
}
