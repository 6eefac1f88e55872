package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.Datum;
import java.util.stream.Collectors;

/** A value on one line, for comparing. */
final class Shown {
    private Shown() {}

    static String of(Datum value) {
        if (value instanceof Datum.Struct struct) {
            return struct.fields().entrySet().stream()
                    .map(field -> field.getKey() + "=" + of(field.getValue()))
                    .collect(Collectors.joining(" ", "{", "}"));
        } else if (value instanceof Datum.Items list) {
            return list.items().stream().map(Shown::of).collect(Collectors.joining(" ", "[", "]"));
        } else if (value instanceof Datum.Unreadable unreadable) {
            return "<" + unreadable.fault() + ">";
        }
        return value instanceof Datum.Text ? "\"" + value.text() + "\"" : String.valueOf(value.text());
    }
}
