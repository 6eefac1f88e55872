package io.shoal.streams.internal.codec.registry;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.InvalidProtocolBufferException;
import io.shoal.streams.internal.codec.BadEventException;
import java.util.Base64;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;

/** Links a Protobuf schema with its imports. A type that none of them defines spoils only the fields that have it. */
final class ProtobufFiles {
    static final int MAX_NESTING = 32;

    private final Map<String, FileDescriptor> linked = new HashMap<>(BuiltInProtos.BY_NAME);

    private ProtobufFiles() {}

    static FileDescriptor link(SchemaSources sources) {
        ProtobufFiles files = new ProtobufFiles();
        sources.references().forEach((name, text) -> files.linked.put(name, files.build(name, text)));
        return files.build("schema", sources.text());
    }

    private FileDescriptor build(String name, String text) {
        try {
            FileDescriptorProto.Builder file =
                    parse(text).toBuilder().setName(name).clearService().clearExtension();
            file.getMessageTypeBuilderList().forEach(message -> prepare(message, 1));
            FileDescriptor[] imports = file.getDependencyList().stream()
                    .map(linked::get)
                    .filter(Objects::nonNull)
                    .toArray(FileDescriptor[]::new);
            return FileDescriptor.buildFrom(file.build(), imports, true);
        } catch (InvalidProtocolBufferException | DescriptorValidationException e) {
            throw FramedDecoders.invalid(e);
        }
    }

    /** Not every registry heeds the request for a descriptor. A .proto file always has more than Base64's letters. */
    private static FileDescriptorProto parse(String text) throws InvalidProtocolBufferException {
        return text.matches("[A-Za-z0-9+/=]*")
                ? FileDescriptorProto.parseFrom(Base64.getDecoder().decode(text))
                : FramedDecoders.needing("com.squareup.wire:wire-schema-jvm", () -> ProtoText.parse(text));
    }

    private static void prepare(DescriptorProto.Builder message, int depth) {
        if (depth > MAX_NESTING) {
            throw new BadEventException("its messages are nested deeper than the limit of " + MAX_NESTING);
        } else if (message.getOptions().getMapEntry() && !isEntry(message)) {
            throw new BadEventException("the map entry " + quote(message.getName()) + " is not a key and a value");
        }
        message.clearExtension();
        for (FieldDescriptorProto.Builder field : message.getFieldBuilderList()) {
            if (field.getType() == FieldDescriptorProto.Type.TYPE_ENUM && field.hasTypeName()) {
                // The linker finds that out again, and then puts up with an enum that is not defined.
                field.clearType().clearDefaultValue();
            }
        }
        message.getNestedTypeBuilderList().forEach(nested -> prepare(nested, depth + 1));
    }

    private static boolean isEntry(DescriptorProto.Builder message) {
        return message.getFieldCount() == 2
                && message.getField(0).getNumber() == 1
                && message.getField(1).getNumber() == 2
                && message.getFieldList().stream().noneMatch(field -> field.getLabel() == Label.LABEL_REPEATED);
    }
}
