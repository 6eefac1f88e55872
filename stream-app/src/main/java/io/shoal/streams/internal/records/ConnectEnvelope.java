package io.shoal.streams.internal.records;

import io.shoal.streams.internal.codec.ConnectTypes;
import io.shoal.streams.internal.codec.Datum;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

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
        return wraps(value) ? explain(part(value, "payload"), part(value, "schema")) : value;
    }

    private static Datum explain(Datum value, Datum schema) {
        Datum explained = value;
        if (value instanceof Datum.Struct struct) {
            Map<String, Datum> fields = new LinkedHashMap<>(struct.fields());
            for (Datum field : FieldPath.itemsOf(schema.get("fields"))) {
                fields.computeIfPresent(
                        String.valueOf(part(field, "field").text()), (name, inner) -> explain(inner, field));
            }
            if (schema.get("values") instanceof Datum.Struct ofMap) {
                fields.replaceAll((name, inner) -> explain(inner, ofMap));
            }
            explained = new Datum.Struct(fields);
        } else if (value instanceof Datum.Items list && schema.get("items") instanceof Datum.Struct ofItems) {
            explained = new Datum.Items(
                    list.items().stream().map(item -> explain(item, ofItems)).toList());
        }
        String typeName = part(schema, "name").text();
        return typeName == null
                ? explained
                : ConnectTypes.explain(
                        typeName, part(part(schema, "parameters"), "scale").text(), explained);
    }

    private static Datum part(Datum struct, String name) {
        return Objects.requireNonNullElse(struct.get(name), Datum.Null.VALUE);
    }
}
