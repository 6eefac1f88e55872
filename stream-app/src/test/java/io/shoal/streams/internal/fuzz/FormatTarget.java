package io.shoal.streams.internal.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.model.EdgeEvent;
import io.shoal.streams.ShoalException;
import io.shoal.streams.internal.GraphEvent;
import io.shoal.streams.internal.codec.ChangeDecoder;
import io.shoal.streams.internal.kafka.TopicNames;
import io.shoal.streams.internal.records.Update;
import io.shoal.streams.internal.service.FixedReading;
import io.shoal.streams.internal.service.Manifest;
import io.shoal.streams.internal.topology.Chunk;
import io.shoal.streams.internal.topology.GraphStore;
import io.shoal.streams.internal.topology.Original;
import io.shoal.streams.internal.topology.Parcel;
import io.shoal.streams.internal.topology.ReadPosition;
import io.shoal.streams.internal.topology.flow.InputProgress;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.header.internals.RecordHeaders;
import org.apache.kafka.streams.processor.api.Record;

/** Whatever else is read from Kafka is decoded, or refused with a message. */
public final class FormatTarget {
    private static final List<Function<byte[], Object>> DECODERS = List.of(
            chunk -> Chunk.decode("g", chunk),
            GraphStore.Key::decode,
            Manifest::decode,
            ChangeDecoder::decode,
            header -> ReadPosition.in(new RecordHeaders().add("shoal.input", header)));

    private FormatTarget() {}

    static List<byte[]> seeds() {
        Chunk.Packer chunk = new Chunk.Packer("g");
        var event = new GraphEvent("h", EdgeEvent.set("a", "é", 2).at(5));
        var original = new Original(List.of("t", "0", "7"), new Record<>(null, new byte[] {1}, 0));
        chunk.add(new Parcel(List.of(new Update("row", List.of(event))), original), 1);
        chunk.add(Parcel.of(new GraphEvent("g", EdgeEvent.removeGraph())), 1);
        return List.of(
                chunk.toBytes(new InputProgress(InputProgress.Kind.ENDS, 1, 2, 3, List.of(4L, 5L))),
                HexFormat.of().parseHex("01000000000000000900000161000162"),
                new GraphStore.Key("default", 7).encode().get(),
                new Manifest(
                                4,
                                true,
                                false,
                                1000,
                                0,
                                true,
                                new FixedReading(List.of("a b"), true, "u:", ""),
                                Optional.of(TopicNames.DEFAULTS),
                                Map.of("a", Uuid.ONE_UUID),
                                Map.of(new TopicPartition("a", 1), 7L))
                        .encode(),
                HexFormat.of().parseHex("0100000000000000070000000000000000020000000161"),
                "{'v':1,'graph':'g','seq':1,'time':0,'type':'moved','from':null,'to':1,'vertices':['a']}"
                        .replace('\'', '"')
                        .getBytes(UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        for (Function<byte[], Object> decoder : DECODERS) {
            try {
                decoder.apply(bytes);
            } catch (ShoalException refused) {
                assertThat(refused.getMessage()).doesNotContainPattern("\\p{Cc}");
            }
        }
    }
}
