package io.shoal.streams.internal.offline.files;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Where the user says the parts of an event are: by place or by name, never both.
 *
 * @param places what each column of a table holds, from the left
 * @param names the column, field or attribute that holds each part
 */
public record ColumnChoice(List<Column> places, Map<Column, String> names) {
    public static final ColumnChoice NONE = new ColumnChoice(List.of(), Map.of());

    /** In place of a name: this part is not to be read. */
    static final String NO_COLUMN = "-";

    /**
     * Reads {@code source,target,-,timestamp} or {@code source=payer,target=payee,weight=-}.
     *
     * @throws IllegalArgumentException if a part is unknown or repeated, or a list by place lacks an end
     */
    public static ColumnChoice parse(String list) {
        List<Column> places = new ArrayList<>();
        Map<Column, String> names = new EnumMap<>(Column.class);
        for (String item : list.split(",", -1)) {
            String[] sides = item.split("=", 2);
            Column column = Column.named(sides[0].strip());
            require(column == Column.IGNORED || !places.contains(column), column + " is named twice");
            places.add(column);
            if (sides.length == 2) {
                String name = sides[1].strip();
                boolean isEnd = column == Column.SOURCE || column == Column.TARGET;
                require(
                        column != Column.IGNORED && !name.isEmpty(),
                        "each = needs a part before it and a name after it");
                require(
                        name.equals(NO_COLUMN) ? !isEnd : !names.containsValue(name),
                        column + " needs a column of its own");
                names.put(column, name);
            }
        }
        require(names.isEmpty() || names.size() == places.size(), "give every part a name with =, or none");
        require(
                !names.isEmpty() || (places.contains(Column.SOURCE) && places.contains(Column.TARGET)),
                "name both source and target");
        return new ColumnChoice(names.isEmpty() ? List.copyOf(places) : List.of(), Collections.unmodifiableMap(names));
    }

    /**
     * This choice together with that of flags such as {@code --source-field}.
     *
     * @throws IllegalArgumentException if the two contradict each other
     */
    public ColumnChoice and(Map<Part, String> fields) {
        Map<Column, String> all = new EnumMap<>(Column.class);
        all.putAll(names);
        fields.forEach((part, path) -> {
            String flag = "--" + part + "-field";
            require(places.isEmpty(), "a list by place says what every column holds, so leave out " + flag);
            require(path.equals(names.getOrDefault(Column.of(part), path)), flag + " names another " + part);
            all.put(Column.of(part), path);
        });
        return new ColumnChoice(places, Collections.unmodifiableMap(all));
    }

    /** The settings, with these names as their fields. */
    RecordSettings addTo(RecordSettings settings) {
        RecordSettings.Builder builder = settings.toBuilder();
        for (Part part : Part.values()) {
            Optional.ofNullable(names.get(Column.of(part))).ifPresent(name -> builder.field(part, name));
        }
        return builder.build();
    }

    private static void require(boolean condition, String rule) {
        if (!condition) {
            throw new IllegalArgumentException(rule);
        }
    }
}
