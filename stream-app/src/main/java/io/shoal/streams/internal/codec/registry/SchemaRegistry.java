package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.codec.Datum;
import java.util.Map;

/** Decodes framed keys and values with the schemas of a registry. Any thread may call. */
public final class SchemaRegistry {
    private final RegistryClient client;
    private final SchemaCache cache = new SchemaCache(System::nanoTime);

    /**
     * Checks the settings, and connects to nothing yet.
     *
     * @throws IllegalArgumentException if a URL or a property cannot be used
     */
    public SchemaRegistry(String urls, Map<String, String> properties) {
        client = new RegistryClient(RegistryAddress.parseAll(urls), new RegistryProperties(properties));
    }

    /** Whether {@link #decode} can do without asking the registry. */
    public boolean knows(int schemaId) {
        return cache.get(schemaId) != null;
    }

    /** Whether the last question had no answer, so that the next is likely to take long and fail. */
    public boolean seemsDown() {
        return client.seemsDown();
    }

    /**
     * Asks the registry once, unless the answer is known. That there is no such schema is an answer too.
     *
     * @throws RegistryUnavailableException if it gives none
     */
    public void fetch(int schemaId) {
        decoder(schemaId);
    }

    /**
     * Decodes bytes that are {@linkplain Framing#isFramed framed}.
     *
     * @throws BadEventException if they or their schema are at fault
     * @throws RegistryUnavailableException if the schema is not known and cannot be fetched
     */
    public Datum decode(byte[] framed) {
        return decoder(Framing.schemaId(framed)).decode(framed);
    }

    /** No lock is held while the registry is asked, so that records of known schemas never wait for it. */
    private FramedDecoder decoder(int schemaId) {
        FramedDecoder known = cache.get(schemaId);
        if (known != null) {
            return known;
        }
        try {
            SchemaSources sources = SchemaSources.collect(client.byId(schemaId), client::byReference);
            FramedDecoder decoder = FramedDecoders.of(sources);
            cache.keep(schemaId, decoder, sources.length());
            return decoder;
        } catch (BadEventException e) {
            String reason = "schema " + schemaId + " cannot be used: " + e.getMessage();
            FramedDecoder refusal = framed -> {
                throw new BadEventException(reason);
            };
            cache.keepRefusal(schemaId, refusal);
            return refusal;
        }
    }
}
