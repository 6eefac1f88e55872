package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.Change;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.shards.CoordinatorState;
import io.shoal.streams.internal.view.CommunitiesView;

/** What a coordinator has published. */
abstract class LedgerView extends CommunitiesView {
    private final CoordinatorState state;

    LedgerView(CoordinatorState state) {
        this.state = state;
    }

    @Override
    public long lastSeq() {
        return state.lastSeq();
    }

    @Override
    public long time() {
        return state.time();
    }

    @Override
    public Change.Batch summary() {
        return state.summary();
    }

    @Override
    public boolean listed() {
        return state.listed();
    }

    @Override
    public VertexIndex names() {
        return state.names();
    }

    @Override
    protected Communities communities() {
        return state.communities();
    }
}
