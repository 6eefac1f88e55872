package io.shoal.streams.internal.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class SchemaCacheTest {
    private static final FramedDecoder DECODER = Framing::json;

    private final AtomicLong clock = new AtomicLong();
    private final SchemaCache cache = new SchemaCache(clock::get);

    @Test
    void theSchemaUsedLongestAgoMakesRoom() {
        IntStream.rangeClosed(1, SchemaCache.MAX_SCHEMAS).forEach(id -> cache.keep(id, DECODER, 1));
        cache.get(1);
        cache.keep(5000, DECODER, 1);

        assertThat(cache.get(2)).isNull();
        assertThat(Stream.of(1, 3, 5000).map(cache::get)).containsOnly(DECODER);
    }

    @Test
    void fewerLongSchemasAreKept() {
        IntStream.rangeClosed(1, 11).forEach(id -> cache.keep(id, DECODER, SchemaSources.MAX_LENGTH));

        assertThat(cache.get(1)).isNull();
        assertThat(cache.get(2)).isSameAs(DECODER);
    }

    @Test
    void refusalsAreFewAndBriefAndDisplaceNoSchema() {
        cache.keep(1, DECODER, 1);
        IntStream.rangeClosed(2, 5000).forEach(id -> cache.keepRefusal(id, DECODER));
        assertThat(cache.get(2)).isNull();
        assertThat(cache.get(5000)).isSameAs(DECODER);

        clock.addAndGet(SchemaCache.REFUSAL_LIFE.toNanos());

        assertThat(cache.get(5000)).isNull();
        assertThat(cache.get(1)).isSameAs(DECODER);
    }
}
