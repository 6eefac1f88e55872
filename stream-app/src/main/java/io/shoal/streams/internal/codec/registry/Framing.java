package io.shoal.streams.internal.codec.registry;

import io.shoal.streams.internal.codec.Datum;
import io.shoal.streams.internal.codec.JsonTree;
import java.nio.ByteBuffer;
import java.util.Arrays;

/** Confluent's framing of a key or value: a zero byte, a schema's id in four big-endian bytes, and the content. */
public final class Framing {
    public static final int HEAD_BYTES = 5;

    private Framing() {}

    /** Ids start at 1, which tells a framed key from a small binary number. */
    public static boolean isFramed(byte[] bytes) {
        return bytes.length >= HEAD_BYTES
                && bytes[0] == 0
                && schemaId(bytes) > 0
                && !JsonTree.isUtf16(bytes, 0, bytes.length);
    }

    public static int schemaId(byte[] framed) {
        return ByteBuffer.wrap(framed).getInt(1);
    }

    public static Datum json(byte[] framed) {
        return JsonTree.parse(Arrays.copyOfRange(framed, HEAD_BYTES, framed.length));
    }
}
