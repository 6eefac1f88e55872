package io.shoal.streams.internal.fuzz;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.Operation;
import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Envelope;
import io.shoal.streams.RecordSettings.NegativeWeights;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.records.FieldWatch;
import io.shoal.streams.internal.records.ReadReport;
import io.shoal.streams.internal.records.RecordDecoder;
import io.shoal.streams.internal.records.RecordReader;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.topology.Chunk;
import io.shoal.streams.internal.topology.Parcel;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A key, a tab and a value, read with envelopes, lists, conditions, labels and rows: they give updates that survive the way to
 * their task, or a printable reason.
 */
public final class RecordTarget {
    private static final List<RecordSettings> SETTINGS = List.of(
            ends("a", "b")
                    .envelope(Envelope.DEBEZIUM)
                    .where(new RecordSettings.Condition("source.table", true, Set.of("x")))
                    .build(),
            ends("a", "b").envelope(Envelope.DEBEZIUM).idFields(List.of("id")).build(),
            ends("@key.a", "l[].b[]")
                    .envelope(Envelope.CONNECT)
                    .field(Part.GRAPH, "l[].g")
                    .labelField(Part.TARGET, "l[].n")
                    .negativeWeights(NegativeWeights.SUBTRACT)
                    .build(),
            ends("a", "b")
                    .idFields(List.of("id", "l[].g"))
                    .listSeparators(",]")
                    .labelField(Part.SOURCE, "n")
                    .sourcePrefix("u:")
                    .mapOp("true", Operation.REMOVE)
                    .build());

    private RecordTarget() {}

    static List<byte[]> seeds() {
        return Stream.of(
                        "{'id':1}\t{'op':'u','ts_ns':17,'source':{'table':'t'},'before':{'id':2},'after':{'id':1,'a':1,'b':'2','weight':{'scale':1,'value':'BOI='}}}",
                        "7\t{'op':'d','before':'{\\'id\\':0}'}",
                        "{'schema':{},'payload':{'a':[1]}}\t",
                        "{'a':1}\t{'schema':{'fields':[{'field':'weight','name':'org.apache.kafka.connect.data.Decimal','parameters':{'scale':'2'}},"
                                + "{'field':'timestamp','name':'io.debezium.time.Date'}]},'payload':{'l':[{'b':[2,3],'g':'h','n':'\\ud83d'}],'weight':'/w==','timestamp':5}}",
                        "k\t[{'id':1,'l':[{'g':2}],'a':'x, y','n':'Zoë','b':'NULL'},{'id':{'n':1},'l':{'g':2},'op':true}]")
                .map(json -> json.replace('\'', '"').getBytes(UTF_8))
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        int tab = new String(bytes, ISO_8859_1).indexOf('\t');
        byte[] key = tab < 0 ? null : Arrays.copyOf(bytes, tab);
        byte[] value = tab == bytes.length - 1 ? null : Arrays.copyOfRange(bytes, tab + 1, bytes.length);
        for (RecordSettings settings : SETTINGS) {
            var watch = new FieldWatch(settings, new ReadReport(warning -> {}, skip -> {}, sign -> {}));
            try {
                List<Update> updates =
                        new RecordReader(settings, new RecordDecoder(null), watch, "g").read(key, value, 0);
                if (!updates.isEmpty()) {
                    var packer = new Chunk.Packer("g");
                    packer.add(new Parcel(updates, null), 0);
                    assertThat(Chunk.decode("g", packer.toBytes(null)).parcels())
                            .containsExactly(new Parcel(updates, null));
                }
            } catch (BadEventException e) {
                assertThat(e.getMessage()).hasSizeLessThan(600).doesNotContainPattern("\\p{Cc}");
            }
        }
    }

    private static RecordSettings.Builder ends(String source, String target) {
        return RecordSettings.builder().field(Part.SOURCE, source).field(Part.TARGET, target);
    }
}
