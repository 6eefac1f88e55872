package io.shoal.streams.internal.records;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a value lies in a record. A dot steps into an object or is part of a name, so {@code id.orig_h} finds both
 * {@code {"id": {"orig_h": 1}}} and {@code {"id.orig_h": 1}}. {@code []} steps through a list.
 */
final class FieldPath {
    private static final String EACH = "[]";

    private final String text;
    private final boolean named;
    private final boolean inKey;

    /** The path of the last list on the way, with the rest starting at each of its items. */
    private final @Nullable FieldPath list;

    /** At {@code [i][j]}, the rest's words from the i-th, j + 1 of them, as one name. */
    private final String[][] names;

    /** @param named whether the user has named it; a default name is not sought in an envelope */
    FieldPath(String text, boolean named) {
        this.text = text;
        this.named = named;
        int each = text.lastIndexOf(EACH);
        list = each < 0 ? null : new FieldPath(text.substring(0, each), named);
        inKey = text.equals(RecordSettings.KEY) || text.startsWith(RecordSettings.KEY + ".");
        int start = each >= 0 ? each + EACH.length() : inKey ? RecordSettings.KEY.length() : 0;
        String rest = text.substring(start > 0 && text.startsWith(".", start) ? start + 1 : start);
        List<String> words = rest.isEmpty() ? List.of() : List.of(rest.split("\\.", -1));
        names = new String[words.size()][];
        for (int first = 0; first < names.length; first++) {
            names[first] = new String[names.length - first];
            for (int more = 0; more < names[first].length; more++) {
                names[first][more] = String.join(".", words.subList(first, first + more + 1));
            }
        }
    }

    @Nullable
    FieldPath list() {
        return list;
    }

    boolean usesKey() {
        return inKey || (list != null && list.usesKey());
    }

    /**
     * The value; null if it is absent.
     *
     * @param items the current item of each list on the way, by the list's path
     */
    @Nullable
    Datum find(Scope scope, Map<String, Datum> items) {
        if (list != null) {
            // A name may itself hold brackets, as those of web forms do.
            Datum literal = scope.fields().get(text);
            Datum item = literal == null ? items.get(list.text) : literal;
            return item == null ? null : descend(item, literal == null ? 0 : names.length);
        }
        Datum found = descend(inKey ? scope.key().get() : scope.fields(), 0);
        return found == null && named && scope.envelope() instanceof Datum.Struct envelope
                ? descend(envelope, 0)
                : found;
    }

    /** The values at every item of every list on the way. */
    List<Datum> findAll(Scope scope) {
        List<Datum> found = new ArrayList<>();
        if (list == null || scope.fields().get(text) != null) {
            Optional.ofNullable(find(scope, Map.of())).ifPresent(found::add);
        } else {
            for (Datum each : list.findAll(scope)) {
                itemsOf(each)
                        .forEach(item -> Optional.ofNullable(descend(item, 0)).ifPresent(found::add));
            }
        }
        return found;
    }

    /** Whether the record has a place for it, even a null one. */
    boolean isIn(Scope scope) {
        return !findAll(scope).isEmpty();
    }

    /** Whether it lies in a list that is empty, so that the record cannot show whether items have it. */
    boolean isInEmptyList(Scope scope) {
        return list != null
                && (list.isIn(scope)
                        ? list.findAll(scope).stream()
                                .allMatch(each -> itemsOf(each).isEmpty())
                        : list.isInEmptyList(scope));
    }

    /** A single value stands for a list of one, as producers of XML's kin write it. */
    static List<Datum> itemsOf(@Nullable Datum value) {
        if (value instanceof Datum.Items list) {
            return list.items();
        }
        return value == null || value instanceof Datum.Null ? List.of() : List.of(value);
    }

    @Override
    public String toString() {
        return text;
    }

    private @Nullable Datum descend(Datum from, int word) {
        if (from instanceof Datum.Unreadable unreadable) {
            throw unreadable(unreadable.fault());
        }
        if (word == names.length || from instanceof Datum.Null) {
            return from;
        }
        Datum found = null;
        for (int more = 0; more < names[word].length; more++) {
            Datum inner = from.get(names[word][more]);
            Datum value = inner == null ? null : descend(inner, word + more + 1);
            if (found == null || (found instanceof Datum.Null && value != null)) {
                found = value;
            } else if (value != null && !(value instanceof Datum.Null)) {
                throw unreadable("appears twice");
            }
        }
        return found;
    }

    private BadEventException unreadable(String fault) {
        return new BadEventException("the field " + quote(text) + " " + fault);
    }
}
