package io.shoal.streams.internal.codec.registry;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
import com.google.protobuf.InvalidProtocolBufferException;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.Base64;
import java.util.List;
import java.util.stream.Stream;

/** Fuzzes Protobuf records under a fixed schema, and descriptors and .proto texts with their records. */
public final class ProtobufTarget {
    private static final SchemaSources TRIP = Recorded.sources(6);
    private static final FramedDecoder FIXED = FramedDecoders.of(TRIP);
    private static final FileDescriptor FILE = ProtobufFiles.link(TRIP);

    private ProtobufTarget() {}

    public static List<byte[]> seeds() {
        byte[] trip = Recorded.content("confluent-protobuf-trip");
        return Stream.of(
                        new FuzzInput(0, new byte[0], trip),
                        new FuzzInput(0, new byte[0], Recorded.content("confluent-protobuf-leg")),
                        new FuzzInput(1, Base64.getDecoder().decode(TRIP.text()), trip),
                        new FuzzInput(2, Recorded.sources(10).text().getBytes(UTF_8), trip))
                .map(FuzzInput::bytes)
                .toList();
    }

    public static void fuzzerTestOneInput(byte[] bytes) {
        FuzzInput input = FuzzInput.of(bytes);
        input.check(() -> switch (input.kind() % 3) {
            case 0 -> FIXED;
            case 1 -> decoder(Base64.getEncoder().encodeToString(input.schema()));
            default -> decoder(new String(input.schema(), UTF_8));
        });
        if (input.kind() % 3 == 0) {
            compareWithLibrary(LoopbackRegistry.framed(1, input.content()));
        }
    }

    /** A message reads the same after the library has merged its parts, dropped what was replaced and rewritten it. */
    private static void compareWithLibrary(byte[] framed) {
        Datum read;
        ByteString rewritten;
        try {
            read = FIXED.decode(framed);
            MessageIndexes indexes = MessageIndexes.read(FILE, framed);
            ByteString all = ByteString.copyFrom(framed);
            rewritten = all.substring(0, indexes.end())
                    .concat(DynamicMessage.parseFrom(indexes.type(), all.substring(indexes.end()))
                            .toByteString());
        } catch (BadEventException | InvalidProtocolBufferException refusedByOne) {
            return;
        }
        assertThat(FIXED.decode(rewritten.toByteArray())).isEqualTo(read);
    }

    private static FramedDecoder decoder(String schema) {
        return FramedDecoders.of(new SchemaSources("PROTOBUF", schema, TRIP.references()));
    }
}
