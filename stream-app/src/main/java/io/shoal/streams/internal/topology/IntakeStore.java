package io.shoal.streams.internal.topology;

import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import java.nio.ByteBuffer;
import java.util.function.Consumer;
import org.apache.kafka.common.utils.Bytes;
import org.jspecify.annotations.Nullable;

/**
 * What an {@link Intake} keeps, in its task's {@link GraphStore}, so that it needs no topic of its own.
 *
 * <p>A key has the store's key format 3: the version byte, the {@link Section}'s code, and a slot's number in four
 * big-endian bytes. A value has format 1: the version, and then the content, if the slot is not empty. Slots are emptied
 * and used again, never deleted: tombstones expire, and an old copy of the store could miss one.
 */
final class IntakeStore {
    static final byte KEY_VERSION = 3;

    private static final int VERSION = 1;
    private static final int KEY_BYTES = 2 + Integer.BYTES;
    private static final String WHAT = "The stored input of a task";

    enum Section {
        /** What is known of each partition of the input. */
        PARTITIONS(0),
        /** Chunks that wait for other partitions. */
        HELD(1),
        /** Parcels that wait behind a jump in time. */
        SUSPECTS(2),
        ROWS(3),
        LABELS(4);

        private final int code;

        Section(int code) {
            this.code = code;
        }
    }

    /** Takes a slot's content; null if it is empty. */
    interface SlotReader {
        void read(int slot, @Nullable ByteReader content);
    }

    private final GraphStore store;

    IntakeStore(GraphStore store) {
        this.store = store;
    }

    /** Whether a key of the store is one under which events are kept. */
    static boolean holdsEvents(byte[] key) {
        return key.length == KEY_BYTES && key[0] == KEY_VERSION && key[1] != Section.PARTITIONS.code;
    }

    /** In ascending order. */
    void read(Section section, SlotReader reader) {
        store.read(key(section, 0), key(section, Integer.MAX_VALUE), (key, value) -> {
            StoredFormats.requireKnown(WHAT, value, VERSION);
            StoredFormats.read(WHAT, () -> {
                ByteReader in = new ByteReader(value);
                in.readCount();
                reader.read(ByteBuffer.wrap(key).getInt(2), in.hasMore() ? in : null);
                return in;
            });
        });
    }

    void put(Section section, int slot, Consumer<ByteWriter> content) {
        ByteWriter out = new ByteWriter();
        out.writeCount(VERSION);
        content.accept(out);
        store.put(key(section, slot), out.toByteArray());
    }

    void empty(Section section, int slot) {
        put(section, slot, nothing -> {});
    }

    private static Bytes key(Section section, int slot) {
        return Bytes.wrap(ByteBuffer.allocate(KEY_BYTES)
                .put(KEY_VERSION)
                .put((byte) section.code)
                .putInt(slot)
                .array());
    }
}
