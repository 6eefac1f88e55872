package io.shoal.streams.internal.records;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.EventFields;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Collectors;

/** A reader whose records and results are written as text: ' for ", and {@code a>b*2} for an edge of weight 2. */
final class Readings {
    final List<String> warnings = new CopyOnWriteArrayList<>();
    final List<Skip> skips = new ArrayList<>();
    final List<Misread> misreads = new CopyOnWriteArrayList<>();
    final ReadReport report = new ReadReport(warnings::add, skips::add, misreads::add);
    final FieldWatch watch;
    private final RecordReader reader;

    Readings(RecordSettings.Builder settings) {
        watch = new FieldWatch(settings.build(), report);
        reader = new RecordReader(settings.build(), new RecordDecoder(null), watch, GraphEvent.DEFAULT_GRAPH);
    }

    static RecordSettings.Builder ends(String source, String target) {
        return RecordSettings.builder().field(Part.SOURCE, source).field(Part.TARGET, target);
    }

    static RecordSettings.Condition is(String path, String... values) {
        return new RecordSettings.Condition(path, false, Set.of(values));
    }

    List<Update> updates(String key, String value) {
        return reader.read(bytes(key), bytes(value), 7);
    }

    /** Each update as its row, if it has one, and its edges. */
    String read(String key, String value) {
        return updates(key, value).stream()
                .map(update -> (update.row() == null ? "" : "[" + update.row().replace("\"", "") + "] ")
                        + show(update.events()))
                .collect(Collectors.joining("; "))
                .strip();
    }

    String read(String value) {
        return read(null, value);
    }

    void assertRefused(String key, String value, String... reasons) {
        assertThatThrownBy(() -> read(key, value))
                .isInstanceOf(BadEventException.class)
                .hasMessageContainingAll(reasons);
    }

    static String show(List<GraphEvent> events) {
        return events.stream()
                .map(next -> (next.graph().equals(GraphEvent.DEFAULT_GRAPH) ? "" : next.graph() + ":")
                        + (next.event().operation() == Operation.ADD
                                ? ""
                                : EventFields.name(next.event().operation()) + " ")
                        + next.event().source() + ">" + next.event().target()
                        + (next.event().weight() == 1 ? "" : "*" + next.event().weight()))
                .collect(Collectors.joining(" "));
    }

    private static byte[] bytes(String json) {
        return json == null ? null : json.replace('\'', '"').getBytes(UTF_8);
    }
}
