package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.ByteString;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.EnumValueDescriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Message;
import io.shoal.streams.internal.codec.Datum;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Turns one record's messages into values. */
final class ProtobufValues {
    private static final Datum WRONG_WIRE_TYPE =
            new Datum.Unreadable("was not written as the type that its schema has");
    private static final Datum UNDEFINED = new Datum.Unreadable("has a type that its schema does not define");

    private final ValueBudget budget;

    ProtobufValues(ValueBudget budget) {
        this.budget = budget;
    }

    Datum message(Message message, int depth) {
        Descriptor type = message.getDescriptorForType();
        List<FieldDescriptor> declared = type.getFields();
        budget.spend(declared.size(), depth);
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (FieldDescriptor field : declared) {
            fields.put(field.getName(), field(message, field, depth));
        }
        return ProtobufTypes.explain(type.getFullName(), new Datum.Struct(fields));
    }

    private Datum field(Message message, FieldDescriptor field, int depth) {
        if (field.getJavaType() == FieldDescriptor.JavaType.MESSAGE
                && field.getMessageType().isPlaceholder()) {
            return UNDEFINED;
        } else if (message.getUnknownFields().hasField(field.getNumber())) {
            // The parser has set it aside, and it must not pass for an absent zero.
            return WRONG_WIRE_TYPE;
        } else if (field.isRepeated()) {
            List<?> items = (List<?>) message.getField(field);
            budget.spend(items.size(), depth + 1);
            return field.isMapField()
                    ? entries(field.getMessageType(), items, depth + 1)
                    : items(field, items, depth + 1);
        }
        return field.hasPresence() && !message.hasField(field)
                ? Datum.Null.VALUE
                : value(field, message.getField(field), depth);
    }

    private Datum items(FieldDescriptor field, List<?> values, int depth) {
        List<Datum> items = new ArrayList<>(values.size());
        for (Object value : values) {
            items.add(value(field, value, depth));
        }
        return new Datum.Items(items);
    }

    private Datum entries(Descriptor entryType, List<?> entries, int depth) {
        FieldDescriptor key = entryType.findFieldByNumber(1);
        FieldDescriptor value = entryType.findFieldByNumber(2);
        Map<String, Datum> map = new LinkedHashMap<>();
        for (Object each : entries) {
            Message entry = (Message) each;
            // Both halves of an entry read as their zero when absent, whatever the syntax.
            map.put(
                    String.valueOf(value(key, entry.getField(key), depth).text()),
                    value(value, entry.getField(value), depth));
        }
        return new Datum.Struct(map);
    }

    private Datum value(FieldDescriptor field, Object value, int depth) {
        return switch (field.getType()) {
            case INT32, SINT32, SFIXED32, INT64, SINT64, SFIXED64 -> new Datum.Whole(((Number) value).longValue());
            case UINT32, FIXED32 -> new Datum.Whole(Integer.toUnsignedLong((Integer) value));
            case UINT64, FIXED64 -> Scalars.unsigned((Long) value);
            case FLOAT -> Scalars.ofFloat((Float) value);
            case DOUBLE -> Scalars.ofDouble((Double) value);
            case BOOL -> new Datum.Bool((Boolean) value);
            case STRING -> new Datum.Text((String) value);
            case BYTES -> Datum.of(((ByteString) value).toByteArray());
            case ENUM -> constant((EnumValueDescriptor) value);
            case MESSAGE, GROUP -> message((Message) value, depth + 1);
        };
    }

    /** A number that the enum does not name stays a number. */
    private static Datum constant(EnumValueDescriptor value) {
        return value.getIndex() < 0 ? new Datum.Whole(value.getNumber()) : new Datum.Text(value.getName());
    }
}
