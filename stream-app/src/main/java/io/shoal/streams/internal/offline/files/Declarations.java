package io.shoal.streams.internal.offline.files;

import io.shoal.streams.internal.text.SafeText;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** What a file says beside its edges: whether they have a direction, and those vertex attributes that are asked for. */
final class Declarations {
    private static final int MAX_ATTRIBUTE_NAMES = 100;

    private final Input input;
    private final Set<String> attributeNames = new LinkedHashSet<>();
    private final Map<String, Map<String, String>> valuesByAttribute = new HashMap<>();
    private @Nullable Boolean directed;

    Declarations(Input input) {
        this.input = input;
    }

    /** A file with both kinds of edge counts as directed. */
    void direction(boolean isDirected) {
        directed = isDirected || Boolean.TRUE.equals(directed);
    }

    /** Null if the file has not said. */
    @Nullable
    Boolean directed() {
        return directed;
    }

    /** Asks for an attribute's values to be kept. */
    void keep(@Nullable String attribute) {
        if (attribute != null) {
            valuesByAttribute.put(attribute, new LinkedHashMap<>());
        }
    }

    void vertexAttribute(String vertex, String name, String value) {
        if (attributeNames.size() < MAX_ATTRIBUTE_NAMES) {
            attributeNames.add(name);
        }
        Map<String, String> values = valuesByAttribute.get(name);
        if (values != null && !value.isEmpty()) {
            values.put(vertex, value);
        }
    }

    boolean hasVertexAttribute(String name) {
        return attributeNames.contains(name);
    }

    /** The value of each vertex that has one. */
    Map<String, String> values(String attribute) {
        Map<String, String> values = valuesByAttribute.getOrDefault(attribute, Map.of());
        if (values.isEmpty()) {
            throw input.failure("no vertex has the attribute " + SafeText.quoted(attribute) + "; "
                    + (attributeNames.isEmpty()
                            ? "the file gives its vertices none"
                            : "there are " + ColumnNames.list(attributeNames)));
        }
        return values;
    }
}
