package io.shoal.streams.internal.topology.sharded;

import io.shoal.model.Change;
import io.shoal.model.internal.changes.Communities;
import io.shoal.model.internal.graph.VertexIndex;
import io.shoal.model.internal.shards.Ledger;
import io.shoal.streams.internal.view.CommunitiesView;

/** What a coordinator has published. */
abstract class LedgerView extends CommunitiesView {
    private final Ledger ledger;

    LedgerView(Ledger ledger) {
        this.ledger = ledger;
    }

    @Override
    public long lastSeq() {
        return ledger.lastSeq();
    }

    @Override
    public long time() {
        return ledger.time();
    }

    @Override
    public Change.Batch summary() {
        return ledger.summary();
    }

    @Override
    public boolean listed() {
        return ledger.listed();
    }

    @Override
    public VertexIndex names() {
        return ledger.names();
    }

    @Override
    protected Communities communities() {
        return ledger.communities();
    }
}
