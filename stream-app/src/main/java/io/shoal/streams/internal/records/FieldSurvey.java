package io.shoal.streams.internal.records;

import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.text.SafeText;
import io.shoal.streams.internal.text.Spelling;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The paths that some records have, with the values found there. */
public final class FieldSurvey {
    private static final int MAX_PATHS = 500;
    private static final int MAX_ITEMS = 20;
    private static final int MAX_HINT_LENGTH = 200;

    private final Map<String, List<Datum>> valuesByPath = new LinkedHashMap<>();

    public static FieldSurvey of(Datum fields) {
        FieldSurvey survey = new FieldSurvey();
        survey.add("", fields);
        return survey;
    }

    /** Adds a record's fields, or with the path {@code @key} its key's. */
    public void add(String path, Datum value) {
        if (value instanceof Datum.Struct struct) {
            struct.fields().forEach((name, field) -> add(path.isEmpty() ? name : path + "." + name, field));
        } else if (value instanceof Datum.Items list) {
            list.items().stream().limit(MAX_ITEMS).forEach(item -> add(path + "[]", item));
        } else if (!path.isEmpty() && (valuesByPath.size() < MAX_PATHS || valuesByPath.containsKey(path))) {
            valuesByPath.computeIfAbsent(path, unseen -> new ArrayList<>()).add(value);
        }
    }

    /** In the order in which they were first seen. */
    public Map<String, List<Datum>> valuesByPath() {
        return Collections.unmodifiableMap(valuesByPath);
    }

    /** The end of a message about a path that is not among them: the one that was probably meant, or nothing. */
    String hint(String missing) {
        String lower = missing.toLowerCase(Locale.ROOT);
        String hint = valuesByPath.keySet().stream()
                .filter(path -> path.toLowerCase(Locale.ROOT).replace("[]", "").endsWith("." + lower)
                        || path.replace("[]", "").equals(missing))
                .findFirst()
                .map(path -> "; did you mean " + path + "?")
                .orElseGet(() -> Spelling.hint(
                        missing,
                        valuesByPath.keySet().stream()
                                .filter(path -> !path.equals(missing))
                                .toList()));
        String shown = SafeText.of(hint);
        return shown.length() > MAX_HINT_LENGTH ? "" : shown;
    }
}
