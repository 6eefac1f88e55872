package io.shoal.streams.internal.api.archive;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.util.Arrays;

/** A store's key, built part by part. It is the prefix of just those keys that add parts to it. */
final class Key {
    /** No graph's keys begin so, since their first bytes are a length. */
    static final Key BOOKKEEPING = new Key(new byte[] {Byte.MAX_VALUE});

    private final byte[] bytes;

    private Key(byte[] bytes) {
        this.bytes = bytes;
    }

    static Key ofGraph(String graph) {
        return new Key(new byte[0]).text(graph);
    }

    /** The number that a key ends with. */
    static long lastNumber(byte[] key) {
        return ~ByteBuffer.wrap(key).getLong(key.length - Long.BYTES);
    }

    Key section(char letter) {
        return new Key(grown(1).put((byte) letter).array());
    }

    Key text(String text) {
        byte[] utf8 = text.getBytes(UTF_8);
        return new Key(
                grown(Integer.BYTES + utf8.length).putInt(utf8.length).put(utf8).array());
    }

    /** Greater numbers come first, so that a scan begins with the newest. */
    Key number(long number) {
        return new Key(grown(Long.BYTES).putLong(~number).array());
    }

    /** Not to be changed. */
    byte[] bytes() {
        return bytes;
    }

    boolean isPrefixOf(byte[] key) {
        return key.length >= bytes.length && Arrays.equals(bytes, 0, bytes.length, key, 0, bytes.length);
    }

    private ByteBuffer grown(int more) {
        return ByteBuffer.allocate(bytes.length + more).put(bytes);
    }
}
