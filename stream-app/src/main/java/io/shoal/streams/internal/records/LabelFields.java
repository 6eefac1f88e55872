package io.shoal.streams.internal.records;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.EndLabels;
import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.EnumMap;
import java.util.Map;

/** Finds the labels of an edge's ends in a record. */
public final class LabelFields {
    /** A label is only shown, so a longer one is cut rather than cost its record. */
    private static final int MAX_LENGTH = 200;

    private final Map<Part, FieldPath> paths = new EnumMap<>(Part.class);

    public LabelFields(RecordSettings settings) {
        settings.labelFields().forEach((end, path) -> paths.put(end, new FieldPath(path, true)));
    }

    public boolean isEmpty() {
        return paths.isEmpty();
    }

    boolean usesKey() {
        return paths.values().stream().anyMatch(FieldPath::usesKey);
    }

    /**
     * Throws {@link BadEventException} for a label that is not a single value.
     *
     * @param items the current item of each list on the way, by the list's path
     */
    public EndLabels find(Scope scope, Map<String, Datum> items) {
        return paths.isEmpty()
                ? EndLabels.NONE
                : new EndLabels(find(Part.SOURCE, scope, items), find(Part.TARGET, scope, items));
    }

    private String find(Part end, Scope scope, Map<String, Datum> items) {
        FieldPath path = paths.get(end);
        Datum value = path == null ? null : path.find(scope, items);
        if (value == null || value instanceof Datum.Null) {
            return "";
        }
        String text = value.text();
        if (text == null) {
            throw new BadEventException("the field " + BadEventException.quote(String.valueOf(path)) + " of --" + end
                    + "-label-field must be a string or a number, but is " + value.kind());
        }
        // Half a surrogate pair cannot be stored.
        return text.codePoints()
                .limit(MAX_LENGTH)
                .map(next -> Character.getType(next) == Character.SURROGATE ? 0xfffd : next)
                .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
                .toString();
    }
}
