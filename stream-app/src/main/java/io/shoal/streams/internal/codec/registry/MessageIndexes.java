package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FileDescriptor;
import io.shoal.streams.internal.codec.BadEventException;
import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What follows the schema's id in Protobuf: the way to a message among its file's, as a count and that many indexes,
 * all zigzag varints. A count of 0 means the first message.
 *
 * @param end where the message itself starts
 */
record MessageIndexes(Descriptor type, int end) {
    /** No message starts with a byte below the tags of field 1. */
    private static final int LOWEST_TAG = 8;

    static MessageIndexes read(FileDescriptor file, byte[] framed) {
        MessageIndexes indexes = follow(file, framed);
        if (indexes != null) {
            return indexes;
        }
        // KafkaJS writes no indexes, which leaves no doubt only where the file has one message.
        boolean mayBeMessage =
                framed.length == Framing.HEAD_BYTES || Byte.toUnsignedInt(framed[Framing.HEAD_BYTES]) >= LOWEST_TAG;
        if (mayBeMessage && file.getMessageTypes().size() == 1) {
            return new MessageIndexes(file.getMessageTypes().get(0), Framing.HEAD_BYTES);
        }
        throw new BadEventException(
                "the record's message indexes name no message of Protobuf schema " + Framing.schemaId(framed));
    }

    private static @Nullable MessageIndexes follow(FileDescriptor file, byte[] framed) {
        CodedInputStream input =
                CodedInputStream.newInstance(framed, Framing.HEAD_BYTES, framed.length - Framing.HEAD_BYTES);
        try {
            int count = input.readSInt32();
            Descriptor type = count < 0 ? null : at(file.getMessageTypes(), count == 0 ? 0 : input.readSInt32());
            for (int step = 1; step < count && type != null; step++) {
                type = at(type.getNestedTypes(), input.readSInt32());
            }
            return type == null ? null : new MessageIndexes(type, Framing.HEAD_BYTES + input.getTotalBytesRead());
        } catch (IOException e) {
            return null;
        }
    }

    /** A map's entry is never a record, so a writer whose index leads to one has not counted them. */
    private static @Nullable Descriptor at(List<Descriptor> types, int index) {
        if (index < 0 || index >= types.size()) {
            return null;
        }
        return types.get(index).getOptions().getMapEntry()
                ? at(
                        types.stream()
                                .filter(type -> !type.getOptions().getMapEntry())
                                .toList(),
                        index)
                : types.get(index);
    }
}
