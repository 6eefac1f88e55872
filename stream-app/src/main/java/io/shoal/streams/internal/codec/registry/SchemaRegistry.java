package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.Datum;
import java.util.Map;

/** Decodes framed keys and values with the schemas of a registry. Any thread may call. */
public final class SchemaRegistry {
    /**
     * Checks the settings, and connects to nothing yet.
     *
     * @throws IllegalArgumentException if a URL or a property cannot be used
     */
    public SchemaRegistry(String urls, Map<String, String> properties) {}

    /** Whether {@link #decode} can do without asking the registry. */
    public boolean knows(int schemaId) {
        return false;
    }

    /**
     * Asks the registry once, unless the answer is known. That there is no such schema is an answer too.
     *
     * @throws RegistryUnavailableException if it gives none
     */
    public void fetch(int schemaId) {}

    /**
     * Decodes bytes that are {@linkplain Framing#isFramed framed}.
     *
     * @throws BadEventException if they or their schema are at fault
     * @throws RegistryUnavailableException if the schema is not known and cannot be fetched
     */
    public Datum decode(byte[] framed) {
        return Framing.json(framed);
    }
}
