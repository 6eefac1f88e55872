package io.shoal.streams.internal.service;

import io.shoal.streams.internal.service.broker.TestBroker;

class EmbeddedEndToEndIT extends EndToEndScenarios {
    @Override
    protected String bootstrapServers() {
        return TestBroker.bootstrapServers();
    }
}
