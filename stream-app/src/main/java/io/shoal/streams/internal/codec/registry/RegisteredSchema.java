package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.Datum;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A schema as a registry gives it.
 *
 * @param text for Protobuf, a .proto file or its descriptor in Base64
 */
record RegisteredSchema(String type, String text, List<Reference> references) {

    /** @param name how the schema calls the other: a type in Avro, an import in Protobuf */
    record Reference(String name, String subject, String version) {}

    /** Null if the JSON is not a registry's answer with a schema. */
    static @Nullable RegisteredSchema from(Datum answer) {
        if (!(answer.get("schema") instanceof Datum.Text schema)) {
            return null;
        }
        List<Reference> references = new ArrayList<>();
        if (answer.get("references") instanceof Datum.Items listed) {
            for (Datum each : listed.items()) {
                String name = text(each, "name");
                String subject = text(each, "subject");
                String version = text(each, "version");
                if (name == null || subject == null || version == null) {
                    return null;
                }
                references.add(new Reference(name, subject, version));
            }
        }
        String type = text(answer, "schemaType");
        return new RegisteredSchema(type == null ? "AVRO" : type, schema.text(), references);
    }

    private static @Nullable String text(Datum object, String field) {
        Datum value = object.get(field);
        return value == null ? null : value.text();
    }
}
