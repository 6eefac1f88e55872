package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DynamicMessage;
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
        CodedInputStream input = CodedInputStream.newInstance(framed, indexes.end(), framed.length - indexes.end());
        input.setRecursionLimit(Datum.MAX_DEPTH);
        DynamicMessage.Builder message = DynamicMessage.newBuilder(indexes.type());
        try {
            message.mergeFrom(input);
            input.checkLastTagWas(0);
        } catch (IOException e) {
            throw new BadEventException("the record does not follow Protobuf schema " + Framing.schemaId(framed) + ": "
                    + FramedDecoders.detail(e));
        }
        return new ProtobufValues(new ValueBudget(framed.length)).message(message.buildPartial(), 1);
    }
}
