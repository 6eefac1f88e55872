package io.shoal.streams.internal.records;

import io.shoal.streams.internal.codec.ConnectTypes;
import io.shoal.streams.internal.codec.Datum;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The wrapper of Kafka Connect's JSON converter: a {@code payload}, and the {@code schema} that explains it. */
final class ConnectEnvelope {
    private ConnectEnvelope() {}

    static boolean wraps(Datum value) {
        return value instanceof Datum.Struct struct
                && struct.get("payload") != null
                && struct.fields().size() == (struct.get("schema") == null ? 1 : 2);
    }

    /** The payload, with its decimals and dates made plain. A value with no wrapper comes back as it is. */
    static Datum open(Datum value) {
        return wraps(value) ? Type.of(part(value, "schema")).explain(part(value, "payload")) : value;
    }

    /** A schema with its fields by name, so that a value costs its own size and not the schema's. */
    private record Type(
            @Nullable String name,
            @Nullable String scale,
            Map<String, Type> fields,
            @Nullable Type elements) {
        static Type of(Datum schema) {
            Map<String, Type> fields = new HashMap<>();
            for (Datum field : FieldPath.itemsOf(schema.get("fields"))) {
                fields.put(String.valueOf(part(field, "field").text()), of(field));
            }
            Datum elements = schema.get("items") == null ? schema.get("values") : schema.get("items");
            return new Type(
                    part(schema, "name").text(),
                    part(part(schema, "parameters"), "scale").text(),
                    fields,
                    elements == null ? null : of(elements));
        }

        Datum explain(Datum value) {
            Datum explained = value;
            if (value instanceof Datum.Struct struct) {
                Map<String, Datum> inner = new LinkedHashMap<>(struct.fields());
                inner.replaceAll((field, each) -> {
                    Type type = fields.getOrDefault(field, elements);
                    return type == null ? each : type.explain(each);
                });
                explained = new Datum.Struct(inner);
            } else if (value instanceof Datum.Items list && elements != null) {
                explained = new Datum.Items(
                        list.items().stream().map(elements::explain).toList());
            }
            return name == null ? explained : ConnectTypes.explain(name, scale, explained);
        }
    }

    private static Datum part(Datum struct, String name) {
        return Objects.requireNonNullElse(struct.get(name), Datum.Null.VALUE);
    }
}
