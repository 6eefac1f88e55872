package io.shoal.streams.internal.codec.registry;

import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.LongSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The decoders that were used last. Refusals are kept apart, so that a flood of wrong ids displaces no schema, and
 * briefly, because the schema may yet be registered.
 */
final class SchemaCache {
    static final int MAX_SCHEMAS = 1000;
    static final long MAX_TOTAL_LENGTH = 10_000_000;
    static final Duration REFUSAL_LIFE = Duration.ofSeconds(5);

    private record Kept(FramedDecoder decoder, int length) {}

    private record Refusal(FramedDecoder decoder, long since) {}

    private final Map<Integer, Kept> schemas = new LinkedHashMap<>(16, 0.75f, true);
    private final Map<Integer, Refusal> refusals = new LinkedHashMap<>(16, 0.75f, true);
    private final LongSupplier nanoClock;
    private long totalLength;

    SchemaCache(LongSupplier nanoClock) {
        this.nanoClock = nanoClock;
    }

    synchronized @Nullable FramedDecoder get(int schemaId) {
        Kept kept = schemas.get(schemaId);
        if (kept != null) {
            return kept.decoder();
        }
        Refusal refusal = refusals.get(schemaId);
        return refusal != null && nanoClock.getAsLong() - refusal.since() < REFUSAL_LIFE.toNanos()
                ? refusal.decoder()
                : null;
    }

    /** @param length of the schema's text, which stands for the memory that it takes */
    synchronized void keep(int schemaId, FramedDecoder decoder, int length) {
        Kept replaced = schemas.put(schemaId, new Kept(decoder, length));
        totalLength += length - (replaced == null ? 0 : replaced.length());
        while (schemas.size() > MAX_SCHEMAS || totalLength > MAX_TOTAL_LENGTH) {
            totalLength -= removeEldest(schemas).length();
        }
    }

    synchronized void keepRefusal(int schemaId, FramedDecoder refusal) {
        refusals.put(schemaId, new Refusal(refusal, nanoClock.getAsLong()));
        if (refusals.size() > MAX_SCHEMAS) {
            removeEldest(refusals);
        }
    }

    private static <T> T removeEldest(Map<Integer, T> map) {
        Iterator<T> values = map.values().iterator();
        T eldest = values.next();
        values.remove();
        return eldest;
    }
}
