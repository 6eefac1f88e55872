package io.shoal.streams.internal.service;

class SlipsIT extends SlipScenarios {
    @Override
    protected int shards() {
        return 0;
    }
}
