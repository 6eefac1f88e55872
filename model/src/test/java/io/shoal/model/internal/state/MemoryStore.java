package io.shoal.model.internal.state;

import io.shoal.model.GraphSettings;
import io.shoal.model.internal.engine.GraphEngine;
import java.util.TreeMap;

/** Keeps one graph's records, and opens engines on them. */
public final class MemoryStore implements RecordSink {
    final TreeMap<Long, byte[]> records = new TreeMap<>();

    /** As a local store does that was away while the changelog's tombstones came and went. */
    boolean ignoresDeletes;

    @Override
    public void put(long index, byte[] record) {
        records.put(index, record);
    }

    @Override
    public void delete(long index) {
        if (!ignoresDeletes) {
            records.remove(index);
        }
    }

    public GraphEngine open(GraphSettings settings) {
        GraphEngine.Restore restore = GraphEngine.restore(settings);
        records.forEach(restore::add);
        return restore.finish();
    }

    long bytes() {
        return records.values().stream().mapToLong(record -> record.length).sum();
    }
}
