package io.shoal.streams.internal.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import org.junit.jupiter.api.Test;

class ProgressTest {
    private static final String ERASE = "\r\033[K";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private long now;

    @Test
    void showsLongWorkOnATerminalAndMakesWayForMessages() {
        work(new StatusLine(out, true));

        assertThat(out.toString(UTF_8))
                .isEqualTo(ERASE + "Sending 25%: 3,000 events, 1,500 a second" + ERASE + "a warning\n");
    }

    @Test
    void showsNothingElsewhere() {
        work(new StatusLine(out, false));

        assertThat(out.toString(UTF_8)).isEqualTo("a warning\n");
    }

    private void work(StatusLine line) {
        try (Progress progress = new Progress(line, () -> now, "Sending", "events")) {
            progress.update(10, 0.01);
            now += 2_000_000_000L;
            progress.update(3000, 0.25);
            byte[] message = "a warning\n".getBytes(UTF_8);
            line.write(message, 0, message.length);
        }
    }
}
