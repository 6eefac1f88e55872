package io.shoal.streams.internal.offline.files;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.BiConsumer;

/** The attributes that an XML file declares for its vertices, or for its edges. */
final class Keys {
    private final Map<String, String> names = new HashMap<>();
    private final Map<String, String> defaults = new LinkedHashMap<>();

    /** Reads the declaration that starts at the cursor, in which both GraphML and GEXF may give a default. */
    static String readDefault(XmlCursor xml) {
        String fallback = "";
        while (xml.nextChild()) {
            if (xml.name().equals("default")) {
                fallback = xml.content();
            } else {
                xml.skip();
            }
        }
        return fallback;
    }

    void add(String id, String name, String fallback) {
        names.put(id, name);
        if (!fallback.isEmpty()) {
            defaults.put(name, fallback);
        }
    }

    /** An attribute that was never declared goes by its id. */
    String name(String id) {
        return names.getOrDefault(id, id);
    }

    void forEachDefault(BiConsumer<String, String> nameAndValue) {
        defaults.forEach(nameAndValue);
    }
}
