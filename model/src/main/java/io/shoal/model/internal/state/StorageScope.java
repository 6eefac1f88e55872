package io.shoal.model.internal.state;

import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** How much of a graph a task holds. All are stored in the same format, each with the entries that it has. */
public final class StorageScope {
    public static final StorageScope WHOLE = new StorageScope(null);

    /** Names and communities, but no edges. A vertex may have a name before it has a community. */
    public static final StorageScope VERTICES = new StorageScope(null);

    private final @Nullable IntPredicate keptEnds;

    private StorageScope(@Nullable IntPredicate keptEnds) {
        this.keptEnds = keptEnds;
    }

    /** The arcs of these vertices, but no names or communities. */
    public static StorageScope arcsOf(IntPredicate vertices) {
        return new StorageScope(vertices);
    }

    /** Refuses an edge that does not belong here, as when a record is in another shard's partition. */
    public void requireKeeps(int source, int target) {
        if (!hasEdges() || (keptEnds != null && !keptEnds.test(source) && !keptEnds.test(target))) {
            throw StateException.damaged("an edge belongs to another task");
        }
    }

    @Nullable
    IntPredicate keptEnds() {
        return keptEnds;
    }

    boolean hasNames() {
        return keptEnds == null;
    }

    boolean hasEdges() {
        return this != VERTICES;
    }
}
