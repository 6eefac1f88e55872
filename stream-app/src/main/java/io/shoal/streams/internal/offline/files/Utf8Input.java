package io.shoal.streams.internal.offline.files;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;
import java.util.Arrays;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Text in any encoding, as valid UTF-8 with no byte-order mark.
 *
 * <p>Where neither the user nor the file names an encoding, ASCII passes straight through, and the first byte beyond it
 * decides, however far into the file that is. All that comes before a bad byte is delivered before the failure, so
 * the reader knows its line.
 */
final class Utf8Input extends InputStream {
    private static final int BUFFER_BYTES = 1 << 16;
    private static final int DECLARATION_BYTES = 200;

    /**
     * The encoding that the user named, if any.
     *
     * @param binding false if it holds only for text that turns out not to be UTF-8
     */
    record Choice(@Nullable Charset encoding, boolean binding) {}

    private final InputStream source;
    private final @Nullable Charset fallback;
    private final Consumer<String> notes;
    private final ByteBuffer pending = ByteBuffer.allocate(BUFFER_BYTES).limit(0);
    private final CharBuffer characters = CharBuffer.allocate(BUFFER_BYTES / 4);
    private final @Nullable Charset declared;
    private ByteBuffer decoded = ByteBuffer.allocate(0);
    private @Nullable CharsetDecoder decoder;
    private boolean ended;
    private boolean atStart = true;

    Utf8Input(InputStream source, Choice choice, Consumer<String> notes) throws IOException {
        this.source = source;
        this.notes = notes;
        fallback = choice.encoding();
        fillTo(4);
        if (pending.hasRemaining() && pending.get(0) == '<') {
            fillTo(DECLARATION_BYTES);
        }
        declared = Encodings.declared(upcoming(DECLARATION_BYTES), choice.binding() ? choice.encoding() : null);
        decoder = declared == null ? null : declared.newDecoder();
    }

    /** The name of the encoding that the user or the file gave, unless it is UTF-8. */
    @Nullable
    String declaredEncoding() {
        return declared == null || declared.equals(UTF_8) ? null : declared.name();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xff;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) throws IOException {
        while (!decoded.hasRemaining()) {
            fillTo(1);
            if (!pending.hasRemaining()) {
                return -1;
            }
            if (decoder == null) {
                int ascii = asciiAhead(length);
                if (ascii > 0 || length == 0) {
                    atStart = false;
                    pending.get(bytes, offset, ascii);
                    return ascii;
                }
                decoder = guess().newDecoder();
            }
            decode(decoder);
        }
        int count = Math.min(length, decoded.remaining());
        decoded.get(bytes, offset, count);
        return count;
    }

    private int asciiAhead(int most) {
        byte[] bytes = pending.array();
        int from = pending.position();
        int end = from + Math.min(most, pending.remaining());
        int at = from;
        while (at < end && bytes[at] >= 0) {
            at++;
        }
        return at - from;
    }

    private Charset guess() throws IOException {
        int length = Encodings.utf8Length(pending.get(pending.position()));
        fillTo(length);
        if (Encodings.isUtf8At(upcoming(length), 0)) {
            return UTF_8;
        }
        if (fallback != null) {
            return fallback;
        }
        fillTo(BUFFER_BYTES);
        byte[] sample = upcoming(BUFFER_BYTES);
        Charset guess = Encodings.legacy(sample);
        notes.accept("not UTF-8, so read as " + guess + ", in which " + Encodings.example(sample, guess)
                + " appears; if that is wrong, name the encoding with --encoding");
        return guess;
    }

    private void decode(CharsetDecoder with) throws IOException {
        characters.clear();
        CoderResult result = with.decode(pending, characters, ended);
        if (characters.position() == 0) {
            if (result.isError()) {
                throw new IOException(String.format(
                        "the byte 0x%02X is not valid %s; if the file has another encoding, name it, as in"
                                + " --encoding windows-1252",
                        pending.get(pending.position()), with.charset()));
            }
            fillTo(pending.remaining() + 1);
            return;
        }
        characters.flip();
        // A file that was saved twice by careless tools has two marks.
        while (atStart && characters.hasRemaining() && characters.get(characters.position()) == 0xfeff) {
            characters.get();
        }
        atStart &= !characters.hasRemaining();
        decoded = UTF_8.encode(characters);
    }

    private byte[] upcoming(int most) {
        int from = pending.position();
        return Arrays.copyOfRange(pending.array(), from, from + Math.min(most, pending.remaining()));
    }

    private void fillTo(int count) throws IOException {
        while (pending.remaining() < count && !ended) {
            pending.compact();
            int read = source.read(pending.array(), pending.position(), pending.remaining());
            ended = read < 0;
            pending.position(pending.position() + Math.max(read, 0)).flip();
        }
    }
}
