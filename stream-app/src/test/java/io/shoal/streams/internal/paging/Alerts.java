package io.shoal.streams.internal.paging;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeEncoder;
import java.util.List;
import java.util.OptionalLong;

/** Alerts of a stream that is years old. */
final class Alerts {
    static final long TIME = 900_000_060_000L;
    static final long SINCE = 900_000_000_000L;
    static final String REASON = "One account gained 255 new neighbours.";

    private Alerts() {}

    static byte[] record(String graph, long seq, long incident, String kind, List<String> vertices) {
        Change alert = new Change.Alert(
                kind, 2.5, REASON, OptionalLong.of(4), vertices, List.of(), incident, SINCE, seq != incident);
        return new ChangeEncoder().encode(graph, seq, TIME, alert);
    }

    static byte[] record(long seq) {
        return record("pay", seq, seq, "fan", List.of("ana", "bo"));
    }

    static AlertSummary summary(byte[] record) {
        return AlertSummary.decode(record).orElseThrow();
    }
}
