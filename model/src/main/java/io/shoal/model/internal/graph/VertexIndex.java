package io.shoal.model.internal.graph;

import it.unimi.dsi.fastutil.Hash;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.objects.Object2IntOpenCustomHashMap;
import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import org.jspecify.annotations.Nullable;

/**
 * Turns vertex names into small ints that index arrays. A released slot is handed out again.
 *
 * <p>A hash table that doubles by itself reads every name in one go. So a larger one is filled on the side, a few slots
 * with each new name, and takes over when it has them all.
 */
public final class VertexIndex {
    public static final int ABSENT = -1;

    /** No vertex has the empty name, so it marks a free slot. */
    private static final String FREE = "";

    private static final int SLOTS_COPIED_PER_NAME = 32;

    private final NameHash hash = new NameHash();
    private final ObjectArrayList<String> names = new ObjectArrayList<>();
    private final IntArrayList freeSlots = new IntArrayList();

    /** The names that half fill the table. It is kept that empty, as a probe of another name costs two cache misses. */
    private int capacity = Hash.DEFAULT_INITIAL_SIZE;

    private Object2IntOpenCustomHashMap<String> vertexByName = newTable();
    private @Nullable Object2IntOpenCustomHashMap<String> largerTable;
    private int copiedSlots;

    /** The vertex of this name, or {@link #ABSENT}. */
    public int find(String name) {
        return vertexByName.getInt(name);
    }

    /** Gives a slot to a name that has none. */
    public int add(String name) {
        int vertex;
        if (freeSlots.isEmpty()) {
            vertex = names.size();
            names.add(name);
        } else {
            vertex = freeSlots.popInt();
            names.set(vertex, name);
        }
        index(name, vertex);
        return vertex;
    }

    /** Gives a name the slot it had when it was stored. Slots must come in ascending order. */
    public void restore(int vertex, String name) {
        while (names.size() < vertex) {
            freeSlots.add(names.size());
            names.add(FREE);
        }
        names.add(name);
        index(name, vertex);
    }

    public void release(int vertex) {
        String name = names.set(vertex, FREE);
        vertexByName.removeInt(name);
        if (largerTable != null) {
            largerTable.removeInt(name);
        }
        freeSlots.add(vertex);
    }

    public boolean contains(int vertex) {
        return vertex < names.size() && !names.get(vertex).isEmpty();
    }

    public String name(int vertex) {
        return names.get(vertex);
    }

    public int size() {
        return vertexByName.size();
    }

    /** Every vertex is below this. */
    public int slots() {
        return names.size();
    }

    private void index(String name, int vertex) {
        vertexByName.put(name, vertex);
        if (largerTable == null) {
            if (vertexByName.size() <= capacity) {
                return;
            }
            capacity *= 2;
            largerTable = newTable();
            copiedSlots = 0;
        }
        if (vertex < copiedSlots) {
            largerTable.put(name, vertex);
        }
        for (int end = Math.min(slots(), copiedSlots + SLOTS_COPIED_PER_NAME); copiedSlots < end; copiedSlots++) {
            if (contains(copiedSlots)) {
                largerTable.put(names.get(copiedSlots), copiedSlots);
            }
        }
        if (copiedSlots == slots()) {
            vertexByName = largerTable;
            largerTable = null;
        }
    }

    /** It has twice {@link #capacity} cells, and would not double by itself until three quarters were taken. */
    private Object2IntOpenCustomHashMap<String> newTable() {
        Object2IntOpenCustomHashMap<String> table = new Object2IntOpenCustomHashMap<>(capacity, hash);
        table.defaultReturnValue(ABSENT);
        return table;
    }
}
