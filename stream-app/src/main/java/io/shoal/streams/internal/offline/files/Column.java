package io.shoal.streams.internal.offline.files;

import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.text.SafeText;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;

/** What a column of a table holds. */
public enum Column {
    SOURCE,
    TARGET,
    WEIGHT,
    TIMESTAMP,
    OP,
    GRAPH,
    /** A Python dictionary, as NetworkX writes after each edge. */
    ATTRIBUTES,
    IGNORED;

    /** The flag that asks for these columns. */
    static String flag(List<Column> columns) {
        int end = columns.size();
        while (end > 0 && columns.get(end - 1) == IGNORED) {
            end--;
        }
        return columns.subList(0, end).stream()
                .map(Column::toString)
                .collect(Collectors.joining(",", "--columns ", ""));
    }

    /** The flag that asks for these columns with one of them changed. */
    static String flag(List<Column> columns, int index, Column instead) {
        List<Column> changed = new ArrayList<>(columns);
        changed.replaceAll(column -> column == instead ? IGNORED : column);
        changed.set(index, instead);
        return flag(changed);
    }

    static Column of(Part part) {
        return valueOf(part.name());
    }

    static Column named(String word) {
        for (Column column : values()) {
            if (column.toString().equalsIgnoreCase(word)) {
                return column;
            }
        }
        throw new IllegalArgumentException(SafeText.quoted(word)
                + " is not one of source, target, weight, timestamp, op, graph, attributes and - (a column to ignore)");
    }

    @Override
    public String toString() {
        return this == IGNORED ? "-" : name().toLowerCase(Locale.ROOT);
    }
}
