package io.shoal.streams.internal.codec;

import io.shoal.streams.RecordSettings;
import io.shoal.streams.RecordSettings.Part;
import io.shoal.streams.internal.EndLabels;
import java.util.ArrayList;
import java.util.List;

/**
 * Where the parts of an edge event are in a JSON object. A dot steps into an object: {@code after.from} finds
 * {@code {"after": {"from": 1}}}, and also {@code {"after.from": 1}}.
 *
 * @param labels where the labels of the two ends are; empty where there is none
 */
public record FieldNames(
        String source, String target, String weight, String op, String timestamp, String graph, EndLabels labels) {
    /**
     * Checks the names.
     *
     * @throws IllegalArgumentException if one is empty, is used twice, or lies inside another
     */
    public FieldNames {
        List<String> names = List.of(source, target, weight, op, timestamp, graph);
        for (String name : names) {
            if (name.isEmpty()) {
                throw new IllegalArgumentException("a field name must not be empty");
            }
            if (names.indexOf(name) != names.lastIndexOf(name)) {
                throw new IllegalArgumentException("two fields are both named " + BadEventException.quote(name));
            }
            for (String other : names) {
                if (other.startsWith(name + ".")) {
                    throw new IllegalArgumentException("the field " + BadEventException.quote(other)
                            + " lies inside the field " + BadEventException.quote(name));
                }
            }
        }
    }

    /** The names of these settings. A part that is not read gets one that no field has. */
    public static FieldNames of(RecordSettings settings) {
        List<String> names = new ArrayList<>();
        for (Part part : Part.values()) {
            String path = settings.fields().getOrDefault(part, part.toString());
            names.add(path.equals(RecordSettings.NO_FIELD) ? "\0" + part : path);
        }
        return new FieldNames(
                names.get(0),
                names.get(1),
                names.get(2),
                names.get(3),
                names.get(4),
                names.get(5),
                new EndLabels(
                        settings.labelFields().getOrDefault(Part.SOURCE, ""),
                        settings.labelFields().getOrDefault(Part.TARGET, "")));
    }

    public String name(Part part) {
        return inOrder().get(List.of(Part.values()).indexOf(part));
    }

    /** In the order of {@link Part}. */
    public List<String> inOrder() {
        return List.of(source, target, weight, op, timestamp, graph);
    }
}
