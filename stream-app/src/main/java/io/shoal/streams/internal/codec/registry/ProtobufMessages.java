package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.Descriptors.Descriptor;
import com.google.protobuf.Descriptors.FieldDescriptor;
import com.google.protobuf.Descriptors.OneofDescriptor;
import com.google.protobuf.WireFormat;
import io.shoal.streams.internal.codec.Datum;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads one record's messages by their descriptors. {@code DynamicMessage} would take quadratic time on a message that
 * is sent in many parts with unknown fields, and would allocate before the budget could refuse.
 */
final class ProtobufMessages {
    private static final Datum WRONG_WIRE_TYPE =
            new Datum.Unreadable("was not written as the type that its schema has");
    private static final Datum UNDEFINED = new Datum.Unreadable("has a type that its schema does not define");

    private record Span(int start, int length) {}

    /** What has been found of one field. A message is read last, because its parts are merged. */
    private static final class Found {
        final List<Datum> scalars = new ArrayList<>(1);
        final List<Span> messages = new ArrayList<>(0);
        boolean hasWrongWireType;

        void clear() {
            scalars.clear();
            messages.clear();
        }
    }

    private final byte[] bytes;
    private final ValueBudget budget;

    ProtobufMessages(byte[] bytes) {
        this.bytes = bytes;
        budget = new ValueBudget(bytes.length);
    }

    Datum read(Descriptor type, int start) throws IOException {
        return message(type, List.of(new Span(start, bytes.length - start)), 1);
    }

    private Datum message(Descriptor type, List<Span> parts, int depth) throws IOException {
        List<FieldDescriptor> declared = type.getFields();
        budget.spend(declared.size(), depth);
        Found[] found = scan(type, parts, depth);
        Map<String, Datum> fields = new LinkedHashMap<>();
        for (FieldDescriptor field : declared) {
            fields.put(field.getName(), value(field, found[field.getIndex()], field.hasPresence(), depth));
        }
        return ProtobufTypes.explain(type.getFullName(), new Datum.Struct(fields));
    }

    private Found[] scan(Descriptor type, List<Span> parts, int depth) throws IOException {
        Found[] found = new Found[type.getFields().size()];
        Arrays.setAll(found, index -> new Found());
        Map<OneofDescriptor, FieldDescriptor> chosen = new HashMap<>();
        for (Span part : parts) {
            CodedInputStream input = CodedInputStream.newInstance(bytes, part.start(), part.length());
            for (int tag = input.readTag(); tag != 0; tag = input.readTag()) {
                FieldDescriptor field = type.findFieldByNumber(WireFormat.getTagFieldNumber(tag));
                if (field == null) {
                    skip(input, tag);
                } else if (!take(input, part.start(), tag, field, found[field.getIndex()], depth)) {
                    // It must not pass for an absent zero.
                    found[field.getIndex()].hasWrongWireType = true;
                    skip(input, tag);
                } else if (field.getContainingOneof() != null) {
                    FieldDescriptor before = chosen.put(field.getContainingOneof(), field);
                    if (before != null && before.getIndex() != field.getIndex()) {
                        found[before.getIndex()].clear();
                    }
                }
            }
        }
        return found;
    }

    /** Reads what follows a tag, unless its wire type is not the field's. */
    private boolean take(CodedInputStream input, int offset, int tag, FieldDescriptor field, Found found, int depth)
            throws IOException {
        int wireType = WireFormat.getTagWireType(tag);
        if (wireType == WireFormat.WIRETYPE_LENGTH_DELIMITED && field.isPackable()) {
            int outer = input.pushLimit(input.readRawVarint32());
            while (input.getBytesUntilLimit() > 0) {
                budget.spend(1, depth + 1);
                found.scalars.add(ProtobufScalars.read(field, input));
            }
            input.popLimit(outer);
            return true;
        } else if (wireType != field.getLiteType().getWireType()) {
            return false;
        }
        budget.spend(1, field.isRepeated() ? depth + 1 : depth);
        if (field.getType() == FieldDescriptor.Type.MESSAGE) {
            int length = input.readRawVarint32();
            found.messages.add(new Span(offset + input.getTotalBytesRead(), length));
            input.skipRawBytes(length);
        } else if (field.getType() == FieldDescriptor.Type.GROUP) {
            found.messages.add(group(input, offset, field.getNumber()));
        } else {
            found.scalars.add(ProtobufScalars.read(field, input));
        }
        return true;
    }

    private static Span group(CodedInputStream input, int offset, int number) throws IOException {
        int start = input.getTotalBytesRead();
        int end = start;
        for (int tag = input.readTag(); tag != (number << 3 | WireFormat.WIRETYPE_END_GROUP); tag = input.readTag()) {
            skip(input, tag);
            end = input.getTotalBytesRead();
        }
        return new Span(offset + start, end - start);
    }

    private static void skip(CodedInputStream input, int tag) throws IOException {
        if (tag == 0 || !input.skipField(tag)) {
            throw new IOException("a group does not end where it should");
        }
    }

    private Datum value(FieldDescriptor field, Found found, boolean hasPresence, int depth) throws IOException {
        boolean isMessage = field.getJavaType() == FieldDescriptor.JavaType.MESSAGE;
        if (isMessage && field.getMessageType().isPlaceholder()) {
            return UNDEFINED;
        } else if (found.hasWrongWireType) {
            return WRONG_WIRE_TYPE;
        } else if (field.isMapField()) {
            return entries(field.getMessageType(), found.messages, depth + 1);
        } else if (field.isRepeated()) {
            return new Datum.Items(
                    isMessage ? items(field.getMessageType(), found.messages, depth + 1) : found.scalars);
        } else if (hasPresence && found.scalars.isEmpty() && found.messages.isEmpty()) {
            return Datum.Null.VALUE;
        } else if (isMessage) {
            return message(field.getMessageType(), found.messages, depth + 1);
        }
        return found.scalars.isEmpty() ? ProtobufScalars.zero(field) : found.scalars.get(found.scalars.size() - 1);
    }

    private List<Datum> items(Descriptor type, List<Span> spans, int depth) throws IOException {
        List<Datum> items = new ArrayList<>(spans.size());
        for (Span span : spans) {
            items.add(message(type, List.of(span), depth + 1));
        }
        return items;
    }

    /** Both halves of an entry read as their zero when absent, whatever the syntax. */
    private Datum entries(Descriptor type, List<Span> spans, int depth) throws IOException {
        Map<String, Datum> entries = new LinkedHashMap<>();
        for (Span span : spans) {
            Found[] found = scan(type, List.of(span), depth);
            String key = value(type.getFields().get(0), found[0], false, depth).text();
            if (key == null) {
                throw new IOException("a map's key cannot be read");
            }
            entries.put(key, value(type.getFields().get(1), found[1], false, depth));
        }
        return new Datum.Struct(entries);
    }
}
