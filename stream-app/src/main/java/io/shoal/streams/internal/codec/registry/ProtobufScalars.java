package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.EnumDescriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import io.shoal.streams.internal.codec.Datum;
import java.io.IOException;

/** The values of Protobuf's fields that are not messages. */
final class ProtobufScalars {
    private ProtobufScalars() {}

    static Datum read(FieldDescriptor field, CodedInputStream input) throws IOException {
        return switch (field.getType()) {
            case INT32 -> new Datum.Whole(input.readInt32());
            case INT64 -> new Datum.Whole(input.readInt64());
            case SINT32 -> new Datum.Whole(input.readSInt32());
            case SINT64 -> new Datum.Whole(input.readSInt64());
            case SFIXED32 -> new Datum.Whole(input.readSFixed32());
            case SFIXED64 -> new Datum.Whole(input.readSFixed64());
            case UINT32 -> new Datum.Whole(Integer.toUnsignedLong(input.readUInt32()));
            case FIXED32 -> new Datum.Whole(Integer.toUnsignedLong(input.readFixed32()));
            case UINT64 -> Scalars.unsigned(input.readUInt64());
            case FIXED64 -> Scalars.unsigned(input.readFixed64());
            case FLOAT -> Scalars.ofFloat(input.readFloat());
            case DOUBLE -> Scalars.ofDouble(input.readDouble());
            case BOOL -> new Datum.Bool(input.readBool());
            case STRING -> Scalars.text(input.readByteArray());
            case BYTES -> Datum.of(input.readByteArray());
            case ENUM -> constant(field.getEnumType(), input.readEnum());
            case MESSAGE, GROUP -> throw new IllegalStateException(field.getFullName() + " is a message");
        };
    }

    /** What a field without presence holds when it is not on the wire. */
    static Datum zero(FieldDescriptor field) {
        return switch (field.getJavaType()) {
            case INT, LONG, FLOAT, DOUBLE -> new Datum.Whole(0);
            case BOOLEAN -> new Datum.Bool(false);
            case STRING, BYTE_STRING -> new Datum.Text("");
            case ENUM -> constant(field.getEnumType(), 0);
            case MESSAGE -> throw new IllegalStateException(field.getFullName() + " is a message");
        };
    }

    /** A number that the enum does not name stays a number. */
    private static Datum constant(EnumDescriptor type, int number) {
        EnumValueDescriptor value = type.findValueByNumber(number);
        return value == null ? new Datum.Whole(number) : new Datum.Text(value.getName());
    }
}
