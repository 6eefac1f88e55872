package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.Descriptors.FileDescriptor;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.io.IOException;

/** Reads a Protobuf message of one file's types. */
final class ProtobufDecoder implements FramedDecoder {
    private final FileDescriptor file;

    private ProtobufDecoder(FileDescriptor file) {
        this.file = file;
    }

    static ProtobufDecoder of(SchemaSources sources) {
        return new ProtobufDecoder(ProtobufFiles.link(sources));
    }

    @Override
    public Datum decode(byte[] framed) {
        MessageIndexes indexes = MessageIndexes.read(file, framed);
        try {
            return new ProtobufMessages(framed).read(indexes.type(), indexes.end());
        } catch (IOException e) {
            throw new BadEventException("the record does not follow Protobuf schema " + Framing.schemaId(framed) + ": "
                    + FramedDecoders.detail(e));
        }
    }
}
