package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Fuzzes Avro records under a fixed schema, and schemas with their records. */
public final class AvroTarget {
    private static final String SCHEMA = """
            {"type":"record","name":"N","fields":[{"name":"v","type":{"type":"array","items":["null","N","boolean","double",\
            {"type":"long","logicalType":"timestamp-millis"},{"type":"int","logicalType":"date"},\
            {"type":"bytes","logicalType":"big-decimal"},{"type":"fixed","name":"U","size":16,"logicalType":"uuid"},\
            {"type":"string","connect.name":"io.debezium.data.Json"},{"type":"map","values":"float"}]}}]}""";
    private static final List<FramedDecoder> FIXED = List.of(FramedDecoders.of(Recorded.sources(3)), decoder(SCHEMA));

    private AvroTarget() {}

    public static List<byte[]> seeds() {
        byte[] nested = HexFormat.of()
                .parseHex("0c" + "020200" + "00" + "0401" + "0802" + "0a02" + "0c06027b04" + "10065b315d" + "00");
        return Stream.of(
                        new FuzzInput(0, new byte[0], Recorded.content("confluent-avro-2")),
                        new FuzzInput(1, new byte[0], nested),
                        new FuzzInput(2, SCHEMA.getBytes(UTF_8), nested),
                        new FuzzInput(
                                2, Recorded.sources(1).text().getBytes(UTF_8), Recorded.content("confluent-avro-1")))
                .map(FuzzInput::bytes)
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        FuzzInput input = FuzzInput.of(bytes);
        int kind = input.kind() % 3;
        input.check(() -> kind < FIXED.size() ? FIXED.get(kind) : decoder(new String(input.schema(), UTF_8)));
    }

    private static FramedDecoder decoder(String schema) {
        return FramedDecoders.of(new SchemaSources("AVRO", schema, Map.of()));
    }
}
