package io.shoal.model.internal.shards;

import io.shoal.model.internal.shards.Message.Kind;
import io.shoal.model.internal.state.ByteReader;
import io.shoal.model.internal.state.ByteWriter;
import io.shoal.model.internal.state.StateException;
import it.unimi.dsi.fastutil.bytes.ByteArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Cuts messages into parts that fit a record, and joins them again. A part is the version, the kind's code, the sender,
 * the round, whether it is the first and the last, and its slice of the body.
 *
 * <p>Versions 2 and 4 changed the bodies of rounds. A round does not outlast a restart, so of earlier versions only the
 * edges are read. Version 3 added subtraction to those.
 */
final class MessageFramer {
    /** A body up to this size travels whole. */
    static final int MAX_SLICE_BYTES = Transport.MAX_PART_BYTES - 64;

    private static final int VERSION = 4;
    private static final int OLDEST_ROUND_VERSION = 4;
    private static final int FIRST = 1;
    private static final int LAST = 2;

    private final int address;
    private final Transport transport;
    private final Int2ObjectOpenHashMap<ByteArrayList> unfinishedBySender = new Int2ObjectOpenHashMap<>();

    MessageFramer(int address, Transport transport) {
        this.address = address;
        this.transport = transport;
    }

    void send(int to, Kind kind, long round, ByteWriter body) {
        byte[] bytes = body.toByteArray();
        int start = 0;
        do {
            int end = (int) Math.min(bytes.length, (long) start + MAX_SLICE_BYTES);
            ByteWriter part = new ByteWriter();
            part.writeCount(VERSION);
            part.writeCount(kind.code);
            part.writeSigned(address);
            part.writeCount(round);
            part.writeCount((start == 0 ? FIRST : 0) | (end == bytes.length ? LAST : 0));
            part.writeBytes(Arrays.copyOfRange(bytes, start, end));
            transport.send(to, part.toByteArray());
            start = end;
        } while (start < bytes.length);
    }

    /** The message that this part completes, if any. One whose first part came before a restart is dropped. */
    @Nullable
    Message accept(byte[] part) {
        ByteReader in = new ByteReader(part);
        long version = WireFormat.checkVersion(in, VERSION, "a message between shards");
        Kind kind = kind(in.readCount());
        if (version < OLDEST_ROUND_VERSION && kind != Kind.EDGES) {
            return null;
        }
        int from = (int) in.readSigned();
        long round = in.readCount();
        int place = in.readCount(FIRST | LAST);
        byte[] slice = in.readBytes();
        ByteArrayList body = (place & FIRST) != 0 ? new ByteArrayList() : unfinishedBySender.remove(from);
        if (body == null) {
            return null;
        }
        body.addElements(body.size(), slice);
        if ((place & LAST) == 0) {
            unfinishedBySender.put(from, body);
            return null;
        }
        return new Message(kind, from, round, new ByteReader(body.toByteArray()));
    }

    /** Whether no message has arrived in part. */
    boolean isEmpty() {
        return unfinishedBySender.isEmpty();
    }

    private static Kind kind(long code) {
        for (Kind kind : Kind.values()) {
            if (kind.code == code) {
                return kind;
            }
        }
        throw StateException.damaged("a message between shards is of the unknown kind " + code);
    }
}
