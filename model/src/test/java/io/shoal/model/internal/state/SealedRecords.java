package io.shoal.model.internal.state;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.Collection;
import java.util.function.BiConsumer;
import java.util.zip.CRC32C;

/**
 * A journal as a fuzzer's input: records that each follow a two-byte length. Their checksums are left out and added
 * again, or no mutation would be read.
 */
public final class SealedRecords {
    private SealedRecords() {}

    /** {@code choice} is the first byte, for the target's own use. */
    public static byte[] pack(int choice, Collection<byte[]> records) {
        ByteBuffer out = ByteBuffer.allocate(1 << 16).put((byte) choice);
        for (byte[] record : records) {
            out.putChar((char) (record.length - Integer.BYTES)).put(record, 0, record.length - Integer.BYTES);
        }
        return Arrays.copyOf(out.array(), out.position());
    }

    /** Gives the reader each record after the first byte, with its index. */
    public static void unpack(byte[] bytes, BiConsumer<Long, byte[]> reader) {
        ByteBuffer in = ByteBuffer.wrap(bytes).position(1);
        for (long index = 0; in.remaining() >= Character.BYTES; index++) {
            int length = Math.min(in.getChar(), in.remaining());
            byte[] record = new byte[length + Integer.BYTES];
            in.get(record, 0, length);
            CRC32C checksum = new CRC32C();
            checksum.update(record, 0, length);
            reader.accept(
                    index,
                    ByteBuffer.wrap(record)
                            .putInt(length, (int) checksum.getValue())
                            .array());
        }
    }
}
