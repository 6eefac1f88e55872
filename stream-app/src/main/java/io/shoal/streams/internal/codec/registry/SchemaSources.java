package io.shoal.streams.internal.codec.registry;

import static io.shoal.streams.internal.codec.BadEventException.quote;

import io.shoal.streams.internal.codec.BadEventException;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;

/**
 * The text of a schema and of all that it refers to.
 *
 * @param references by name, each after those that it needs
 */
record SchemaSources(String type, String text, Map<String, String> references) {
    static final int MAX_LENGTH = 1_000_000;
    static final int MAX_REFERENCES = 100;
    static final int MAX_REFERENCE_DEPTH = 20;

    /** Throws {@link BadEventException} as soon as a limit is passed. */
    static SchemaSources collect(
            RegisteredSchema schema, Function<RegisteredSchema.Reference, RegisteredSchema> lookUp) {
        if (schema.type().equals("JSON")) {
            // JSON explains itself.
            return new SchemaSources(schema.type(), "", Map.of());
        }
        Walk walk = new Walk(lookUp);
        walk.visit(schema);
        return new SchemaSources(schema.type(), schema.text(), walk.found);
    }

    static BadEventException tooLong() {
        return new BadEventException("with its references it has more than the limit of 1,000,000 characters");
    }

    int length() {
        return text.length()
                + references.values().stream().mapToInt(String::length).sum();
    }

    private static final class Walk {
        private final Function<RegisteredSchema.Reference, RegisteredSchema> lookUp;
        private final Map<String, String> found = new LinkedHashMap<>();
        private final Set<String> path = new HashSet<>();
        private int length;

        Walk(Function<RegisteredSchema.Reference, RegisteredSchema> lookUp) {
            this.lookUp = lookUp;
        }

        void visit(RegisteredSchema schema) {
            length += schema.text().length();
            if (length > MAX_LENGTH) {
                throw tooLong();
            }
            for (RegisteredSchema.Reference reference : schema.references()) {
                if (!found.containsKey(reference.name())) {
                    follow(reference);
                }
            }
        }

        private void follow(RegisteredSchema.Reference reference) {
            if (!path.add(reference.name())) {
                throw new BadEventException("its reference " + quote(reference.name()) + " leads back to itself");
            } else if (path.size() > MAX_REFERENCE_DEPTH) {
                throw new BadEventException("its references go deeper than the limit of " + MAX_REFERENCE_DEPTH);
            } else if (found.size() + path.size() > MAX_REFERENCES) {
                throw new BadEventException("it has more than the limit of " + MAX_REFERENCES + " references");
            }
            RegisteredSchema schema = lookUp.apply(reference);
            visit(schema);
            path.remove(reference.name());
            found.put(reference.name(), schema.text());
        }
    }
}
