package io.shoal.streams.internal.codec.registry;

import static org.assertj.core.api.Assertions.assertThat;

import io.shoal.streams.internal.codec.BadEventException;
import io.shoal.streams.internal.text.SafeText;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.function.Supplier;

/**
 * A fuzzer's bytes as a record and, if it likes, a schema: a byte for the kind, two for the schema's length, the schema
 * and the content.
 */
record FuzzInput(int kind, byte[] schema, byte[] content) {
    private static final int HEAD_BYTES = 3;

    static FuzzInput of(byte[] bytes) {
        ByteBuffer input = ByteBuffer.wrap(Arrays.copyOf(bytes, Math.max(HEAD_BYTES, bytes.length)));
        int kind = Byte.toUnsignedInt(input.get());
        byte[] schema = new byte[Math.min(input.getChar(), input.remaining())];
        byte[] content = new byte[input.get(schema).remaining()];
        input.get(content);
        return new FuzzInput(kind, schema, content);
    }

    byte[] bytes() {
        return ByteBuffer.allocate(HEAD_BYTES + schema.length + content.length)
                .put((byte) kind)
                .putChar((char) schema.length)
                .put(schema)
                .put(content)
                .array();
    }

    /** The content is a value, or it or its schema is refused with one printable line. */
    void check(Supplier<FramedDecoder> decoder) {
        try {
            assertThat(Shown.of(decoder.get().decode(LoopbackRegistry.framed(1, content))))
                    .isNotEmpty();
        } catch (BadEventException e) {
            assertThat(e.getMessage()).isEqualTo(SafeText.of(e.getMessage())).hasSizeBetween(1, 1500);
        }
    }
}
