package io.shoal.streams.internal.codec.registry;

import com.google.protobuf.DescriptorProtos.DescriptorProto;
import com.google.protobuf.DescriptorProtos.EnumDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto;
import com.google.protobuf.DescriptorProtos.FieldDescriptorProto.Label;
import com.google.protobuf.DescriptorProtos.FileDescriptorProto;
import com.squareup.wire.Syntax;
import com.squareup.wire.schema.Field;
import com.squareup.wire.schema.Location;
import com.squareup.wire.schema.internal.parser.EnumElement;
import com.squareup.wire.schema.internal.parser.FieldElement;
import com.squareup.wire.schema.internal.parser.MessageElement;
import com.squareup.wire.schema.internal.parser.OneOfElement;
import com.squareup.wire.schema.internal.parser.ProtoFileElement;
import com.squareup.wire.schema.internal.parser.ProtoParser;
import com.squareup.wire.schema.internal.parser.TypeElement;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** From the text of a .proto file to as much of its descriptor as decoding needs, with Wire's parser. */
final class ProtoText {
    private static final Map<String, FieldDescriptorProto.Type> SCALARS = Stream.of(
                    "double float int32 int64 uint32 uint64 sint32 sint64 fixed32 fixed64 sfixed32 sfixed64 bool string bytes"
                            .split(" ", -1))
            .collect(Collectors.toUnmodifiableMap(
                    name -> name, name -> FieldDescriptorProto.Type.valueOf("TYPE_" + name.toUpperCase(Locale.ROOT))));
    private static final String MAP = "map<";

    private final boolean proto3;

    private ProtoText(boolean proto3) {
        this.proto3 = proto3;
    }

    static FileDescriptorProto parse(String text) {
        ProtoFileElement parsed = ProtoParser.Companion.parse(Location.get("schema"), text);
        ProtoText reader = new ProtoText(parsed.getSyntax() == Syntax.PROTO_3);
        FileDescriptorProto.Builder file = FileDescriptorProto.newBuilder()
                .setSyntax(reader.proto3 ? "proto3" : "proto2")
                .setPackage(Objects.requireNonNullElse(parsed.getPackageName(), ""))
                .addAllDependency(parsed.getImports())
                .addAllDependency(parsed.getWeakImports());
        for (String name : parsed.getPublicImports()) {
            file.addPublicDependency(file.getDependencyCount()).addDependency(name);
        }
        reader.types(parsed.getTypes(), file::addMessageType, file::addEnumType);
        return file.build();
    }

    private void types(
            List<TypeElement> types, Consumer<DescriptorProto> messages, Consumer<EnumDescriptorProto> enums) {
        for (TypeElement type : types) {
            if (type instanceof MessageElement message) {
                messages.accept(message(message));
            } else if (type instanceof EnumElement constants) {
                enums.accept(constants(constants));
            }
        }
    }

    private DescriptorProto message(MessageElement element) {
        DescriptorProto.Builder message = DescriptorProto.newBuilder().setName(element.getName());
        // A schema that was made from a descriptor spells out its maps' entries.
        if (element.getOptions().stream()
                .anyMatch(option ->
                        option.getName().equals("map_entry") && "true".equals(String.valueOf(option.getValue())))) {
            message.getOptionsBuilder().setMapEntry(true);
        }
        types(element.getNestedTypes(), message::addNestedType, message::addEnumType);
        for (OneOfElement oneOf : element.getOneOfs()) {
            int index = addOneOf(message, oneOf.getName());
            oneOf.getFields()
                    .forEach(each -> message.addField(
                            field(each.getType(), each.getName(), each.getTag()).setOneofIndex(index)));
        }
        element.getFields().forEach(each -> addField(message, each));
        // The parser gives a oneof's fields apart from the others.
        List<FieldDescriptorProto> fields = message.getFieldList().stream()
                .sorted(Comparator.comparingInt(FieldDescriptorProto::getNumber))
                .toList();
        return message.clearField().addAllField(fields).build();
    }

    private void addField(DescriptorProto.Builder message, FieldElement element) {
        boolean isMap = element.getType().startsWith(MAP);
        String type = isMap ? addEntry(message, element) : element.getType();
        FieldDescriptorProto.Builder field = field(type, element.getName(), element.getTag());
        if (isMap || element.getLabel() == Field.Label.REPEATED) {
            field.setLabel(Label.LABEL_REPEATED);
        } else if (proto3 && element.getLabel() == Field.Label.OPTIONAL) {
            field.setProto3Optional(true).setOneofIndex(addOneOf(message, "_" + element.getName()));
        }
        message.addField(field);
    }

    /** Entries come after the declared messages, whose indexes they must not shift. Gives the entry's name. */
    private static String addEntry(DescriptorProto.Builder message, FieldElement map) {
        String[] types = map.getType()
                .substring(MAP.length(), map.getType().length() - 1)
                .split(",", 2);
        DescriptorProto.Builder entry = message.addNestedTypeBuilder()
                .setName("_" + map.getName() + "_entry")
                .addField(field(types[0].strip(), "key", 1))
                .addField(field(types[1].strip(), "value", 2));
        entry.getOptionsBuilder().setMapEntry(true);
        return entry.getName();
    }

    private static int addOneOf(DescriptorProto.Builder message, String name) {
        message.addOneofDeclBuilder().setName(name);
        return message.getOneofDeclCount() - 1;
    }

    private static FieldDescriptorProto.Builder field(String type, String name, int number) {
        FieldDescriptorProto.Builder field = FieldDescriptorProto.newBuilder()
                .setName(name)
                .setNumber(number)
                .setLabel(Label.LABEL_OPTIONAL);
        FieldDescriptorProto.Type scalar = SCALARS.get(type);
        return scalar == null ? field.setTypeName(type) : field.setType(scalar);
    }

    private static EnumDescriptorProto constants(EnumElement element) {
        EnumDescriptorProto.Builder constants = EnumDescriptorProto.newBuilder().setName(element.getName());
        element.getConstants()
                .forEach(each ->
                        constants.addValueBuilder().setName(each.getName()).setNumber(each.getTag()));
        return constants.build();
    }
}
