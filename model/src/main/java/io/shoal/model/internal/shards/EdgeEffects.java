package io.shoal.model.internal.shards;

import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.bytes.ByteArrayList;

/** For the alerts: a byte for each operation whose source is on this shard, in order, that says what it brought. */
final class EdgeEffects {
    static final byte NOTHING = 0;
    static final byte WEIGHT = 1;

    /** The two ends had no edge between them, in either direction. */
    static final byte LINK = 2;

    private ByteArrayList effects = new ByteArrayList();

    /** The operation that is about to be applied has its source here. */
    void startOperation() {
        effects.add(NOTHING);
    }

    void note(byte effect) {
        // Expiry comes after a flush, and where it sums a weight afresh that can look like a gain.
        if (!effects.isEmpty()) {
            effects.set(effects.size() - 1, effect);
        }
    }

    /** Writes them, and starts again. */
    void flush(ByteWriter out) {
        out.writeBytes(effects.toByteArray());
        effects = new ByteArrayList();
    }
}
