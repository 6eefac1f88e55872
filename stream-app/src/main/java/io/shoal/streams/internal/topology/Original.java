package io.shoal.streams.internal.topology;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import java.util.ArrayList;
import java.util.List;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.streams.processor.api.ProcessingContext;
import org.apache.kafka.streams.processor.api.Record;
import org.jspecify.annotations.Nullable;

/**
 * An input record as it came, for the dead-letter topic.
 *
 * @param place its topic, partition and offset, or nothing where they are not known
 * @param record null if it was too large to be taken along
 */
public record Original(List<String> place, @Nullable Record<byte[], byte[]> record) {
    private static final int MAX_CARRIED_BYTES = 64 << 10;
    private static final int FRAMING_PER_HEADER = 10;
    private static final int PLACE_PARTS = 3;

    /** A record that came in with the one being processed. */
    static Original of(ProcessingContext context, Record<byte[], byte[]> record) {
        List<String> place = context.recordMetadata()
                .filter(at -> at.topic() != null)
                .map(at -> List.of(at.topic(), Integer.toString(at.partition()), Long.toString(at.offset())))
                .orElse(List.of());
        return new Original(place, record);
    }

    /** As it can go to another task. */
    Original toCarry() {
        return size() <= MAX_CARRIED_BYTES ? this : new Original(place, null);
    }

    long size() {
        if (record == null) {
            return 0;
        }
        long size = length(record.key()) + length(record.value());
        for (Header header : record.headers()) {
            size += FRAMING_PER_HEADER + header.key().getBytes(UTF_8).length + length(header.value());
        }
        return size;
    }

    void writeTo(ByteWriter out) {
        out.writeCount(place.size());
        place.forEach(out::writeString);
        out.writeCount(record == null ? 0 : 1 + record.headers().toArray().length);
        if (record != null) {
            write(out, record.key());
            write(out, record.value());
            for (Header header : record.headers()) {
                out.writeString(header.key());
                write(out, header.value());
            }
        }
    }

    static Original read(ByteReader in) {
        List<String> place = new ArrayList<>();
        for (int left = in.readCount(PLACE_PARTS); left > 0; left--) {
            place.add(in.readString());
        }
        int headers = in.readCount(MAX_CARRIED_BYTES) - 1;
        if (headers < 0) {
            return new Original(place, null);
        }
        Record<byte[], byte[]> record = new Record<>(readOrNull(in), readOrNull(in), 0);
        for (; headers > 0; headers--) {
            record.headers().add(in.readString(), readOrNull(in));
        }
        return new Original(place, record);
    }

    private static void write(ByteWriter out, byte @Nullable [] bytes) {
        out.writeCount(bytes == null ? 0 : 1);
        if (bytes != null) {
            out.writeBytes(bytes);
        }
    }

    private static byte @Nullable [] readOrNull(ByteReader in) {
        return in.readCount(1) == 0 ? null : in.readBytes();
    }

    private static long length(byte @Nullable [] bytes) {
        return bytes == null ? 0 : bytes.length;
    }
}
