package io.shoal.streams.internal.topology;

import io.shoal.model.GraphSettings;
import io.shoal.streams.internal.records.GraphClocks;
import io.shoal.streams.internal.records.RowTable;
import io.shoal.streams.internal.records.Update;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Keeps a {@link RowTable} in an {@link IntakeStore}, each row as a parcel of its own. */
final class StoredRows implements RowTable.Storage {
    private final IntakeStore store;

    private StoredRows(IntakeStore store) {
        this.store = store;
    }

    static RowTable open(IntakeStore store, GraphSettings graph, GraphClocks clocks) {
        RowTable table = new RowTable(graph, clocks, new StoredRows(store));
        store.read(
                IntakeStore.Section.ROWS,
                (slot, in) -> table.restore(
                        slot,
                        in == null
                                ? null
                                : new ParcelCodec("").read(in).updates().get(0)));
        return table;
    }

    @Override
    public void put(int slot, @Nullable Update row) {
        if (row == null) {
            store.empty(IntakeStore.Section.ROWS, slot);
        } else {
            store.put(
                    IntakeStore.Section.ROWS,
                    slot,
                    out -> new ParcelCodec("").write(new Parcel(List.of(row), null), out));
        }
    }
}
