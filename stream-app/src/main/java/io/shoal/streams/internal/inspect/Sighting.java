package io.shoal.streams.internal.inspect;

import io.shoal.model.EdgeEvent;
import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EventFields;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.Skip;
import io.shoal.streams.internal.records.Update;
import java.math.BigDecimal;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One record, and what became of it.
 *
 * @param place where it is, for a person
 * @param value null for a tombstone, and where it could not be decoded
 * @param fault why it is bad; null if it is not
 */
record Sighting(
        String place,
        Datum key,
        Datum value,
        List<Update> updates,
        List<Skip> skips,
        @Nullable String fault) {
    /** The objects in which paths are sought; none if the value does not fit the envelope. */
    List<Datum> objects(RecordSettings.Envelope envelope) {
        try {
            return RecordReader.objectsIn(value, envelope);
        } catch (BadEventException e) {
            return List.of();
        }
    }

    /** A line for each edge or row, or the reason for none. */
    List<String> describe() {
        if (fault != null) {
            return List.of("bad: " + fault);
        }
        List<String> lines = new ArrayList<>();
        for (Update update : updates) {
            String row =
                    update.row() == null ? "" : update.isTruncation() ? "every row: " : "row " + update.row() + ": ";
            // With a filter, most such rows have never given anything.
            if (update.events().isEmpty() && !skips.contains(Skip.WHERE)) {
                lines.add(row + "taken back");
            }
            update.events().forEach(event -> lines.add(row + describe(event)));
        }
        return lines.isEmpty()
                ? List.of(
                        "nothing" + (skips.isEmpty() ? "" : ": " + skips.get(0).reason()))
                : lines;
    }

    private static String labelled(String id, String label) {
        return label.isEmpty() ? id : id + " (" + label + ")";
    }

    private static String describe(GraphEvent next) {
        EdgeEvent event = next.event();
        return (event.operation() == Operation.ADD ? "" : EventFields.name(event.operation()) + " ")
                + labelled(event.source(), next.labels().source())
                + (event.target().isEmpty()
                        ? ""
                        : " -> " + labelled(event.target(), next.labels().target()))
                + (event.weight() == 1
                        ? ""
                        : ", weight "
                                + BigDecimal.valueOf(event.weight())
                                        .stripTrailingZeros()
                                        .toPlainString())
                + (event.time() == GraphEvent.UNTIMED ? "" : ", at " + Instant.ofEpochMilli(event.time()))
                + (next.graph().equals(GraphEvent.DEFAULT_GRAPH) ? "" : ", in the graph " + next.graph());
    }
}
