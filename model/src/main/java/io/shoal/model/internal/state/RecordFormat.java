package io.shoal.model.internal.state;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.zip.CRC32C;

/**
 * A stored record: the version byte, a {@link RecordHeader}, the entries as one run of bytes, and a CRC-32C of all
 * that. An entry is one of the kinds below and then its values, in {@link ByteWriter}'s encodings. A time is given less
 * the record's previous one.
 *
 * <p>Version 1 has no {@link Scale} in its header, and no kinds after {@link #ATTACHMENT}. Version 2 has none after
 * {@link #STAY}.
 */
final class RecordFormat {
    static final int VERSION = 3;

    /** Vertex, name. */
    static final int NAME = 0;

    /** Source, target: an edge of weight 1. */
    static final int UNIT_EDGE = 1;

    /** Source, target, weight, where 0 means no edge. */
    static final int EDGE = 2;

    /** Source, target, weight, time. */
    static final int CONTRIBUTION = 3;

    /** Vertex, community id, where 0 means that the vertex is gone. */
    static final int MEMBER = 4;

    /** Community id, size last reported, where 0 means that it has ended or is not announced. */
    static final int REPORTED = 5;

    /** Bytes. */
    static final int ATTACHMENT = 6;

    /** Community id: it has no lineage any more. */
    static final int NO_LINEAGE = 7;

    /** Community id, the events, time and size of its plateau, and since. */
    static final int CANDIDATE = 8;

    /** Community id, plateau, baseline, height, and whether it is small; if so, since when. */
    static final int ESTABLISHED = 9;

    /** Vertex, home, and the events at its arrival, where 0 means long ago; if not 0, the time too. */
    static final int STAY = 10;

    /** Source, target, the weight and time of a contribution, and what is left of it. */
    static final int LOWERED = 11;

    /** For the purpose of compaction, a header counts as this many entries, and an entry as this many bytes. */
    static final int HEADER_ENTRIES = 8;

    static final int ENTRY_BYTES = 8;

    private RecordFormat() {}

    static byte[] seal(RecordHeader header, byte[] entries) {
        ByteWriter out = new ByteWriter();
        out.writeCount(VERSION);
        header.writeTo(out);
        out.writeBytes(entries);
        byte[] record = Arrays.copyOf(out.toByteArray(), out.size() + Integer.BYTES);
        ByteBuffer.wrap(record).putInt(out.size(), checksum(record, out.size()));
        return record;
    }

    /** Checks a record, and returns a reader that stands at its header. */
    static ByteReader open(long index, byte[] record) {
        int version = version(record);
        if (version > VERSION) {
            throw new StateException("the stored state has format version " + version
                    + ", from a newer release of Shoal; this release reads up to version " + VERSION);
        }
        int length = record.length - Integer.BYTES;
        if (version == 0 || length < 1 || ByteBuffer.wrap(record).getInt(length) != checksum(record, length)) {
            throw StateException.damaged("record " + index + " does not match its checksum");
        }
        ByteReader in = new ByteReader(record);
        in.readCount();
        return in;
    }

    static int version(byte[] record) {
        return record.length == 0 ? 0 : Byte.toUnsignedInt(record[0]);
    }

    private static int checksum(byte[] bytes, int length) {
        CRC32C crc = new CRC32C();
        crc.update(bytes, 0, length);
        return (int) crc.getValue();
    }
}
