package io.shoal.streams.internal.service;

class ShardedSlipsIT extends SlipScenarios {
    @Override
    protected int shards() {
        return 2;
    }
}
