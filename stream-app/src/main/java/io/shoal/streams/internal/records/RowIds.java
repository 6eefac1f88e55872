package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Finds the id of a record's row. It is stored, so its form must not change: the values as text, whatever their type
 * or encoding, with an object's in the order of their names. An instance serves one thread.
 */
final class RowIds {
    private static final int MAX_LENGTH = 2048;

    private final List<FieldPath> paths;
    private final boolean inKey;
    private boolean keysDiffer;

    RowIds(List<String> paths) {
        this.paths = paths.stream().map(path -> new FieldPath(path, true)).toList();
        inKey = this.paths.stream().allMatch(FieldPath::usesKey);
    }

    boolean isInKey() {
        return inKey;
    }

    /** The id in a record's fields; null if they lack some of it. */
    @Nullable
    String find(Scope scope) {
        StringBuilder id = new StringBuilder();
        for (FieldPath path : paths) {
            List<Datum> values = path.findAll(scope);
            if (values.isEmpty() || values.get(0) instanceof Datum.Null) {
                return null;
            }
            values.forEach(value -> append(id.append(id.isEmpty() ? "" : ","), value));
        }
        return checked(id);
    }

    String require(Scope scope) {
        String id = find(scope);
        if (id == null) {
            throw missing(scope);
        }
        if (!inKey && !keysDiffer) {
            String ofKey = ofKey(scope);
            keysDiffer = ofKey != null && !ofKey.equals(id);
        }
        return id;
    }

    /** Unless told to keep old rows whole, Debezium fills the columns outside the key with null, "" or 0. */
    String requireOfDeleted(Scope before) {
        boolean blank = paths.stream()
                .filter(path ->
                        !path.usesKey() && before.key().get() instanceof Datum.Struct key && !path.isIn(Scope.of(key)))
                .flatMap(path -> path.findAll(before).stream())
                .anyMatch(value -> Objects.requireNonNullElse(value.text(), "").matches("0?"));
        if (blank) {
            throw new BadEventException(
                    "the delete has a blank where --id-field needs the row's id; set the table's REPLICA IDENTITY to FULL");
        }
        return require(before);
    }

    /** The id of a record that has only a key; null unless the key is, or holds, the id. */
    @Nullable
    String findInKey(Scope scope) {
        String id = keysDiffer ? null : ofKey(scope);
        return id == null ? null : checked(id);
    }

    BadEventException missing(Scope scope) {
        if (inKey) {
            return new BadEventException(
                    "the record's key is missing or lacks the row's id; name the fields of the id with --id-field");
        }
        FieldPath lacking = paths.stream()
                .filter(path -> path.findAll(scope).stream().allMatch(Datum.Null.VALUE::equals))
                .findFirst()
                .orElse(paths.get(0));
        return new BadEventException("the field " + quote(lacking.toString()) + " of --id-field is missing or null"
                + FieldSurvey.of(scope.fields()).hint(lacking.toString()));
    }

    private @Nullable String ofKey(Scope scope) {
        Datum key = scope.key().get();
        if (paths.size() == 1 && !inKey && key.text() != null) {
            return append(new StringBuilder(), key).toString();
        }
        return find(new Scope(key, Datum.Null.VALUE, scope.key()));
    }

    private static String checked(CharSequence id) {
        if (id.length() > MAX_LENGTH) {
            throw new BadEventException("the row's id is longer than the limit of 2,048 characters");
        }
        return id.toString();
    }

    private static StringBuilder separate(StringBuilder id, char opening) {
        return id.charAt(id.length() - 1) == opening ? id : id.append(',');
    }

    private static StringBuilder append(StringBuilder id, Datum value) {
        if (value instanceof Datum.Struct struct) {
            id.append('{');
            for (Map.Entry<String, Datum> field : new TreeMap<>(struct.fields()).entrySet()) {
                append(separate(id, '{').append(field.getKey()).append(':'), field.getValue());
            }
            return id.append('}');
        } else if (value instanceof Datum.Items list) {
            id.append('[');
            list.items().forEach(item -> append(separate(id, '['), item));
            return id.append(']');
        } else if (value instanceof Datum.Unreadable unreadable) {
            throw new BadEventException("a part of the row's id " + unreadable.fault());
        }
        String text = value.text();
        if (text != null && !UTF_8.newEncoder().canEncode(text)) {
            throw new BadEventException("the row's id is not valid Unicode: it holds half a surrogate pair");
        }
        return text == null
                ? id.append("null")
                : id.append('"').append(text.replace("\"", "\"\"")).append('"');
    }
}
