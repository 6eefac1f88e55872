package io.shoal.model.internal.shards;

/** Carries one graph's messages from one task to the others. */
@FunctionalInterface
public interface Transport {
    /** The coordinator's address. A shard's is its number. */
    int COORDINATOR = -1;

    /** No part is larger than this. */
    int MAX_PART_BYTES = 256_000;

    /** Sends part of a message, for the receiver's {@code receive}. */
    void send(int to, byte[] part);
}
