package io.shoal.streams.internal.service;

import io.shoal.streams.internal.service.broker.TestBroker;

class ShardedEndToEndIT extends EndToEndScenarios {
    @Override
    protected String bootstrapServers() {
        return TestBroker.bootstrapServers();
    }

    @Override
    protected int shards() {
        return 2;
    }
}
