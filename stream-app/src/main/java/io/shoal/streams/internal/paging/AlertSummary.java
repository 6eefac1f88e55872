package io.shoal.streams.internal.paging;

import io.shoal.model.Change;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.codec.ChangeEvent;
import io.shoal.streams.internal.text.SafeText;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * What a person is told of an alert. It is small, so that many can wait in memory.
 *
 * @param vertices the first of the {@code vertexCount} that the alert names
 */
record AlertSummary(
        String graph,
        long seq,
        long time,
        String kind,
        double score,
        String reason,
        long incident,
        long since,
        boolean update,
        OptionalLong community,
        List<String> vertices,
        int vertexCount) {
    private static final int MAX_VERTICES = 10;

    /** Empty for any other event, and for a record that something other than Shoal has written. */
    static Optional<AlertSummary> decode(byte @Nullable [] json) {
        return ChangeDecoder.tryDecodeAlert(json)
                .flatMap(event -> event.change() instanceof Change.Alert alert
                        ? Optional.of(of(event, alert))
                        : Optional.empty());
    }

    private static AlertSummary of(ChangeEvent event, Change.Alert alert) {
        return new AlertSummary(
                event.graph(),
                event.seq(),
                event.time(),
                alert.kind(),
                alert.score(),
                alert.reason(),
                alert.incident(),
                alert.since(),
                alert.update(),
                alert.community(),
                alert.vertices().stream().limit(MAX_VERTICES).toList(),
                alert.vertices().size());
    }

    /** As in "Incident 7 in payments: fan, score 2.5". */
    String title() {
        return SafeText.of(String.format(
                Locale.ROOT,
                "%s %d in %s: %s, score %.1f",
                update ? "Update to incident" : "Incident",
                incident,
                graph,
                kind,
                score));
    }

    /** As in "2 members: 'ana', 'bo'"; empty if the alert names nobody. */
    Optional<String> members() {
        if (vertices.isEmpty()) {
            return Optional.empty();
        }
        String count = String.format(Locale.ROOT, vertexCount == 1 ? "%,d member" : "%,d members", vertexCount);
        return Optional.of(count
                + (vertexCount > vertices.size() ? ", the first " + vertices.size() : "")
                + vertices.stream().map(SafeText::quoted).collect(Collectors.joining(", ", ": ", "")));
    }
}
