package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.PlainJson;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.RecordDecoder;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.Update;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Change events in the shape that Kafka Connect's Avro converter gives them, through the one reader. */
class DebeziumAvroTest {
    private static final String KEY = "{'type':'record','name':'Key','fields':[{'name':'id','type':'int'}]}";
    private static final String ENVELOPE = """
            {'type':'record','name':'Envelope','connect.name':'shop.payments.Envelope','fields':[
              {'name':'before','type':['null',{'type':'record','name':'Value','fields':[
                {'name':'source','type':'string'},
                {'name':'target','type':'string'},
                {'name':'weight','type':{'type':'bytes','logicalType':'decimal','precision':9,'scale':2,
                  'connect.name':'org.apache.kafka.connect.data.Decimal','connect.parameters':{'scale':'2'}}},
                {'name':'timestamp','type':{'type':'int','connect.name':'io.debezium.time.Date'}}]}]},
              {'name':'after','type':['null','Value']},
              {'name':'source','type':{'type':'record','name':'Source','fields':[]}},
              {'name':'op','type':'string'}]}""";

    @Test
    void anInsertAndADeleteConcernTheRowOfTheirKey() {
        try (LoopbackRegistry server = new LoopbackRegistry()) {
            server.avro(1, KEY);
            server.avro(2, ENVELOPE);
            RecordSettings settings = RecordSettings.builder()
                    .envelope(RecordSettings.Envelope.DEBEZIUM)
                    .schemaRegistry(server.url(), Map.of())
                    .build();
            FieldWatch watch = new FieldWatch(settings, new ReadReport(warning -> {}, skip -> {}, sign -> {}));
            RecordReader reader =
                    new RecordReader(settings, RecordDecoder.of(settings), watch, GraphEvent.DEFAULT_GRAPH);
            byte[] key = LoopbackRegistry.framed(1, "0e");
            String row = "0261 0262 0404e2 02";
            GraphEvent edge = new PlainJson()
                    .decode(
                            "{\"source\":\"a\",\"target\":\"b\",\"weight\":12.5,\"timestamp\":\"1970-01-02\"}"
                                    .getBytes(UTF_8),
                            0);

            List<Update> insert = reader.read(key, LoopbackRegistry.framed(2, "00 02" + row + "0263"), 0);
            List<Update> delete = reader.read(key, LoopbackRegistry.framed(2, "02" + row + "00 0264"), 0);

            assertThat(Update.eventsOf(insert)).containsExactly(edge);
            assertThat(insert.get(0).row()).contains("7");
            assertThat(delete).containsExactly(new Update(insert.get(0).row(), List.of()));
        }
    }
}
