package io.shoal.streams.bench;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.EdgeEncoder;
import io.shoal.streams.internal.codec.FieldNames;
import io.shoal.streams.internal.codec.JsonPicker;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;

/** Picking an edge's fields out of a record with Shoal's scanner, beside Jackson's streaming parser. */
final class JsonStage {
    private static final int RECORDS = 200_000;
    private static final int WARM_UP_PAIRS = 10;
    private static final FieldNames FIELDS = FieldNames.of(RecordSettings.defaults());

    private interface Picker {
        Datum[] pick(byte[] record) throws IOException;
    }

    private final JsonFactory factory = new JsonFactory();
    private final List<String> names = FIELDS.inOrder();
    private final Datum[] values = new Datum[names.size()];

    private JsonStage() {}

    static void run(Workload workload, int runs) throws Exception {
        EdgeEncoder encoder = new EdgeEncoder(FIELDS);
        List<byte[]> records = Workload.take(workload.events(), RECORDS).stream()
                .map(event -> encoder.encode(new GraphEvent(GraphEvent.DEFAULT_GRAPH, event), true))
                .toList();
        JsonPicker picker = new JsonPicker(FIELDS.inOrder());
        Picker scanner = record -> picker.pick(record, 0, record.length);
        Picker jackson = new JsonStage()::pickWithJackson;
        for (byte[] record : records) {
            if (!Arrays.equals(scanner.pick(record), jackson.pick(record))) {
                throw new IllegalStateException("the two read a record differently");
            }
        }
        Pairs.inTurn(WARM_UP_PAIRS, () -> nanosEach(scanner, records), () -> nanosEach(jackson, records));
        Pairs.inTurn(runs, () -> nanosEach(scanner, records), () -> nanosEach(jackson, records))
                .reportRatio("Reading a record of " + workload + ", ns", nanos -> nanos);
    }

    private static double nanosEach(Picker picker, List<byte[]> records) throws IOException {
        long start = System.nanoTime();
        for (byte[] record : records) {
            if (picker.pick(record) == null) {
                throw new IllegalStateException("a record was not read");
            }
        }
        return (System.nanoTime() - start) / (double) records.size();
    }

    private Datum[] pickWithJackson(byte[] record) throws IOException {
        Arrays.fill(values, null);
        try (JsonParser parser = factory.createParser(record)) {
            parser.nextToken();
            for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
                JsonToken token = parser.nextToken();
                values[names.indexOf(name)] = switch (token) {
                    case VALUE_STRING -> new Datum.Text(parser.getText());
                    case VALUE_NUMBER_INT -> new Datum.Whole(parser.getLongValue());
                    default -> new Datum.Numeral(parser.getText(), false);
                };
            }
        }
        return values;
    }
}
