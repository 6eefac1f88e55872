package io.shoal.streams.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** A stream that raises a dense-group alert, in the first hours of 1970. */
final class SlowRing {
    private SlowRing() {}

    /** A path that grows by an edge a second, and from its second hour a clique of 12 that grows by one a minute. */
    static byte[] csv() {
        StringBuilder csv = new StringBuilder("source,target,timestamp\n");
        int later = 1;
        int earlier = 0;
        for (int second = 1; second < 8000; second++) {
            csv.append("p" + second + ",p" + (second + 1) + "," + second + "\n");
            if (second >= 3600 && second % 60 == 0 && later < 12) {
                csv.append("ring" + later + ",ring" + earlier + "," + second + "\n");
                earlier = (earlier + 1) % later;
                later += earlier == 0 ? 1 : 0;
            }
        }
        return csv.toString().getBytes(UTF_8);
    }

    /** {@code flags} start with a space, and say where to. */
    static void send(String graph, String flags, String... more) {
        Cli.Result result = Cli.runWithInput(csv(), Cli.call("send - --graph " + graph + flags, more));
        assertThat(result.status()).as(result.err()).isZero();
    }
}
