package io.shoal.streams.internal.records;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import java.util.List;

/** Reads the one event of a record of plain JSON. */
public final class PlainJson {
    private final RecordReader reader;

    public PlainJson() {
        this(RecordSettings.defaults());
    }

    public PlainJson(RecordSettings settings) {
        var watch = new FieldWatch(settings, new ReadReport(warning -> {}, skip -> {}, sign -> {}));
        reader = new RecordReader(settings, RecordDecoder.of(settings), watch, GraphEvent.DEFAULT_GRAPH);
    }

    /** Settings that name all six parts. */
    public static RecordSettings naming(String... paths) {
        var builder = RecordSettings.builder();
        for (var part : RecordSettings.Part.values()) {
            builder.field(part, paths[part.ordinal()]);
        }
        return builder.build();
    }

    public GraphEvent decode(byte[] value, long defaultTime) {
        return decodeAll(value, defaultTime).get(0);
    }

    public List<GraphEvent> decodeAll(byte[] value, long defaultTime) {
        return Update.eventsOf(reader.read(null, value, defaultTime));
    }

    public boolean hadTimestamp() {
        return reader.hadTimestamp();
    }
}
