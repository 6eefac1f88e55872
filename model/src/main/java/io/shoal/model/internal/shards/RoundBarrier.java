package io.shoal.model.internal.shards;

import io.shoal.model.internal.state.ByteReader;
import java.util.List;
import java.util.TreeMap;

/** Collects one message from each shard for the newest round, so that the order of their arrival makes no difference. */
final class RoundBarrier {
    private final TreeMap<Integer, ByteReader> bodyByShard = new TreeMap<>();
    private long round;

    /** Takes a message. Returns the bodies in the order of the shards once there are enough, and otherwise none. */
    List<ByteReader> add(Message message, int expected) {
        if (message.round() > round) {
            round = message.round();
            bodyByShard.clear();
        }
        if (message.round() == round) {
            bodyByShard.put(message.from(), message.body());
        }
        if (bodyByShard.size() < expected) {
            return List.of();
        }
        List<ByteReader> bodies = List.copyOf(bodyByShard.values());
        bodyByShard.clear();
        return bodies;
    }
}
