package io.shoal.streams.internal.service;

import org.junit.jupiter.api.Tag;

@Tag("long")
class OldBrokerShardedEndToEndIT extends OldBrokerEndToEndIT {
    @Override
    protected int shards() {
        return 3;
    }
}
