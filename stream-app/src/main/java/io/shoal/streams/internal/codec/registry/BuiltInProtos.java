package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.AnyProto;
import com.google.protobuf.ApiProto;
import com.google.protobuf.DescriptorProtos;
import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.google.protobuf.Descriptors.DescriptorValidationException;
import com.google.protobuf.Descriptors.FileDescriptor;
import com.google.protobuf.DurationProto;
import com.google.protobuf.EmptyProto;
import com.google.protobuf.FieldMaskProto;
import com.google.protobuf.SourceContextProto;
import com.google.protobuf.StructProto;
import com.google.protobuf.TimestampProto;
import com.google.protobuf.TypeProto;
import com.google.protobuf.WrappersProto;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Files that a schema may import without a reference, because Confluent's registry and clients all have them. */
final class BuiltInProtos {
    static final Map<String, FileDescriptor> BY_NAME = Stream.of(
                    AnyProto.getDescriptor(),
                    ApiProto.getDescriptor(),
                    DescriptorProtos.getDescriptor(),
                    DurationProto.getDescriptor(),
                    EmptyProto.getDescriptor(),
                    FieldMaskProto.getDescriptor(),
                    SourceContextProto.getDescriptor(),
                    StructProto.getDescriptor(),
                    TimestampProto.getDescriptor(),
                    TypeProto.getDescriptor(),
                    WrappersProto.getDescriptor(),
                    confluentDecimal("confluent/type/decimal.proto"),
                    // As Confluent's JavaScript client has it.
                    confluentDecimal("confluent/types/decimal.proto"),
                    file("google/type/date.proto", "google.type", "Date", "int32 year", "int32 month", "int32 day"),
                    file("google/type/decimal.proto", "google.type", "Decimal", "string value"),
                    file(
                            "google/type/money.proto",
                            "google.type",
                            "Money",
                            "string currency_code",
                            "int64 units",
                            "int32 nanos"))
            .collect(Collectors.toUnmodifiableMap(FileDescriptor::getName, file -> file));

    private BuiltInProtos() {}

    private static FileDescriptor confluentDecimal(String path) {
        return file(path, "confluent.type", "Decimal", "bytes value", "uint32 precision", "int32 scale");
    }

    /** A file of one message, whose fields are numbered from 1. */
    private static FileDescriptor file(String path, String packageName, String name, String... fields) {
        FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder()
                .setName(path)
                .setPackage(packageName)
                .setSyntax("proto3");
        DescriptorProto.Builder message = file.addMessageTypeBuilder().setName(name);
        for (int index = 0; index < fields.length; index++) {
            String[] typeAndName = fields[index].split(" ", 2);
            message.addFieldBuilder()
                    .setType(FieldDescriptorProto.Type.valueOf("TYPE_" + typeAndName[0].toUpperCase(Locale.ROOT)))
                    .setName(typeAndName[1])
                    .setNumber(index + 1);
        }
        try {
            return FileDescriptor.buildFrom(file.build(), new FileDescriptor[0]);
        } catch (DescriptorValidationException e) {
            throw new IllegalStateException(e);
        }
    }
}
