package io.shoal.streams.internal.cli.terminal;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.LoggingEvent;
import org.junit.jupiter.api.Test;

class LoggingTest {
    private static final String FORGERY = "x\n2026-01-01T00:00:00.000Z ERROR Service: forged\r\033[2K";

    @Test
    void usersTextCannotStartAnEntry() {
        String entry = format(new IllegalStateException(FORGERY), FORGERY);

        assertThat(entry.lines().filter(line -> !line.startsWith("    | ")))
                .singleElement()
                .asString()
                .matches("\\S+Z WARN  Service: vertex x\\\\n2026.*");
        assertThat(entry).contains("IllegalStateException").doesNotContain("\033", "\r");
    }

    @Test
    void secretsAreBlankedInMessagesAndStackTraces() {
        Secrets.note("ssl.keystore.password", "store-7f3a");
        Secrets.note("--http-token", "token-9c1d");
        Secrets.note("producer.sasl.jaas.config", "Module required username=\"ana-public\" password=\"jaas 5e2b\";");
        Secrets.note("ssl.keystore.location", "/keys/public.p12");

        String entry =
                format(new IllegalStateException("jaas 5e2b"), "store-7f3a token-9c1d ana-public /keys/public.p12");

        assertThat(entry)
                .contains("[hidden] [hidden] ana-public /keys/public.p12", "IllegalStateException: [hidden]")
                .doesNotContain("5e2b");
    }

    private static String format(Throwable failure, String argument) {
        var logger = new LoggerContext().getLogger("io.shoal.Service");
        return Logging.format(new LoggingEvent("", logger, Level.WARN, "vertex {}", failure, new Object[] {argument}));
    }
}
