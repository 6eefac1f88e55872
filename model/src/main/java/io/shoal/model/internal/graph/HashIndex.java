package io.shoal.model.internal.graph;

import it.unimi.dsi.fastutil.objects.ObjectArrayList;
import java.util.function.IntPredicate;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;

/**
 * Finds <em>entries</em>, the numbers of things that are kept elsewhere, by a 64-bit hash of their keys.
 *
 * <p>fastutil's maps would hold each key again, stand up to five eighths empty, and stop to rehash everything when they
 * double. This takes 7 to 9 bytes for an entry as it grows, and never moves more than a few thousand at once: it is
 * made of small tables, of which one at a time is split (linear hashing). The low bits of a hash choose the table. Its
 * top 16 bits, the <em>tag</em>, are kept with the entry, and spare nearly all looks at keys.
 */
final class HashIndex {
    private static final int ABSENT = -1;

    /** Few enough that two entries of a table seldom have the same tag. */
    private static final int MEAN_TABLE_SIZE = 2048;

    private final IntToLongFunction hashOfEntry;
    private final ObjectArrayList<Table> tables = ObjectArrayList.of(new Table(0));
    private int size;

    @SuppressWarnings("UnusedVariable") // Storing what prefetch reads keeps the compiler from leaving the reads out.
    private int fetched;

    HashIndex(IntToLongFunction hashOfEntry) {
        this.hashOfEntry = hashOfEntry;
    }

    /** The entry of a key that is here. Keys are compared only where several entries have its tag. */
    int get(long hash, IntPredicate hasKey) {
        Table table = tableOf(hash);
        char tag = tagOf(hash);
        int candidate = ABSENT;
        for (int cell = table.home(tag); table.tags[cell] != Table.EMPTY; cell = table.next(cell)) {
            if (table.tags[cell] == tag) {
                if (candidate != ABSENT && hasKey.test(candidate)) {
                    break;
                }
                candidate = table.entries[cell];
            }
        }
        return candidate;
    }

    /** Changes nothing, but has the processor fetch a hash's cell while it waits for something else. */
    void prefetch(long hash) {
        Table table = tableOf(hash);
        int cell = table.home(tagOf(hash));
        fetched = table.tags[cell] + table.entries[cell];
    }

    boolean contains(long hash, int entry) {
        return tableOf(hash).cellOf(tagOf(hash), entry) != ABSENT;
    }

    /** Adds an entry whose key has none. */
    void add(long hash, int entry) {
        tableOf(hash).add(tagOf(hash), entry);
        if (++size / MEAN_TABLE_SIZE >= tables.size()) {
            split();
        }
    }

    /** Puts another entry of the same key in the place of one that is here. */
    void replace(long hash, int entry, int successor) {
        Table table = tableOf(hash);
        table.entries[table.cellOf(tagOf(hash), entry)] = successor;
    }

    /** Removes an entry that is here. */
    void remove(long hash, int entry) {
        Table table = tableOf(hash);
        table.removeAt(table.cellOf(tagOf(hash), entry));
        size--;
    }

    /** Gives every entry a new number, under the same key. */
    void renumber(IntUnaryOperator newNumber) {
        for (Table table : tables) {
            // Tables never merge, so a window that has emptied leaves many with nothing in them.
            for (int cell = 0; table.size > 0 && cell < table.capacity; cell++) {
                if (table.tags[cell] != Table.EMPTY) {
                    table.entries[cell] = newNumber.applyAsInt(table.entries[cell]);
                }
            }
        }
    }

    private static char tagOf(long hash) {
        return (char) Math.max(Table.EMPTY + 1, hash >>> (Long.SIZE - Character.SIZE));
    }

    private Table tableOf(long hash) {
        int splitBit = Integer.highestOneBit(tables.size());
        int index = (int) hash & (2 * splitBit - 1);
        return tables.get(index < tables.size() ? index : index - splitBit);
    }

    private void split() {
        int index = tables.size() - Integer.highestOneBit(tables.size());
        Table whole = tables.get(index);
        // Reading all keys first lets their cache misses overlap.
        long[] hashes = new long[whole.capacity];
        for (int cell = 0; cell < hashes.length; cell++) {
            if (whole.tags[cell] != Table.EMPTY) {
                hashes[cell] = hashOfEntry.applyAsLong(whole.entries[cell]);
            }
        }
        tables.set(index, new Table(whole.size / 2));
        tables.add(new Table(whole.size / 2));
        for (int cell = 0; cell < hashes.length; cell++) {
            if (whole.tags[cell] != Table.EMPTY) {
                tableOf(hashes[cell]).add(whole.tags[cell], whole.entries[cell]);
            }
        }
    }

    /** Linear probing. An entry's place follows from its tag, so resizing and removal read no keys. */
    private static final class Table {
        static final char EMPTY = 0;

        private static final double MIN_LOAD = 0.4;
        private static final double RESIZED_LOAD = 0.67;
        private static final double MAX_LOAD = 0.85;
        private static final int SPARE_CELLS = 8;

        char[] tags;
        int[] entries;
        int size;

        /** The arrays' length, which would cost a cache miss of its own to read. */
        int capacity;

        Table(int expected) {
            capacity = capacityFor(expected);
            tags = new char[capacity];
            entries = new int[capacity];
        }

        int home(char tag) {
            return (int) (((long) tag * capacity) >>> Character.SIZE);
        }

        int next(int cell) {
            return cell + 1 == capacity ? 0 : cell + 1;
        }

        int cellOf(char tag, int entry) {
            for (int cell = home(tag); tags[cell] != EMPTY; cell = next(cell)) {
                if (tags[cell] == tag && entries[cell] == entry) {
                    return cell;
                }
            }
            return ABSENT;
        }

        void add(char tag, int entry) {
            if (++size > MAX_LOAD * capacity) {
                resize();
            }
            place(tag, entry);
        }

        /** Moves later entries back into the gap, where a search for them would otherwise end. */
        void removeAt(int removed) {
            int gap = removed;
            for (int cell = next(gap); tags[cell] != EMPTY; cell = next(cell)) {
                if (distance(home(tags[cell]), cell) >= distance(gap, cell)) {
                    tags[gap] = tags[cell];
                    entries[gap] = entries[cell];
                    gap = cell;
                }
            }
            tags[gap] = EMPTY;
            if (--size + SPARE_CELLS < MIN_LOAD * capacity) {
                resize();
            }
        }

        private static int capacityFor(int size) {
            return (int) (size / RESIZED_LOAD) + SPARE_CELLS;
        }

        private int distance(int from, int to) {
            return to >= from ? to - from : to - from + capacity;
        }

        private void place(char tag, int entry) {
            int cell = home(tag);
            while (tags[cell] != EMPTY) {
                cell = next(cell);
            }
            tags[cell] = tag;
            entries[cell] = entry;
        }

        private void resize() {
            char[] oldTags = tags;
            int[] oldEntries = entries;
            capacity = capacityFor(size);
            tags = new char[capacity];
            entries = new int[capacity];
            for (int cell = 0; cell < oldTags.length; cell++) {
                if (oldTags[cell] != EMPTY) {
                    place(oldTags[cell], oldEntries[cell]);
                }
            }
        }
    }
}
