package io.shoal.streams.internal.api.archive;

import java.nio.ByteBuffer;

/** A stored value, with the place of the newest record that it was made from. It expires with that record. */
record Entry(int partition, long offset, ByteBuffer content) {
    static Entry decode(byte[] value) {
        ByteBuffer bytes = ByteBuffer.wrap(value);
        return new Entry(bytes.getInt(), bytes.getLong(), bytes);
    }

    static byte[] encode(int partition, long offset, byte[] content) {
        return ByteBuffer.allocate(Integer.BYTES + Long.BYTES + content.length)
                .putInt(partition)
                .putLong(offset)
                .put(content)
                .array();
    }
}
