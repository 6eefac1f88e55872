package io.shoal.streams.internal.topology.sharded;

import io.shoal.streams.internal.topology.StoredFormats;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;

/** A record for a coordinator or its gate. Format 1: the version byte, the kind's byte, and the content. */
final class CoordinatorRecord {
    /** Stored by their place in {@link #KINDS}, which therefore only ever grows at its end. */
    enum Kind {
        /** Input that the gate has let through. */
        CHUNK,
        /** Part of a shard's answer. */
        PART,
        /** A shard's task, or the coordinators' own, has started. Concerns every graph. */
        STARTED,
        /** Eight bytes: the offset below which the gate may let chunks through. It comes back when it is spent. */
        CREDIT,
        /** A query waits for edges of the graph. */
        QUERY
    }

    private static final List<Kind> KINDS = List.of(Kind.CHUNK, Kind.PART, Kind.STARTED, Kind.CREDIT, Kind.QUERY);
    private static final byte VERSION = 1;
    private static final int HEAD_BYTES = 2;
    private static final String WHAT = "A record between the tasks of a sharded graph";

    private CoordinatorRecord() {}

    static byte[] wrap(Kind kind, byte[] content) {
        return ByteBuffer.allocate(HEAD_BYTES + content.length)
                .put(VERSION)
                .put((byte) KINDS.indexOf(kind))
                .put(content)
                .array();
    }

    static byte[] credit(long limit) {
        return wrap(Kind.CREDIT, ByteBuffer.allocate(Long.BYTES).putLong(limit).array());
    }

    static byte[] of(Kind kind) {
        return wrap(kind, new byte[0]);
    }

    static Kind kind(byte[] record) {
        StoredFormats.requireKnown(WHAT, record.length < HEAD_BYTES ? 0 : Byte.toUnsignedInt(record[0]), VERSION);
        if (Byte.toUnsignedInt(record[1]) >= KINDS.size()) {
            throw StoredFormats.damaged(WHAT, null);
        }
        return KINDS.get(record[1]);
    }

    static byte[] content(byte[] record) {
        return Arrays.copyOfRange(record, HEAD_BYTES, record.length);
    }

    static long limit(byte[] credit) {
        if (kind(credit) != Kind.CREDIT || credit.length != HEAD_BYTES + Long.BYTES) {
            throw StoredFormats.damaged(WHAT, null);
        }
        return ByteBuffer.wrap(credit).getLong(HEAD_BYTES);
    }
}
