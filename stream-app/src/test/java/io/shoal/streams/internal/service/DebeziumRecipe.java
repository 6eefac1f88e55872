package io.shoal.streams.internal.service;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What docs/debezium.md tells its reader to type. */
final class DebeziumRecipe {
    private final String page = Files.readString(Path.of("../docs/debezium.md"));

    DebeziumRecipe() throws IOException {}

    String table() {
        return block("sql");
    }

    Properties connector() throws IOException {
        Properties settings = new Properties();
        settings.load(new StringReader(block("properties")));
        return settings;
    }

    String topic() {
        return find("--input-topic (\\S+)");
    }

    /** Those of its command, but for the broker and the topic. */
    String flags() {
        return block("sh")
                .replaceAll("\\./shoal run|--(bootstrap-server|input-topic) \\S+|\\\\", "")
                .strip()
                .replaceAll("\\s+", " ");
    }

    /** What its table says to add for a purpose. */
    String addition(String purpose) {
        return find("\\| " + purpose + " \\| `(.*?)`");
    }

    private String block(String language) {
        return find("(?s)```" + language + "\n(.*?)```");
    }

    private String find(String pattern) {
        Matcher match = Pattern.compile(pattern).matcher(page);
        assertThat(match.find()).as("the page has %s", pattern).isTrue();
        return match.group(1);
    }
}
