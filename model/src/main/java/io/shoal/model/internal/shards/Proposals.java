package io.shoal.model.internal.shards;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * The blocks that would be better off in another community. They name no destination: the coordinator picks one from
 * their arcs, once it knows who else is moving.
 *
 * @param deferred a member of each block that did not fit the round's share of arcs
 */
record Proposals(BlockList blocks, IntArrayList deferred) {
    Proposals() {
        this(new BlockList(), new IntArrayList());
    }

    void write(ByteWriter out) {
        blocks.write(out);
        WireFormat.writeInts(out, deferred);
    }

    /** Appends the proposals that {@link #write} wrote. */
    void read(ByteReader in) {
        blocks.read(in);
        deferred.addAll(WireFormat.readInts(in));
    }
}
